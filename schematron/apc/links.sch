<?xml version="1.0" encoding="UTF-8"?>
<!-- A $word that this file does not define is in the folder "vocabulary" beside it, or in the one above. -->
<group xmlns="http://purl.oclc.org/dsdl/schematron" xmlns:cc="urn:caexcheck:rules">
  <title>AR APC: links</title>

  <let name="pairs-of-ends" value="(
    'Channel Tag', 'Node Subnet', 'CommunicationInterface IoSystem', 'CommunicationPortInterface CommunicationPortProxyInterface',
    ($port-classes, 'ModuleAssignment', 'CommunicationPortProxyInterface') ! (. || ' ' || .))"/>
  <let name="end-name" value="function($end) { $end ! $apc-name(if ($apc-kind(.) = ('Channel', 'Tag')) then . else ..) }"/>
  <let name="subnets-of-interface" value="function($interface) {
    $linked-to($interface/*:InternalElement[$apc-kind(.) = 'Node'], 'Subnet')
  }"/>

  <rule context="*:InternalLink[$file-of(.) = $project-files][not($is-deleted(.))]">
    <let name="ends" value="$ends-of(.)"/>
    <let name="kinds" value="$ends ! $end-kind(.)"/>

    <p>A link joins two things that cannot be connected. The valid pairs are a channel and a tag, a node and a subnet, an interface and an
      IO system, two ports of one kind, and two ModuleAssignments. A link from a proxy port to a communication port or to another proxy
      port is valid too.</p>
    <p class="why">An importer drops the link. Correct the wrong end, or remove the link. The pairs come from the TIA Portal Openness
      manual (6.5.32, 6.5.33, 6.5.36) and the standard library.</p>
    <p class="unless">an end of the link is not found, or is none of the things named here.</p>
    <assert id="apc-link-kind" role="error" cc:applies="exists($ends)" cc:value="$kinds"
            test="empty($ends) or $pairs-of-ends = (string-join($kinds, ' '), string-join(reverse($kinds), ' '))">
      Link <value-of select="$quote(@Name)"/> joins <value-of select="$end-name($ends[1])"/> to <value-of select="$end-name($ends[2])"/>,
      so an importer drops it
      <emph>Hint:</emph> link a channel to a tag, a node to a subnet, an interface to an IO system, or two ports of one sort
    </assert>
  </rule>

  <rule context="*:InternalElement[$apc-kind(.) = ('Node', 'CommunicationPort')]">
    <let name="others" value="$linked-to(., if ($apc-kind(.) = 'Node') then 'Subnet' else 'CommunicationPortInterface')"/>

    <p>A communication port is linked to several ports, or a node to several subnets.</p>
    <p class="why">A port takes one cable, and an importer may keep only one link. Remove the extra links, unless the partners are
      connected in turn, as on a tool changer. Because of such cases, this is a warning. This rule is our own conclusion.</p>
    <p class="unless">the further links lead to proxy ports.</p>
    <assert id="apc-link-multiple" role="warning" cc:related="$others[2]" cc:related-message="the second" cc:value="''" test="count($others) le 1">
      <value-of select="$apc-label(.)"/> is linked to <value-of select="count($others), if ($apc-kind(.) = 'Node') then 'subnets' else 'ports'"/>,
      and an importer keeps one
      <emph>Hint:</emph> remove the other links
    </assert>
  </rule>

  <rule context="*:InternalElement[$apc-kind(.) = 'CommunicationInterface'][*:InternalElement[$apc-kind(.) = 'Node']]">
    <let name="own" value="$subnets-of-interface(.)"/>
    <let name="remote" value="$linked-to(., 'IoSystem')[empty($subnets-of-interface(..) intersect $own)][1]"/>

    <p>An interface belongs to an IO system, but shares no subnet with the controller's interface for that system.</p>
    <p class="why">The controller cannot reach the device. Link the nodes of both interfaces to the same subnet. This rule is our own
      conclusion.</p>
    <p class="unless">the interface of the device has no node.</p>
    <assert id="apc-iosystem-subnet" role="warning" cc:related="$remote" cc:related-message="the IO system" cc:value="''" test="empty($remote)">
      <value-of select="$apc-label(.)"/> belongs to <value-of select="$apc-name($remote)"/>, and is not on its subnet
      <emph>Hint:</emph> link the nodes of both interfaces to one subnet
    </assert>
  </rule>
</group>
