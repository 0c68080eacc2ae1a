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

    <p>The category is not exactly one capital letter. Modifying letters, such as the D of a differential
      pressure, belong to the processing function.</p>
    <assert id="pce-category-invalid" role="error" cc:clause="6.3.4.2" subject="$place-of($request, 'pcecategory')"
            test="matches($category, '^[A-Z]$')">
      The category <value-of select="$quote($category)"/> of request <value-of select="$request?label"/> is not one capital letter
      <emph>Hint:</emph>
      <value-of select="if (matches($category, '^[a-z]$')) then 'write ' || $quote(upper-case($category))
                        else if (matches($category, '^[A-Z]+$'))
                        then 'write ' || $quote(substring($category, 1, 1)) || ', and put the other letters into ProcessingFunction'
                        else 'write a letter of Table 2, such as T for temperature'"/>
    </assert>

    <p>The category is C, O, X or Z. The standard leaves their meaning to the project, so a reader needs its
      legend.</p>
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

    <p>The processing function holds a letter that Table 3 bars, or a character that is no capital letter. Barred are E, G, J, M, N,
      T, U, V and W; the T of a transmitter, usual in other codes, is one of them.</p>
    <assert id="pce-function-letter" role="error" cc:clause="6.3.4.3"
            subject="$place-of($request, 'processingfunction')"
            test="empty($barred)">
      Request <value-of select="$request?label"/> has <value-of select="$quoted-list($barred)"/>, which is no processing function
      <emph>Hint:</emph> inside the bubble stand B, C, D, F, I, K, P, Q, R, X and Y, without the category
    </assert>

    <p>A, H, L, O, S or Z stands inside the bubble. These belong outside, where each is an interface that a signal can start from.
      Categories N and Y keep S and Z inside. A control function is exempt, and so is a request without a valid category.</p>
    <assert id="pce-function-outside-only" role="error" cc:clause="6.3.4.3"
            subject="$place-of($request, 'processingfunction')"
            test="empty($astray)">
      Request <value-of select="$request?label"/> has <value-of select="$quoted-list($astray)"/> inside the bubble
      <emph>Hint:</emph> write <value-of select="$legal-code($request)"/>, and name an interface for each function outside, such as AH or SLL
    </assert>

    <p>F, D, Y, X and C are out of that order. Each of B, I, Q and R qualifies the letter before it, so may stand
      anywhere; K and P have no rank.</p>
    <assert id="pce-function-order" role="error" cc:clause="6.3.4.3" subject="$place-of($request, 'processingfunction')"
            test="translate($request?function, '/', '') = $in-sequence($request?function)">
      The letters of request <value-of select="$request?label"/> are out of sequence
      <emph>Hint:</emph> write <value-of select="$legal-code($request)"/>; the sequence of Table 4 is F, D, Y, X, C
    </assert>

    <p>A processing function stands twice. The standard allows that for B, Q, I and R and is silent on the others, so it is a
      warning. Letters that cannot stand inside the bubble are left to other rules.</p>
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

    <p>A request has no processing function, inside the bubble or outside. Nothing then says what is to be done with the value.
      Exempt are a template, a control function, a request without a valid category, and one whose role is not fully known.</p>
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

    <p>A control function does not have one or more of only A, C, D, F, Q, S, Y and Z. For category U this takes the place of the
      other rules on processing functions. A template may have none, and so may a function whose role is not fully known.</p>
    <assert id="pce-control-function-letters" role="error" cc:clause="6.3.10"
            subject="$place-of($request, 'processingfunction')"
            test="if ($function = '') then $request?template or $request?uncertain else translate($function, $control-letters, '') = ''">
      Control function <value-of select="$request?label"/> has
      <value-of select="if ($function = '') then 'no processing function'
                        else $quoted-list($letters($function)[not(contains($control-letters, .))]) || ', which it cannot have'"/>
      <emph>Hint:</emph> after U, write one or more of A, C, D, F, Q, S, Y and Z
    </assert>

    <p>A control function has a process connection. It works on signals only; sensors and final elements are
      requests of their own.</p>
    <assert id="pce-control-function-process-connection" role="error" cc:clause="7.4.1"
            subject="$connection[empty(ancestor::*:RoleClass)]"
            test="empty($connection)">
      Control function <value-of select="$request?label"/> has the process connection <value-of select="$quote($connection/@Name)"/>
      <emph>Hint:</emph> use a SignalSink or SignalSource, and link it to the request that meets the process
    </assert>
  </rule>
</group>
