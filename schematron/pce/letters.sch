<?xml version="1.0" encoding="UTF-8"?>
<!-- A $word that this file does not define is in the folder "vocabulary" beside it, or in the one above. -->
<group xmlns="http://purl.oclc.org/dsdl/schematron" xmlns:cc="urn:caexcheck:rules">
  <title>PCE letters</title>

  <!-- For hints: a request's letters without all that cannot stand inside the bubble, and in sequence. -->
  <let name="legal-code" value="function($request) {
    let $category := upper-case(substring($request?category, 1, 1))[matches(., '[A-TV-Z]')],
        $allowed := $inside-letters || 'SZ'[$category = ('N', 'Y')],
        $kept := $letters(upper-case($request?function))[contains($allowed, .)]
    return $category || $in-sequence(string-join(
      for $at in 1 to count($kept) return $kept[$at][contains($repeatable-letters, .) or index-of($kept, .)[1] = $at]))
  }"/>

  <rule context="*:InternalElement[$request-of(.)?category != '']">
    <let name="request" value="$request-of(.)"/>
    <let name="category" value="$request?category"/>

    <p>The category of a request is not exactly one capital letter.</p>
    <p class="why">The category names one measured or controlled variable, such as P for pressure. Further letters, such as the D of a
      differential pressure, belong to the processing function. Keep one letter, and move the others to ProcessingFunction.</p>
    <p class="unless">the request has no category. For that, see pce-attribute-missing.</p>
    <assert id="pce-category-invalid" role="error" cc:clause="6.3.4.2" subject="$place-of($request, 'pcecategory')"
            test="matches($category, '^[A-Z]$')">
      The category <value-of select="$quote($category)"/> of request <value-of select="$request?label"/> is not one capital letter
      <emph>Hint:</emph>
      <value-of select="if (matches($category, '^[a-z]$')) then 'write ' || $quote(upper-case($category))
                        else if (matches($category, '^[A-Z]+$'))
                        then 'write ' || $quote(substring($category, 1, 1)) || ', and put the other letters into ProcessingFunction'
                        else 'write a letter of Table 2, such as T for temperature'"/>
    </assert>

    <p>The category of a request is C, O, X or Z, which have no standard meaning.</p>
    <p class="why">Each project defines these letters itself, so the receiver cannot understand them from the file alone. Send the
      legend of your project with the file.</p>
    <assert id="pce-category-user-defined" role="note" cc:clause="6.3.4.2" subject="$place-of($request, 'pcecategory')"
            test="not($category-meanings($category) = $free)">
      The category <value-of select="$category"/> of request <value-of select="$request?label"/> has no standard meaning
      <emph>Hint:</emph> tell the receiver what it means in this project
    </assert>
  </rule>

  <!-- The processing function of any request but a control function. -->
  <rule context="*:InternalElement[$request-of(.)[?category != 'U']?function != '']">
    <let name="request" value="$request-of(.)"/>
    <let name="inside" value="$letters($request?function)"/>
    <let name="barred" value="$inside[not(matches(., '[A-Z]')) or contains('EGJMNTUVW', .)]"/>
    <let name="astray" value="$belonging-outside($request)"/>
    <let name="repeated" value="$inside[contains('CDFKPSXYZ', .)][not(. = $astray)][count(index-of($inside, .)) gt 1]"/>

    <p>The processing function of a request has a character that is not allowed there. The standard's list of function letters (Table 3)
      excludes E, G, J, M, N, T, U, V and W. Anything other than a capital letter is excluded too.</p>
    <p class="why">The character has no meaning in this standard, even if other standards use it, such as T for a transmitter. Remove
      it.</p>
    <p class="unless">the request is a control function (category U). For that, see pce-control-function-letters.</p>
    <assert id="pce-function-letter" role="error" cc:clause="6.3.4.3"
            subject="$place-of($request, 'processingfunction')"
            test="empty($barred)">
      Request <value-of select="$request?label"/> has <value-of select="$quoted-list($barred)"/>, which is no processing function
      <emph>Hint:</emph> inside the bubble stand B, C, D, F, I, K, P, Q, R, X and Y, without the category
    </assert>

    <p>The processing function has A, H, L, O, S or Z, which belong outside the bubble. The bubble is the symbol of the request in the
      diagram, and ProcessingFunction holds the letters inside it. S and Z inside are accepted only for the categories N and Y.</p>
    <p class="why">Each function outside the bubble is an interface, from which a signal can start. A letter inside cannot be linked.
      Remove the letter from ProcessingFunction, and add an interface such as AH or SLL.</p>
    <p class="unless">the request is a control function (category U), or has no valid category.</p>
    <assert id="pce-function-outside-only" role="error" cc:clause="6.3.4.3"
            subject="$place-of($request, 'processingfunction')"
            test="empty($astray)">
      Request <value-of select="$request?label"/> has <value-of select="$quoted-list($astray)"/> inside the bubble
      <emph>Hint:</emph> write <value-of select="$legal-code($request)"/>, and name an interface for each function outside, such as AH or SLL
    </assert>

    <p>The letters of a processing function are not in the order F, D, Y, X, C. The place of B, I, Q and R is not checked, since each
      refers to the letter before it. K and P have no fixed place either.</p>
    <p class="why">The standard fixes the order (Table 4), so that everybody writes and reads a function in the same way. Reorder the
      letters as the finding shows.</p>
    <p class="unless">the request is a control function (category U).</p>
    <assert id="pce-function-order" role="error" cc:clause="6.3.4.3" subject="$place-of($request, 'processingfunction')"
            test="translate($request?function, '/', '') = $in-sequence($request?function)">
      The letters of request <value-of select="$request?label"/> are out of sequence
      <emph>Hint:</emph> write <value-of select="$legal-code($request)"/>; the sequence of Table 4 is F, D, Y, X, C
    </assert>

    <p>A letter stands twice in the processing function of a request.</p>
    <p class="why">The standard allows a repetition for B, I, Q and R. Write any further letter only once. The standard says nothing about
      repeating the other letters, so this is a warning.</p>
    <p class="unless">the letter is B, I, Q or R, or the request is a control function. Other rules report letters that are not allowed in
      ProcessingFunction.</p>
    <assert id="pce-function-repeated" role="warning" cc:clause="6.3.4.3"
            subject="$place-of($request, 'processingfunction')"
            test="empty($repeated)">
      Request <value-of select="$request?label"/> has <value-of select="$quoted-list($repeated)"/> more than once
      <emph>Hint:</emph> write each of these letters once
    </assert>
  </rule>

  <!-- ?limits: interfaces named like AH. ?tagged: those named like LSH. ?template: the request lies inside a class. -->
  <!-- ?uncertain: a request role, other than the standard one, is not wholly at hand, or it lies in a file that was not read. -->
  <rule context="*:InternalElement[matches(string($request-of(.)?category), '^[A-TV-Z]$')]">
    <let name="request" value="$request-of(.)"/>

    <p>A request has no processing function, neither as letters in ProcessingFunction nor as an interface. In the diagram, these stand
      inside and outside the bubble, the symbol of the request.</p>
    <p class="why">Nothing says what is to be done with the value. Give ProcessingFunction a value such as I, or add an interface such
      as AH.</p>
    <p class="unless">the request is a control function, has no valid category, or lies inside a class. The rule also skips a request
      whose role is a custom one whose library was not read.</p>
    <assert id="pce-function-missing" role="warning" cc:clause="6.3.4.1"
            test="$request?function != '' or exists(($request?limits, $request?tagged)) or $request?template or $request?uncertain">
      Request <value-of select="$request?label"/> has no processing function
      <emph>Hint:</emph> give ProcessingFunction a value such as I, or add an interface such as AH
    </assert>
  </rule>

  <!-- A control function. -->
  <rule context="*:InternalElement[$request-of(.)?category = 'U']">
    <let name="request" value="$request-of(.)"/>
    <let name="function" value="$request?function"/>
    <!-- $process-classes: SensorSink and FinalControllingEquipmentSource. -->
    <let name="connection" value="($request?interfaces ! descendant-or-self::*:ExternalInterface)[not(@ChangeMode = 'delete')]
                                  [$class-names(.) = ($process-classes, 'ProcessConnectionInterface')][1]"/>

    <p>A control function (category U) has no processing function, or has a letter other than A, C, D, F, Q, S, Y and Z.</p>
    <p class="why">These letters say what the control function does, and the standard allows no others. For category U, this rule replaces
      the other rules about processing functions. Write one or more of the allowed letters in ProcessingFunction.</p>
    <p class="unless">the control function has no letters and lies inside a class, or has no letters and a custom role whose library was
      not read.</p>
    <assert id="pce-control-function-letters" role="error" cc:clause="6.3.10"
            subject="$place-of($request, 'processingfunction')"
            test="if ($function = '') then $request?template or $request?uncertain else translate($function, $control-letters, '') = ''">
      Control function <value-of select="$request?label"/> has
      <value-of select="if ($function = '') then 'no processing function'
                        else $quoted-list($letters($function)[not(contains($control-letters, .))]) || ', which it cannot have'"/>
      <emph>Hint:</emph> after U, write one or more of A, C, D, F, Q, S, Y and Z
    </assert>

    <p>A control function has a process connection, such as a SensorSink.</p>
    <p class="why">A control function works only on signals. Sensors and final elements are separate requests. Use a SignalSink or
      SignalSource, and link it to the request that is connected to the process.</p>
    <assert id="pce-control-function-process-connection" role="error" cc:clause="7.4.1"
            subject="$connection[empty(ancestor::*:RoleClass)]"
            test="empty($connection)">
      Control function <value-of select="$request?label"/> has the process connection <value-of select="$quote($connection/@Name)"/>
      <emph>Hint:</emph> use a SignalSink or SignalSource, and link it to the request that meets the process
    </assert>
  </rule>
</group>
