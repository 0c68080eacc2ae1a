<?xml version="1.0" encoding="UTF-8"?>
<!-- A $word that this file does not define is in the folder "vocabulary" beside it, or in the one above. -->
<group xmlns="http://purl.oclc.org/dsdl/schematron" xmlns:cc="urn:caexcheck:rules">
  <title>PCE wiring and safety</title>

  <let name="line-roles" value="function($line) { $line/*:RoleRequirements[$class-names(.) = 'SignalLine'] }"/>
  <let name="line-interfaces" value="function($line) { $interfaces-through($line, $line-roles($line)) }"/>

  <!-- The mappings of a signal line's own interfaces to those of its role; and its interfaces, less those mapped ones. -->
  <let name="side-mappings" value="function($line) {
    $line-roles($line)/*:MappingObject/*:InterfaceIDMapping[@RoleInterfaceID = $line-interfaces($line)/@ID]
  }"/>
  <let name="sides-of" value="function($line) {
    $line-interfaces($line)[not(.. is $line and @ID = $side-mappings($line)/@SystemUnitInterfaceID)]
  }"/>

  <!-- What is wrong with the links at one side of a line, in words. A link to an enclosing section may have either direction. -->
  <let name="wiring-fault" value="function($line, $name, $wrong-way) {
    let $side := $sides-of($line)[@Name = $name],
        $stand-ins := $line-interfaces($line)[@ID = $side-mappings($line)[@RoleInterfaceID = $side/@ID]/@SystemUnitInterfaceID],
        $joined := ($side, $stand-ins) ! $linked(generate-id(.))
    return if (empty($joined)) then ($name || ' is not linked')[$line/ancestor::*:InstanceHierarchy][not($some-links-unread or ($is-2.15 and $side/parent::*:RoleClass))]
           else ($name || ' is linked to a ' || $wrong-way)[
             $joined[. instance of node()][empty($owner-of(.) intersect $line/ancestor::*)] ! $direction(.) = $wrong-way]
  }"/>

  <rule context="*:InternalElement[map:contains($signal-lines, generate-id(.))][not($is-request(.))]">
    <let name="sides" value="$sides-of(.)"/>
    <!-- Each name occurs, at most once on the element and at most once in its RoleRequirements. -->
    <let name="has-sides" value="every $name in ('SideA', 'SideB')
      satisfies $sides/@Name = $name and count(($sides intersect *)[@Name = $name]) le 1 and count($sides[parent::*:RoleRequirements][@Name = $name]) le 1"/>
    <!-- Its role has the sides, and its links end at two other interfaces. -->
    <let name="is-bypassed" value="let $linked-ends := $sides[exists($linked(generate-id(.)))]
      return count($linked-ends) gt 1 and empty($linked-ends[@Name = ('SideA', 'SideB')]) and empty($side-mappings(.))"/>
    <let name="faults" value="$wiring-fault(., 'SideA', 'sink'), $wiring-fault(., 'SideB', 'source')"/>

    <!-- ?uncertain: the role, other than the standard one, is not wholly at hand, or it lies in a file that was not read. -->
    <p>A signal line does not have exactly one interface SideA and one SideB, or its links use other interfaces in their place. Further
      interfaces are not reported. An interface of the element counts as a side if it is mapped to that side of the role.</p>
    <p class="why">An importer finds the two ends of the line by these names. Name the ends SideA and SideB.</p>
    <p class="unless">the element is also a request, or its role is a custom one whose library was not read.</p>
    <assert id="pce-signal-line-sides" role="error" cc:clause="7.5.2 g"
            cc:value="$sides/@Name" test="($has-sides and not($is-bypassed)) or exists($line-roles(.)[$role-of(.)?uncertain])">
      Signal line <value-of select="$quote(@Name)"/> has
      <value-of select="if (empty($sides)) then 'no interface' else if ($is-bypassed) then 'its links at ' || string-join($sides[exists($linked(generate-id(.)))] ! $quote(@Name), ', ')
                        else 'the interfaces ' || string-join($sides ! $quote(@Name), ', ')"/>
      <emph>Hint:</emph> give it one named SideA, and one named SideB
    </assert>

    <p>A side of a signal line is not linked, or the line is linked the wrong way round.</p>
    <p class="why">Only the two sides tell which way the signal flows. Link the source to SideA, and SideB to the sink.</p>
    <p class="unless">the line lacks SideA or SideB. The direction of a link to a plant section around the line is not checked. An
      unlinked side is not reported if the line lies inside a class, if a file was not read, or if the side comes from a role class in
      CAEX 2.15.</p>
    <assert id="pce-signal-line-wiring" role="warning" cc:clause="7.5.2 g" cc:applies="$has-sides and not($is-bypassed)"
            cc:value="$faults" test="not($has-sides) or $is-bypassed or empty($faults)">
      Signal line <value-of select="$quote(@Name)"/>: <value-of select="string-join($faults, ', and ')"/>
      <emph>Hint:</emph> link the source to SideA, and SideB to the sink
    </assert>
  </rule>

  <!-- A link that starts at a request. It is followed through the interfaces of plant sections. -->
  <rule context="*:InternalLink[$is-about-pce][not($is-deleted(.))]">
    <let name="ends" value="(@RefPartnerSideA, @RefPartnerSideB) ! $partner(.)"/>
    <let name="near" value="$ends[$is-request($owner-of(.))][1]"/>
    <let name="beyond" value="$near ! $across-sections($ends except $near)[$is-request($owner-of(.))]"/>
    <!-- The one request interface at the other end. Across sections, only the link at the earlier of the two reports. -->
    <let name="far" value="$beyond[not(. is $near)][count($beyond except $near) = 1][exists(. intersect $ends) or $near &lt;&lt; .]"/>
    <let name="ways" value="($near, $far) ! $direction(.)"/>

    <p>A link between two requests joins two sources or two sinks. This includes links that lead from one request to one other through
      the interfaces of plant sections.</p>
    <p class="why">No signal can flow along such a link. Link a source of one request to a SignalSink of the other.</p>
    <p class="unless">one of the interfaces has no standard source or sink class, so that its direction is unknown.</p>
    <assert id="pce-signal-direction" role="warning" cc:clause="6.3.2" cc:applies="count($ways) = 2" cc:value="$ways[1]"
            test="not($ways[1] = $ways[2])">
      <value-of select="$label(.)"/> joins two <value-of select="$ways[1]"/>s:
      <value-of select="string-join(($near, $far) ! (@Name || ' of ' || $request-of($owner-of(.))?label), ' and ')"/>
      <emph>Hint:</emph> link a source of one request to a SignalSink of the other
    </assert>
  </rule>
</group>
