<?xml version="1.0" encoding="UTF-8"?>
<pattern xmlns="http://purl.oclc.org/dsdl/schematron" xmlns:cc="urn:caexcheck:rules" id="pce-letters">
  <title>PCE letters</title>

  <let name="letters" value="function($text) { string-to-codepoints($text) ! codepoints-to-string(.) }"/>
  <let name="listing" value="function($items) { string-join(distinct-values($items) ! $quote(.), ', ') }"/>

  <!-- A function in the sequence of Table 4. Letters without a rank stay behind the one that they follow. -->
  <let name="in-sequence" value="function($text) {
    let $groups := tokenize(replace($text, '([FDYXC])', '/$1'), '/')
    return string-join(($groups[1], for $rank in ('F', 'D', 'Y', 'X', 'C') return tail($groups)[starts-with(., $rank)]))
  }"/>

  <let name="class-due" value="map{'A': 'AlarmSource', 'S': 'SignalSource', 'Z': 'SignalSource',
                                   'O': 'IndicationSource', 'I': 'IndicationSource'}"/>

  <rule context="*[local-name() = $open-kinds]//* | *[local-name() = $open-kinds]//@*"><p>Not CAEX content.</p></rule>

  <rule context="*:InternalElement[exists(($pce?request)(.))]">
    <let name="request" value="($pce?request)(.)"/>
    <let name="category" value="$request?category"/>
    <let name="function" value="$request?function"/>
    <let name="is-letter" value="matches($category, '^[A-Z]$')"/>
    <let name="is-control" value="$category = 'U'"/>
    <let name="inside" value="if ($is-control) then () else $letters($function)"/>
    <let name="barred" value="$inside[not(matches(., '[A-Z]')) or contains('EGJMNTUVW', .)]"/>
    <let name="astray" value="$inside[$is-letter][contains(if ($category = ('N', 'Y')) then 'AHLO' else 'AHLOSZ', .)]"/>
    <let name="repeated" value="distinct-values($inside)[contains('CDFKPSXYZ', .)][not(. = $astray)][count(index-of($inside, .)) gt 1]"/>
    <let name="function-at" value="$value-of($request?attribute?processingfunction[empty(parent::*:RoleClass)])"/>
    <let name="category-at" value="$value-of($request?attribute?pcecategory[empty(parent::*:RoleClass)])"/>
    <let name="connection" value="($request[$is-control]?ports ! descendant-or-self::*:ExternalInterface)[not(@ChangeMode = 'delete')]
      [($pce?kinds)(.) = ('SensorSink', 'FinalControllingEquipmentSource', 'ProcessConnectionInterface')][1]"/>
    <let name="is-open" value="$request?template and $function = ''"/>
    <let name="unserved" value="
      if (empty($request?ports)) then () else (
        'I needs an IndicationSource'[$inside = 'I']
          [empty($request?ports[@Name = 'I' or (($pce?kinds)(.) = 'IndicationSource' and not($is-limit(string(@Name))))])],
        for $name in distinct-values($request?limits ! string(@Name))[$is-limit(.)]
        return let $due := distinct-values($letters($name) ! $class-due(.)),
                   $level := replace($name, '[OASZ]', ''),
                   $serving := $request?limits[replace(@Name, '[OASZ]', '') = $level] ! ($pce?kinds)(.)
        return if (exists($request?limits[@Name = $name][not(($pce?kinds)(.) = $due)])) then ()
               else $due[not(. = $serving)] ! ($name || ' needs ' || (if (. = 'SignalSource') then 'a ' else 'an ') || .))"/>

    <p>The category is not exactly one capital letter. Modifying letters, such as the D of a differential
      pressure, belong to the processing function.</p>
    <assert id="pce-category-invalid" role="error" cc:clause="6.3.4.2" subject="$category-at" cc:applies="$category != ''"
            test="$category = '' or $is-letter">
      The category <value-of select="$quote($category)"/> of request <value-of select="$request?label"/> is not one capital letter
      <emph>Hint:</emph>
      <value-of select="if (matches($category, '^[a-z]$')) then 'write ' || $quote(upper-case($category))
                        else if (matches($category, '^[A-Z]+$'))
                        then 'write ' || $quote(substring($category, 1, 1)) || ', and put the other letters into ProcessingFunction'
                        else 'write a letter of Table 2, such as T for temperature'"/>
    </assert>

    <p>The category is C, O, X or Z. The standard leaves their meaning to the project, so a reader needs its
      legend.</p>
    <assert id="pce-category-user-defined" role="note" cc:clause="6.3.4.2" subject="$category-at" cc:applies="$is-letter"
            test="not($category = ('C', 'O', 'X', 'Z'))">
      The category <value-of select="$category"/> of request <value-of select="$request?label"/> has no standard meaning
      <emph>Hint:</emph> tell the receiver what it means in this project
    </assert>

    <p>The processing function holds a letter that Table 3 bars, or no capital letter. Barred are E, G, J, M,
      N, T, U, V and W; the T of a transmitter, usual in other codes, is one of them.</p>
    <assert id="pce-function-letter" role="error" cc:clause="6.3.4.3" subject="$function-at" cc:applies="exists($inside)"
            test="empty($barred)">
      Request <value-of select="$request?label"/> has <value-of select="$listing($barred)"/>, which is no processing function
      <emph>Hint:</emph> inside the bubble stand B, C, D, F, I, K, P, Q, R, X and Y, without the category
    </assert>

    <p>A, H, L, O, S or Z stands inside the bubble. These belong outside, where each is an interface that a
      signal can start from. Categories N and Y keep S and Z inside.</p>
    <assert id="pce-function-outside-only" role="error" cc:clause="6.3.4.3" subject="$function-at" cc:applies="exists($inside)"
            test="empty($astray)">
      Request <value-of select="$request?label"/> has <value-of select="$listing($astray)"/> inside the bubble
      <emph>Hint:</emph> write <value-of select="$category || string-join($inside[not(. = $astray)])"/>, and name an
      interface for each function outside, such as AH or SLL
    </assert>

    <p>F, D, Y, X and C are out of that order. Each of B, I, Q and R qualifies the letter before it, so may stand
      anywhere; K and P have no rank.</p>
    <assert id="pce-function-order" role="error" cc:clause="6.3.4.3" subject="$function-at" cc:applies="exists($inside)"
            test="$is-control or translate($function, '/', '') = $in-sequence($function)">
      The letters of request <value-of select="$request?label"/> are out of sequence
      <emph>Hint:</emph> write <value-of select="$category || $in-sequence($function)"/>; the sequence of Table 4 is F, D, Y, X, C
    </assert>

    <p>A processing function stands twice. Only B, Q, I and R may be repeated.</p>
    <assert id="pce-function-repeated" role="warning" cc:clause="6.3.4.3" subject="$function-at" cc:applies="exists($inside)"
            test="empty($repeated)">
      Request <value-of select="$request?label"/> has <value-of select="$listing($repeated)"/> more than once
      <emph>Hint:</emph> write each of these letters once
    </assert>

    <p>A request has no processing function, inside the bubble or outside. Nothing then says what is to be
      done with the value.</p>
    <assert id="pce-function-missing" role="warning" cc:clause="6.3.4.1" cc:applies="$is-letter and not($is-control)"
            test="not($is-letter) or $is-control or $is-open or $function != '' or exists(($request?limits, $request?tagged))">
      Request <value-of select="$request?label"/> has no processing function
      <emph>Hint:</emph> give ProcessingFunction a value such as I, or add an interface such as AH
    </assert>

    <p>A control function does not have one or more of only A, C, D, F, Q, S, Y and Z. For category U this
      takes the place of the other rules on processing functions.</p>
    <assert id="pce-control-function-letters" role="error" cc:clause="6.3.10" subject="$function-at" cc:applies="$is-control"
            test="not($is-control) or $is-open or matches($function, '^[ACDFQSYZ]+$')">
      Control function <value-of select="$request?label"/> has
      <value-of select="if ($function = '') then 'no processing function'
                        else $listing($letters($function)[not(contains('ACDFQSYZ', .))]) || ', which it cannot have'"/>
      <emph>Hint:</emph> after U, write one or more of A, C, D, F, Q, S, Y and Z
    </assert>

    <p>A control function has a process connection. It works on signals only; sensors and final elements are
      requests of their own.</p>
    <assert id="pce-control-function-process-connection" role="error" cc:clause="7.4.1" cc:applies="$is-control"
            subject="$connection[empty(ancestor::*:RoleClass)]" test="empty($connection)">
      Control function <value-of select="$request?label"/> has the process connection <value-of select="$quote($connection/@Name)"/>
      <emph>Hint:</emph> use a SignalSink or SignalSource, and link it to the request that meets the process
    </assert>

    <p>Function I, or a combined name such as OSH, lacks one of the interfaces that it calls for. Each alarm,
      switch and indication is a signal of its own to the control system.</p>
    <assert id="pce-interface-incomplete" role="warning" cc:clause="7.5.2 h" cc:applies="$inside = 'I' or exists($request?limits)"
            test="empty($unserved)">
      Request <value-of select="$request?label"/> lacks an interface: <value-of select="string-join($unserved, '; ')"/>
      <emph>Hint:</emph> add an ExternalInterface of that name and class
    </assert>
  </rule>

  <rule context="*:ExternalInterface[exists(($pce?request)($owner-of(.)))][not(parent::*:ExternalInterface or @ChangeMode = 'delete')]">
    <let name="request" value="($pce?request)($owner-of(.))"/>
    <let name="port-name" value="string(@Name)"/>
    <let name="is-outside" value="some $limit in $request?limits satisfies $limit is ."/>
    <let name="standard" value="($pce?kinds)(.)[. = $standard-classes]"/>
    <let name="is-connection" value="$standard = ('SensorSink', 'FinalControllingEquipmentSource')"/>
    <let name="is-indication" value="$port-name = 'I' and $request?category != 'I' and not($standard = 'SignalSink' or $is-connection)"/>
    <let name="fitting" value="if (($is-outside and $is-limit($port-name)) or $is-indication)
                               then distinct-values($letters($port-name) ! $class-due(.)) else ()"/>
    <let name="mended" value="string-join((('O', 'A', 'S', 'Z')[contains($port-name, .)], replace($port-name, '[OASZ]', '')))"/>

    <p>The name of an alarm, switch or status indication is malformed. It is some of O, A, S and Z in that
      order, then at most three H or three L. Inputs, and names that start with the request's own letters, are exempt.</p>
    <assert id="pce-limit-syntax" role="error" cc:clause="6.3.8" cc:applies="$is-outside" test="not($is-outside) or $is-limit($port-name)">
      <value-of select="$quote($port-name)"/> of request <value-of select="$request?label"/> is no alarm, switch or indication
      <emph>Hint:</emph>
      <value-of select="if ($is-limit($mended)) then 'write ' || $mended
                        else 'write one or more of O, A, S, Z in that order, then up to three H or three L'"/>
    </assert>

    <p>An interface is named for a function, and has a standard class that fits none of its letters. A needs an
      AlarmSource, S and Z a SignalSource, O and I an IndicationSource. A SignalSink may have any name.</p>
    <assert id="pce-interface-class" role="error" cc:clause="7.5.2 h" cc:applies="exists($fitting) and exists($standard)"
            test="empty($fitting) or empty($standard) or $standard = $fitting">
      Interface <value-of select="$port-name"/> of request <value-of select="$request?label"/> has the class <value-of select="$standard[1]"/>
      <emph>Hint:</emph> give it the class <value-of select="string-join($fitting, ' or ')"/>
    </assert>
  </rule>
</pattern>
