<?xml version="1.0" encoding="UTF-8"?>
<schema xmlns="http://purl.oclc.org/dsdl/schematron" xmlns:cc="urn:caexcheck:rules" queryBinding="xslt3">
  <title>Where signals lead (6.3.2, 7.5.4)</title>

  <let name="signal-lines" value="map:merge($line-elements[$is-about-pce] ! map:entry(generate-id(.), .))"/>
  <let name="live-links" value="if (not($is-about-pce)) then () else
    $checked-files ! $document(.)?node/descendant::*:InternalLink[not($is-foreign(.) or $is-deleted(.))]"/>

  <!-- One end of a link: an interface, "?" for a side that does not resolve, or nothing for an open one. -->
  <let name="end-of" value="function($side) {
    let $reached := $partner($side)
    return if (exists($reached)) then ($master-of($reached), $reached)[1] else '?'[normalize-space($side)]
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
    else generate-id(($owner-of($end)[$is-request(.) or map:contains($signal-lines, generate-id(.))],
                      $end/ancestor-or-self::*:ExternalInterface)[1])
  }"/>
  <let name="leads-out" value="function($interface) {
    exists($interface/ancestor::*:InstanceHierarchy) and $junction($interface) = generate-id($interface)
    and count($linked(generate-id($interface))) = 1
    and empty($interface/ancestor::*:InternalElement[preceding-sibling::*:InternalElement[1] or following-sibling::*:InternalElement[1]])
  }"/>
  <let name="wiring" value="$grouped(
    for $link in $live-links
    return let $stated-ends := (($end-of($link/@RefPartnerSideA), '?')[1], ($end-of($link/@RefPartnerSideB), '?')[1]),
               $ends := $stated-ends ! $junction(.)
    return (for $n in (1, 2) return $ends[$n][. != '?']
                                    ! ($live-requests(.) ! ('from ' || $ends[$n]), .[empty($live-requests(.)[not(?category = 'U' and contains(?function, 'Z'))])])
                                    ! map:entry(., $ends[3 - $n]),
            $stated-ends[. instance of node()][$leads-out(.)] ! map:entry(generate-id(.), '?')))"/>
  <let name="direction" value="function($interface) {
    let $classed-as := $class-names($interface)
    return if ($classed-as = ('SignalSink', 'SensorSink')) then 'sink'
           else 'source'[$classed-as = ('SignalSource', 'AlarmSource', 'IndicationSource', 'FinalControllingEquipmentSource')]
  }"/>

  <!-- True if a file was not read, which may hold further links. -->
  <let name="some-links-unread" value="$checked-files = $unsure-files"/>

  <!-- The interfaces that links lead to from some, through those that belong to no request or signal line; those included. -->
  <let name="across-sections" value="function($interfaces) {
    $reachable($interfaces ! generate-id(.), $passages) ! $linked-interfaces(.)
  }"/>
  <let name="linked-interfaces" value="map:merge($linked?*[. instance of node()] ! map:entry(generate-id(.), .))"/>
  <let name="passages" value="map:merge($linked-interfaces?*[$junction(.) = generate-id(.)]
                                        ! map:entry(generate-id(.), $linked(generate-id(.))[. instance of node()] ! generate-id(.)))"/>

  <!-- The ends that some interfaces, those nested in them and those mapped to them are linked to; "?" for one that is not known. -->
  <let name="next-ends" value="function($interfaces) {
    for $interface in $interfaces
    return ($interface, $interface/../*:MappingObject/*:InterfaceIDMapping[@RoleInterfaceID = $interface/@ID]
                        ! $by-id($file-of(.))(string(@SystemUnitInterfaceID)))
           ! descendant-or-self::*:ExternalInterface ! $linked(generate-id(.))
  }"/>

  <!-- The same, followed through plant sections and signal lines to the interfaces of other requests. -->
  <let name="far-ends" value="function($interfaces) {
    let $near := $across-sections($next-ends($interfaces)[. instance of node()]),
        $lines := $near ! $owner-of(.)[map:contains($signal-lines, generate-id(.))]
    return ($near, $across-sections($next-ends($lines/(., *:RoleRequirements)/*:ExternalInterface)[. instance of node()]))
           [$is-request($owner-of(.))] except $interfaces
  }"/>

  <!--
    Where the signals of some interfaces end: at other requests, or at equipment such as a pipe. Nothing if one of the ends is not
    known, as where a side is open or does not resolve, or a signal stops at a plant section.
  -->
  <let name="destinations" value="function($interfaces) {
    let $first := $next-ends($interfaces), $near := $across-sections($first[. instance of node()]),
        $lines := $near ! $owner-of(.)[map:contains($signal-lines, generate-id(.))],
        $second := $next-ends($lines/(., *:RoleRequirements)/*:ExternalInterface),
        $trail := ($near, $across-sections($second[. instance of node()])) except $interfaces,
        $between := $trail[not($is-request($owner-of(.)))][empty($owner-of(.) intersect $lines)],
        $last := $between[count($linked(generate-id(.))) le 1]
    return if ($some-links-unread or exists(($first, $second, $between ! $linked(generate-id(.)))[not(. instance of node())])
               or exists(($interfaces, $trail)[map:contains($open-ended, generate-id(.))]) or exists($last[$may-be-section($owner-of(.))]))
           then () else ($trail[$is-request($owner-of(.))], $last)
  }"/>
  <let name="open-ended" value="map:merge($live-links[not(normalize-space(@RefPartnerSideA) and normalize-space(@RefPartnerSideB))]
    ! (@RefPartnerSideA, @RefPartnerSideB) ! $partner(.) ! map:entry(generate-id(.), true()))"/>
  <let name="may-be-section" value="function($item) {
    exists($item/descendant::*:InternalElement[$is-request(.)][1]) or not($item/self::*:InternalElement)
    or exists($item/(., *:RoleRequirements)[$is-unread(.)])
  }"/>
  <!-- True if some interfaces are linked, and it is known that none of their signals ends at an interface that passes a test. -->
  <let name="miss" value="function($interfaces, $test) { let $ends := $destinations($interfaces) return exists($ends) and empty($ends[$test(.)]) }"/>
  <let name="takes-signals" value="function($end) { $is-request($owner-of($end)) }"/>

  <!-- Where a link between a request and its plant section belongs (7.5.4); or else the items above two requests (7.5.5). -->
  <let name="places-due" value="function($link) {
    let $owners := ($link/@RefPartnerSideA, $link/@RefPartnerSideB) ! $partner(.) ! $owner-of(.), $at-requests := $owners[$is-request(.)]
    return if (count($owners) != 2 or empty($at-requests) or empty($link/ancestor::*:InstanceHierarchy)) then ()
           else if (count($at-requests) = 1) then ($owners except $at-requests) intersect $at-requests/ancestor::*:InternalElement
           else if ($at-requests[1]/.. is $at-requests[2]/..) then ()
           else $at-requests[1]/ancestor::*:InternalElement intersect $at-requests[2]/ancestor::*:InternalElement
  }"/>
  <let name="is-stored-wrongly" cc:adds-to="link-judges"
       value="function($link) { exists($places-due($link)) and empty($link/.. intersect $places-due($link)) }"/>
</schema>
