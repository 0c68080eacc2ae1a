<?xml version="1.0" encoding="UTF-8"?>
<pattern xmlns="http://purl.oclc.org/dsdl/schematron" xmlns:cc="urn:caexcheck:rules" id="pce-wiring">
  <title>PCE wiring and safety</title>

  <let name="signal-lines" value="map:merge($pce?lines[$pce?applies] ! map:entry(generate-id(.), .))"/>
  <let name="live-links" value="if (not($pce?applies)) then () else
    $checked-files ! $document(.)?node ! descendant::*:InternalLink[not($is-foreign(.) or $is-deleted(.))]"/>

  <!-- One end of a link: an interface, "?" for a side that does not resolve, or nothing for an open one. -->
  <let name="end-of" value="function($stated-side) {
    let $reached := $partner($stated-side)
    return if (exists($reached)) then ($master-of($reached), $reached)[1] else '?'[normalize-space($stated-side)]
  }"/>

  <!-- For each interface, the ends that links join it to. -->
  <let name="linked" value="$grouped(
    for $link in $live-links
    return let $one := $end-of($link/@RefPartnerSideA), $other := $end-of($link/@RefPartnerSideB)
    return ($one[. instance of node()] ! map:entry(generate-id(.), $other),
            $other[. instance of node()] ! map:entry(generate-id(.), $one)))"/>

  <!--
    Where a signal leads from each junction. A request and a signal line are one junction each. So is any other
    interface with those nested in it, such as that of a plant section (7.5.4). A walk ends at a request other than
    a UZ, so a request's edges are kept apart, under "from" and its key. "?" is a place that is not known: an open
    or unresolved side, or what lies beyond an interface of a section that is all of its hierarchy.
  -->
  <let name="junction" value="function($end) {
    if (not($end instance of node())) then $end
    else generate-id(($owner-of($end)[exists(($pce?request)(.)) or map:contains($signal-lines, generate-id(.))],
                      $end/ancestor-or-self::*:ExternalInterface)[1])
  }"/>
  <let name="request-at" value="map:merge($pce?all[not(?deleted)] ! map:entry(generate-id(?element), .))"/>
  <let name="leads-out" value="function($passed) {
    exists($passed/ancestor::*:InstanceHierarchy) and $junction($passed) = generate-id($passed)
    and count($linked(generate-id($passed))) = 1
    and empty($passed/ancestor::*:InternalElement[preceding-sibling::*:InternalElement[1] or following-sibling::*:InternalElement[1]])
  }"/>
  <let name="wiring" value="$grouped(
    for $link in $live-links
    return let $stated-ends := (($end-of($link/@RefPartnerSideA), '?')[1], ($end-of($link/@RefPartnerSideB), '?')[1]),
               $ends := $stated-ends ! $junction(.)
    return (for $n in (1, 2) return $ends[$n][. != '?']
                                    ! ($request-at(.) ! ('from ' || $ends[$n]), .[empty($request-at(.)[not(?category = 'U' and contains(?function, 'Z'))])])
                                    ! map:entry(., $ends[3 - $n]),
            $stated-ends[. instance of node()][$leads-out(.)] ! map:entry(generate-id(.), '?')))"/>

  <let name="has-z" value="function($record) { contains($record?function, 'Z') or exists($record?limits[contains(@Name, 'Z')])
    or exists($record?tagged[contains(substring(@Name, 2), 'Z')]) }"/>
  <!-- For a chain, Z also counts in a nested or numbered output, such as "ZHH 2". -->
  <let name="shows-z" value="function($chained) {
    $has-z($chained) or exists(($chained?ports ! descendant-or-self::*:ExternalInterface)[not(@ChangeMode = 'delete')]
      [matches(string(@Name), '^O?A?S?Z[HL]*([^A-Za-z]|$)')][($pce?kinds)(.) = 'SignalSource'])
  }"/>
  <let name="direction" value="function($directed) {
    let $classed-as := ($pce?kinds)($directed)
    return if ($classed-as = ('SignalSink', 'SensorSink')) then 'sink'
           else 'source'[$classed-as = ('SignalSource', 'AlarmSource', 'IndicationSource', 'FinalControllingEquipmentSource')]
  }"/>

  <rule context="*[local-name() = $open-kinds]//* | *[local-name() = $open-kinds]//@*"><p>Not CAEX content.</p></rule>

  <rule context="*:InternalElement[exists(($pce?request)(.))]">
    <let name="request" value="($pce?request)(.)"/>
    <let name="is-safety-function" value="$request?category = 'U' and contains($request?function, 'Z')"/>
    <let name="needs-chain" value="$is-safety-function and contains($request?function, 'S') and not($request?template)"/>
    <let name="reached" value="if ($needs-chain) then $reachable('from ' || generate-id(.), $wiring) else ()"/>
    <let name="with-z" value="$reached ! $request-at(.)[$shows-z(.)]?category"/>
    <let name="gaps" value="('sensor'[empty($with-z[not(. = ('U', 'N', 'Y'))])], 'final element'[not($with-z = ('N', 'Y'))])"/>

    <p>A USZ is not connected to both a sensor with Z and a final element with Z. Without them it has no
      safety-relevant part. Direct links, signal lines, the interfaces of plant sections and other UZ are followed.</p>
    <assert id="pce-safety-chain" role="error" cc:clause="6.3.10" cc:applies="$needs-chain and not($reached = '?')"
            test="not($needs-chain) or $reached = '?' or empty($gaps)">
      Control function <value-of select="$request?label"/> is connected to no <value-of select="string-join($gaps, ' and no ')"/> with Z
      <emph>Hint:</emph> link a sensor with a limit such as ZHH and a YZ or NZ, or make it a US
    </assert>

    <p>A safety-relevant control function names no SIL or PL. Its device information is where the designer of
      the safety system looks for the level.</p>
    <assert id="pce-safety-integrity-missing" role="warning" cc:clause="6.3.10" cc:applies="$is-safety-function"
            test="not($is-safety-function)
                  or matches(string($request?value?deviceinformation), '(^|[^A-Za-z])([Ss][Ii][Ll][ :=_\-]*[1-4]|PLr?([a-e]|[ :=_\-]+[a-eA-E])([^A-Za-z]|$))')">
      Control function <value-of select="$request?label"/> names no SIL or PL
      <emph>Hint:</emph> write it into DeviceInformation, such as "2oo3, SIL 3"
    </assert>

    <p>A request has Z, and its flag SafetyRelevant is false. Z means safety-relevant, so one of the two is wrong.</p>
    <assert id="pce-safety-flag" role="warning" cc:clause="6.3.9" cc:applies="$has-z($request)"
            subject="$value-of($request?attribute?safetyrelevant[empty(parent::*:RoleClass)])"
            test="not($has-z($request) and $request?value?safetyrelevant = ('false', '0'))">
      Request <value-of select="$request?label"/> has Z, but SafetyRelevant is false
      <emph>Hint:</emph> set it to true, or write S in place of Z
    </assert>
  </rule>

  <rule context="*:InternalElement[map:contains($signal-lines, generate-id(.))]">
    <let name="line" value="."/>
    <let name="line-roles" value="$line/*:RoleRequirements[($pce?kinds)(.) = 'SignalLine']"/>
    <let name="line-ports" value="($pce?ports)($line, $line-roles)"/>
    <let name="pairs" value="$line-roles/*:MappingObject/*:InterfaceIDMapping[@RoleInterfaceID = $line-ports ! @ID]"/>
    <let name="sides" value="$line-ports[not(parent::* is $line and @ID = $pairs/@SystemUnitInterfaceID)]"/>
    <let name="has-sides" value="deep-equal(sort(distinct-values($sides ! string(@Name))), ('SideA', 'SideB'))
                                 and count($sides[parent::* is $line]) le 2 and count($sides[parent::*:RoleRequirements]) le 2"/>
    <let name="faults" value="
      for $name in ('SideA', 'SideB')
      return let $side := $sides[@Name = $name],
                 $joined := ($side, $line-ports[@ID = $pairs[@RoleInterfaceID = $side ! @ID]/@SystemUnitInterfaceID]) ! $linked(generate-id(.)),
                 $wrong-way := if ($name = 'SideA') then 'sink' else 'source'
      return if (empty($joined)) then ($name || ' is not linked')[not($is-2.15 and $sides[@Name = $name]/parent::*:RoleClass)]
             else ($name || ' is linked to a ' || $wrong-way)[
               $joined[. instance of node()][empty($owner-of(.) intersect $line/ancestor::*)] ! $direction(.) = $wrong-way]"/>

    <p>A signal line does not have exactly the interfaces SideA and SideB. An importer finds the ends of the
      line by those names. An interface of the element that is mapped to one of the role stands for that.</p>
    <assert id="pce-signal-line-sides" role="error" cc:clause="7.5.2 g" test="$has-sides">
      Signal line <value-of select="$quote(@Name)"/> has
      <value-of select="if (empty($sides)) then 'no interface' else 'the interfaces ' || string-join($sides ! $quote(@Name), ', ')"/>
      <emph>Hint:</emph> give it exactly two, named SideA and SideB
    </assert>

    <p>A side of a signal line is unlinked, or the source is not on SideA. The two sides are all that tells
      which way the signal flows.</p>
    <assert id="pce-signal-line-wiring" role="warning" cc:clause="7.5.2 g" cc:applies="$has-sides" test="not($has-sides) or empty($faults)">
      Signal line <value-of select="$quote(@Name)"/>: <value-of select="string-join($faults, ', and ')"/>
      <emph>Hint:</emph> link the source to SideA, and SideB to the sink
    </assert>
  </rule>

  <rule context="*:InternalLink[boolean($pce?applies)][not($is-deleted(.))]">
    <let name="joined" value="((@RefPartnerSideA, @RefPartnerSideB) ! $partner(.))[exists(($pce?request)($owner-of(.)))]"/>
    <let name="ways" value="$joined[not($joined[1] is $joined[2])] ! $direction(.)"/>

    <p>A link between two requests joins two sources or two sinks. No signal can flow along it.</p>
    <assert id="pce-signal-direction" role="warning" cc:clause="6.3.2" cc:applies="count($ways) = 2" test="not($ways[1] = $ways[2])">
      <value-of select="$label(.)"/> joins two <value-of select="$ways[1]"/>s:
      <value-of select="string-join($joined ! (@Name || ' of ' || ($pce?request)($owner-of(.))?label), ' and ')"/>
      <emph>Hint:</emph> link a source of one request to a SignalSink of the other
    </assert>
  </rule>
</pattern>
