<?xml version="1.0" encoding="UTF-8"?>
<!-- A $word that this file does not define is in the folder "vocabulary" beside it, or in the one above. -->
<group xmlns="http://purl.oclc.org/dsdl/schematron" xmlns:cc="urn:caexcheck:rules">
  <title>PCE wiring and safety</title>

  <p>These clauses speak of the drawing, or have no "shall", so all are warnings. A link with an open side counts as a
    connection, and nothing is judged as unconnected while a file was not read.</p>

  <!-- True if a link names one of some interfaces, one nested in it, or the element's interface that is mapped to it. -->
  <!-- In CAEX 2.15, an interface that comes from a role class counts as linked. -->
  <let name="is-connected" value="function($interfaces, $element) {
    $some-links-unread or exists(
      ($interfaces, $element/*:ExternalInterface[@ID = $element/*:RoleRequirements/*:MappingObject/*:InterfaceIDMapping
                                                       [@RoleInterfaceID = $interfaces/@ID]/@SystemUnitInterfaceID])
      /descendant-or-self::*:ExternalInterface[map:contains($linked, generate-id(.))])
    or ($is-2.15 and $interfaces/parent::*:RoleClass)
  }"/>

  <!-- True for an interface of a control function, of a controller or of a final element, other than the one that senses the process. -->
  <let name="can-be-switched" value="function($end) {
    exists($request-of($owner-of($end))[?category = ('U', 'N', 'Y', '') or matches(?function, '[CY]') or ?uncertain
                                        or ?interfaces ! $class-names(.) = 'FinalControllingEquipmentSource'])
    and not($class-names($end) = 'SensorSink')
  }"/>
  <let name="reaches-request" value="function($interfaces, $element) { $is-connected($interfaces, $element) and not($miss($interfaces, $takes-signals)) }"/>

  <!-- ?template: the request lies inside a class. -->
  <!-- ?limits: its interfaces that are named for a function outside the bubble, such as AH. -->
  <rule context="*:InternalElement[exists($request-of(.)[not(?template)]?limits)]">
    <let name="request" value="$request-of(.)"/>
    <let name="loose" value="distinct-values($request?limits/@Name[$is-limit(string(.))][matches(., '[SZ].*[HL]')])
                             [let $name := . return not($is-connected($request?limits[@Name = $name], $request?element))
                                                    or $miss($request?limits[@Name = $name], $can-be-switched)]"/>

    <p>A switching function such as SHH or ZLL is not linked to a control function, a controller or a final element. It has no link, or
      its links end at a pipe or at another sensor.</p>
    <p class="why">Nothing says what the switch acts on. Link it to the request that it switches.</p>
    <p class="unless">the function has no H or L, or the request lies inside a class. The rule also skips a switch whose links may lead
      to something that was not read.</p>
    <assert id="pce-switch-unconnected" role="warning" cc:clause="6.3.8" cc:applies="exists($request?limits[matches(@Name, '[SZ].*[HL]')])"
            cc:value="$loose" test="empty($loose)">
      <value-of select="string-join($loose, ' and ')"/> of request <value-of select="$request?label"/> switches nothing
      <emph>Hint:</emph> link it to the control function or final element that it acts on
    </assert>
  </rule>

  <!-- ?uncertain: a request role, other than the standard one, is not wholly at hand, or it lies in a file that was not read. -->
  <rule context="*:InternalElement[exists($request-of(.)[?category = 'U'][not(?template or ?uncertain)]?interfaces)]">
    <let name="request" value="$request-of(.)"/>
    <let name="lacking" value="'input'[not($reaches-request($request?interfaces[not($direction(.) = 'source')], $request?element))],
                               'output'[not($reaches-request($request?interfaces[not($direction(.) = 'sink')], $request?element))]"/>

    <p>A control function has no input, or no output, that is linked to a request. An interface that is neither a source nor a sink
      counts as both.</p>
    <p class="why">A control function stands between sensors and final elements. Without both links, nothing says what it reads or what
      it drives. Link the sensors to its SignalSink, and its SignalSource to the final elements.</p>
    <p class="unless">the control function has no interface at all, or lies inside a class. The rule also skips it if its role or one of
      its links may lead into a file that was not read.</p>
    <assert id="pce-control-function-unconnected" role="warning" cc:clause="6.3.10" cc:value="$lacking" test="empty($lacking)">
      Control function <value-of select="$request?label"/> has no <value-of select="string-join($lacking, ' and no ')"/> that is linked to a request
      <emph>Hint:</emph> link its sensing elements to a SignalSink of it, and a SignalSource of it to its final elements
    </assert>
  </rule>

  <rule context="*:ExternalInterface[$is-about-pce][map:contains($linked, generate-id(.))][$is-request($owner-of(.))]
                 [$class-names(.) = ('SignalSink', 'SignalSource')]">
    <let name="stray" value="if (every $end in $linked(generate-id(.)) satisfies $end instance of node() and $takes-signals($end)) then ()
                             else $destinations(.)[not($takes-signals(.))][1]"/>
    <p>A signal of a request is linked to something that is not a request, such as a pipe.</p>
    <p class="why">Signals flow only between requests, which include control functions. A request meets a pipe through its process
      connection. Link the signal to a request, or change the interface into a process connection.</p>
    <p class="unless">the signal stops at the interface of a plant section, or may lead to something that was not read.</p>
    <assert id="pce-signal-astray" role="warning" cc:clause="6.3.2" cc:related="$stray" cc:related-message="where it ends"
            cc:value="$stray/@Name" test="empty($stray)">
      The signal <value-of select="@Name"/> of request <value-of select="$request-of($owner-of(.))?label"/> is linked to
      <value-of select="$label($owner-of($stray))"/>, which is no request
      <emph>Hint:</emph> link it to the request that acts on that equipment, or make it a process connection
    </assert>
  </rule>

  <!-- A linked signal interface of a plant section that holds requests. -->
  <rule context="*:InternalElement/*:ExternalInterface[$is-about-pce][map:contains($linked, generate-id(.))][not($is-request(..))]
                 [$class-names(.) = ('SignalSink', 'SignalSource')][exists(../descendant::*:InternalElement[$is-request(.)][1])]">
    <let name="section" value=".."/>
    <!-- The interfaces that this one is linked to; the text "?" for a side that does not resolve. -->
    <let name="ends" value="$next-ends(.)"/>

    <p>A signal arrives at an interface of a plant section, and no link continues it inside the section.</p>
    <p class="why">The signal ends at the boundary, so an importer connects it to nothing. Add a link in the section, from this
      interface to the interface of the request.</p>
    <p class="unless">the interface is neither a SignalSink nor a SignalSource, or the section holds no request. The rule also skips it
      if a file was not read or the other side of a link is not found, since that link may lead inside.</p>
    <assert id="pce-section-interface-unmapped" role="warning" cc:clause="7.5.4"
            test="empty($ends) or $some-links-unread
                  or exists($ends[if (. instance of node()) then exists($owner-of(.)/ancestor::* intersect $section) else true()])">
      <value-of select="$label(.)"/> of section <value-of select="$quote($section/@Name)"/> is linked to nothing inside it
      <emph>Hint:</emph> add a link in that section, between this interface and that of the request
    </assert>
  </rule>

  <!-- $places-due: the plant items that may store the link, outermost first; nothing if it may be stored anywhere. -->
  <rule context="*:InternalLink[$is-about-pce][not($is-deleted(.))][exists($places-due(.))]">
    <p>A link of a request is stored in the wrong plant item. A link between a request and an interface of its section belongs in that
      section. A link between requests of different sections belongs in an item above both.</p>
    <p class="why">An importer looks for the link in the place that the standard gives it. Move the link to the item that the finding
      names.</p>
    <p class="unless">both requests have the same parent, or the link lies inside a class.</p>
    <assert id="pce-link-misplaced" role="warning" cc:clause="7.5.4"
            cc:related="$places-due(.)[last()]" cc:related-message="where it belongs" test="exists(.. intersect $places-due(.))">
      <value-of select="$label(.)"/> is stored in <value-of select="$label(..)"/>, and belongs in <value-of select="$label($places-due(.)[last()])"/>
      <emph>Hint:</emph> move it there
    </assert>
  </rule>
</group>
