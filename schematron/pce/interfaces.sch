<?xml version="1.0" encoding="UTF-8"?>
<!-- A $word that this file does not define is in the folder "vocabulary" beside it, or in the one above. -->
<group xmlns="http://purl.oclc.org/dsdl/schematron" xmlns:cc="urn:caexcheck:rules">
  <title>PCE letters</title>


  <!-- Of the classes that a function such as OSH calls for, those that no interface of the request at that level has. -->
  <let name="classes-lacking" value="function($request, $function) {
    let $due := $classes-due($function), $level := replace($function, '[OASZ]', '')
    return if (exists($request?limits[@Name = $function][not($class-names(.) = $due)])) then ()
           else $due[not(. = $request?limits[replace(@Name, '[OASZ]', '') = $level] ! $class-names(.))]
  }"/>
  <let name="is-indication" value="function($interface) {
    ($interface/@Name = 'I' and not($class-names($interface) = ('SignalSink', $process-classes)))
    or ($class-names($interface) = 'IndicationSource' and not($is-limit(string($interface/@Name))))
  }"/>

  <!--
    For each interface that is named for a function, the first request that has it, own or from a role. A role in a library
    that is only consulted is not checked, so its interfaces are judged on each request that inherits them.
  -->
  <let name="request-with" value="function($interface) { $interface ! $function-holders(generate-id(.)) }"/>
  <let name="function-holders" value="map:merge(for $request in $requests[not(?deleted)]
    return $named-for-functions($request) ! map:entry(generate-id(.), $request))"/>
  <let name="named-for-functions" value="function($request) {
    $request?limits,
    ($request?interfaces except $request?foreign)[@Name = 'I'][$request?category != 'I'][not($class-names(.) = ('SignalSink', $process-classes))]
  }"/>
  <let name="judged-at" value="function($element) {
    if ($element/self::*:ExternalInterface) then $element
    else $named-for-functions($request-of($element))[$document($file-of(.))?supplied][$request-with(.)?element is $element]
  }"/>

  <!-- ?limits: its interfaces that are named for a function outside the bubble, such as AH. -->
  <!-- ?template: the request lies inside a class. -->
  <!-- ?uncertain: a request role, other than the standard one, is not wholly at hand, or it lies in a file that was not read. -->
  <rule context="*:InternalElement[$is-request(.)]">
    <let name="request" value="$request-of(.)"/>
    <let name="indicates" value="contains($request?function, 'I') and $request?category != 'U'"/>
    <let name="indications" value="string-length(replace($request?function, '[^I]', ''))[$indicates and exists($request?interfaces)]"/>
    <let name="combined" value="for $function in distinct-values($request?limits ! string(@Name))[$is-limit(.)]
      return $classes-lacking($request, $function) ! ($function || ' needs ' || (if (. = 'SignalSource') then 'a ' else 'an ') || .)"/>
    <let name="unserved" value="$combined, $indications[. gt count($request?interfaces[$is-indication(.)])]
      ! (if (. = 1) then 'I needs an IndicationSource' else 'each of the ' || . || ' letters I needs an IndicationSource')"/>

    <p>A function of a request has no interface. Each letter I needs an IndicationSource. A combined function needs an interface for
      each of its parts: OSH needs an IndicationSource and a SignalSource.</p>
    <p class="why">Each alarm, switch and indication is a separate signal to the control system, and one without an interface is lost.
      This is an error for a combined function, if all interfaces of the request have standard classes. It is a warning in all other
      cases, inside a class, and in CAEX 2.15. Add the interface that the finding names.</p>
    <p class="unless">the role of the request is a custom one whose library was not read. The letter I is not checked for a control
      function, or for a request without any interface.</p>
    <assert id="pce-interface-incomplete" role="error" cc:role-in-2.15="warning" cc:clause="7.5.2 h"
            cc:role-here="'warning'[empty($combined) or $request?template or exists($request?interfaces[not($class-names(.) = $standard-classes)])]"
            cc:applies="$indicates or exists($request?limits)"
            cc:value="$unserved" test="empty($unserved) or $request?uncertain">
      Request <value-of select="$request?label"/> lacks an interface: <value-of select="string-join($unserved, '; ')"/>
      <emph>Hint:</emph> add an ExternalInterface of that name and class
    </assert>
  </rule>

  <!-- For a limit: each action at its level that it stands for by its class, as "AH" for an AlarmSource named ASH. -->
  <let name="actions-of" value="function($limit) {
    let $name := string($limit/@Name), $standard := $class-names($limit)[. = $standard-classes]
    return $letters(replace($name, '[HL]', ''))[$is-limit($name)][$classes-due(.) = $standard or (empty($standard) and matches($name, '^.[HL]*$'))]
           ! (. || replace($name, '[OASZ]', ''))
  }"/>

  <rule context="*:InternalElement[count($request-of(.)?limits) gt 1]">
    <let name="limits" value="$request-of(.)?limits"/>
    <let name="repeats" value="$firsts-of(for $limit in $limits return $actions-of($limit) ! map:entry(generate-id($limit/..) || ., $limit))"/>
    <let name="second" value="$limits[map:contains($repeats, generate-id(.))][1]"/>
    <p>A request has the same function twice at one level, such as two interfaces named AH.</p>
    <p class="why">The symbol of a request in the diagram (the bubble) has one place for each level, so nobody can tell which of the two
      is meant. Remove one. If it is a second threshold, name it with HH or LL.</p>
    <p class="unless">one of the two interfaces comes from the role class, and the other does not.</p>
    <assert id="pce-limit-repeated" role="warning" cc:clause="6.3.8" subject="$second[empty(parent::*:RoleClass)]" cc:value="$second/@Name"
            cc:related="$second ! $repeats(generate-id(.))" cc:related-message="the first one" test="empty($second)">
      Request <value-of select="$request-of(.)?label"/> has the function of <value-of select="$second/@Name"/> twice
      <emph>Hint:</emph> remove one, or give it another level; one interface may have several links
    </assert>
  </rule>

  <rule context="*:ExternalInterface[exists($request-with(.))] | *:InternalElement[$is-request(.)][exists($judged-at(.))]">
    <let name="malformed" value="$judged-at(.)[@Name != 'I'][not($is-limit(string(@Name)))][1]"/>
    <let name="mended" value="string-join((('O', 'A', 'S', 'Z')[contains($malformed/@Name, .)], replace(string($malformed/@Name), '[OASZ]', '')))"/>
    <let name="classed" value="$judged-at(.)[@Name = 'I' or $is-limit(string(@Name))][$class-names(.) = $standard-classes]"/>
    <let name="unfit" value="$classed[not($class-names(.) = $classes-due(string(@Name)))][1]"/>

    <p>An alarm, switch or status indication has a malformed name, such as HA for AH. A valid name has one or more of O, A, S and Z in
      that order, then up to three H or up to three L. Interfaces that the request inherits from its role are checked too.</p>
    <p class="why">The name is what tells an importer the function and its level. Rename the interface.</p>
    <p class="unless">the name has other characters than these six letters, or the interface is an input or a terminal of the implementing
      device. The rule also skips a name that is the request's own letters, alone or before a valid function, as in LSH.</p>
    <assert id="pce-limit-syntax" role="error" cc:clause="6.3.8" cc:applies="$judged-at(.)/@Name != 'I'" cc:value="$malformed/@Name"
            test="empty($malformed)">
      <value-of select="$quote($malformed/@Name)"/> of request <value-of select="$request-with($malformed)?label"/> is no alarm, switch or indication
      <emph>Hint:</emph>
      <value-of select="if ($is-limit($mended)) then 'write ' || $mended
                        else 'write one or more of O, A, S, Z in that order, then up to three H or three L'"/>
    </assert>

    <p>An interface is named for a function, but its standard class fits none of the letters in the name. A needs an AlarmSource. S and
      Z need a SignalSource. O and I need an IndicationSource.</p>
    <p class="why">The name and the class contradict each other, so an importer may take an alarm for a switch. Correct the class or the
      name.</p>
    <p class="unless">the interface is a SignalSink, or has no standard class. The rule also skips a process connection whose name has
      no H or L.</p>
    <assert id="pce-interface-class" role="error" cc:clause="7.5.2 h" cc:applies="exists($classed)"
            cc:value="$unfit/@Name, $class-names($unfit)[1]" test="empty($unfit)">
      Interface <value-of select="$unfit/@Name"/> of request <value-of select="$request-with($unfit)?label"/> has the class
      <value-of select="$class-names($unfit)[. = $standard-classes][1]"/>
      <emph>Hint:</emph> give it the class <value-of select="string-join($classes-due(string($unfit/@Name)), ' or ')"/>
    </assert>
  </rule>

  <rule context="*:InternalElement[exists($request-of(.)[not(?template or ?uncertain)]?interfaces)]">
    <let name="request" value="$request-of(.)"/>
    <!-- ?foreign: the interfaces that came with the element's class, or with a role that is no request role. -->
    <let name="fitting" value="($request?interfaces except $request?foreign) ! descendant-or-self::*:ExternalInterface
      [$class-names(.) = $standard-classes or empty($reference-of(.)) or not($is-complete(.)) or exists(. intersect $request?limits)
       or matches(string-join($class-names(.), ' '), 'signal|process|alarm|indicat|sensor|actua', 'i')]"/>

    <p>A request has interfaces, but none of them is for a signal or a process connection. Their classes are of another kind, or they
      belong to the device that implements the request.</p>
    <p class="why">An importer cannot tell how to wire the request. Add an interface with a class such as SensorSink or SignalSource. The
      standard names its interface classes only as examples, so this is a warning.</p>
    <p class="unless">one of the request's own interfaces, not the device's, has no class or a class that was not read. An interface
      also passes if it is named like a function, such as AH, or its class has a word such as Signal or Process in its name. The rule
      also skips a request that lies inside a class, or whose role is a custom one whose library was not read.</p>
    <assert id="pce-interface-kind" role="warning" cc:clause="7.4.2" test="exists($fitting)">
      Request <value-of select="$request?label"/> has no interface for a signal or a process connection
      <emph>Hint:</emph> add an ExternalInterface with a class such as SensorSink or SignalSource
    </assert>
  </rule>
</group>
