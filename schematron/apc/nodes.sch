<?xml version="1.0" encoding="UTF-8"?>
<!-- A $word that this file does not define is in the folder "vocabulary" beside it, or in the one above. -->
<group xmlns="http://purl.oclc.org/dsdl/schematron" xmlns:cc="urn:caexcheck:rules">
  <title>AR APC: nodes and their network addresses</title>

  <!-- The bus of a node or a subnet, if it is a known one. PROFINET is Ethernet. -->
  <let name="bus-of" value="function($object) {
    let $type := replace(string($apc-word($object, 'Type')), '[^a-z]', '')
    return if (matches($type, '^(profinet|ethernet(ip)?$|industrialethernet)')) then 'ethernet'
           else if (starts-with($type, 'profibus')) then 'profibus' else $type[. = ('mpi', 'asi', 'ethercat')]
  }"/>
  <let name="addressed-buses" value="('ethernet', 'profibus', 'mpi')"/>
  <let name="subnet-of" value="function($node) { $linked-to($node, 'Subnet')[1] }"/>

  <!-- A node's address, mask or router, if the project sets it, and not DHCP or the device. 0.0.0.0 stands for none. -->
  <let name="is-set-in-project" value="function($node) { not($apc-word($node, 'IpProtocolSelection') != 'project') }"/>
  <let name="setting-of" value="function($node, $name) { $apc-value($node, $name)[$is-set-in-project($node)][. != '0.0.0.0'] }"/>

  <!-- An IPv4 address as a number; and the number of addresses in the network of a mask. -->
  <let name="as-ip" value="function($text) {
    for $parts in $text[matches(., '^[0-9]{1,3}(\.[0-9]{1,3}){3}$')] ! array{tokenize(., '\.') ! xs:integer(.)}
    return ((($parts(1) * 256 + $parts(2)) * 256 + $parts(3)) * 256 + $parts(4))[max($parts?*) le 255]
  }"/>
  <let name="network-sizes" value="fold-left(1 to 31, [1], function($sizes, $bit) { array:append($sizes, 2 * $sizes($bit)) })?*"/>
  <let name="network-size" value="function($node) { ($as-ip($setting-of($node, 'SubnetMask')) ! (4294967296 - .))[. = $network-sizes] }"/>
  <let name="ip-of" value="function($node) { $as-ip($setting-of($node, 'NetworkAddress')) }"/>
  <!-- True if an address is outside the node's network; nothing if an address or the node's mask is absent or invalid. -->
  <let name="is-beyond" value="function($node, $ip) {
    for $own in $ip-of($node), $size in $network-size($node), $other in $ip return $own idiv $size != $other idiv $size
  }"/>

  <!-- For each subnet, a node of the IP network that most of its nodes are in. -->
  <let name="typical-nodes" value="
    let $networks := $grouped(for $node in $apc-objects('Node'), $subnet in $subnet-of($node), $size in $network-size($node)
                              return $ip-of($node) ! map:entry(generate-id($subnet) || ' ' || (. - . mod $size), $node))
    return map:merge(sort(map:keys($networks), (), function($key) { $ip-of($networks($key)[1]) - 4294967296 * count($networks($key)) })
                     ! map:entry(substring-before(., ' '), $networks(.)[1]))"/>

  <!-- The first node of its subnet that has the same address, or the same name. -->
  <let name="first-on-subnet" value="function($key-of) {
    $firsts-of(for $node in $apc-objects('Node'), $key in $key-of($node) return $subnet-of($node) ! map:entry(generate-id(.) || ' ' || $key, $node))
  }"/>
  <let name="address-rivals" value="$first-on-subnet(function($node) { ($ip-of($node), $setting-of($node, 'NetworkAddress'))[1] })"/>
  <let name="name-rivals" value="$first-on-subnet(function($node) { $apc-word($node, 'ProfinetDeviceName') })"/>
  <let name="in-other-device" value="function($node, $other) { $other[empty($apc-around(., 'Device') intersect $apc-around($node, 'Device'))] }"/>

  <rule context="*:InternalElement[$apc-kind(.) = 'Node'][exists($subnet-of(.))]">
    <let name="subnet" value="$subnet-of(.)"/>
    <let name="bus" value="($bus-of(.), $bus-of($subnet))[1]"/>
    <let name="rival" value="$in-other-device(., $address-rivals(generate-id(.)))"/>
    <let name="namesake" value="$in-other-device(., $name-rivals(generate-id(.)))"/>

    <p>A node is linked to a subnet of another bus type. PROFINET counts as Ethernet.</p>
    <p class="why">The node cannot be connected to that subnet. Ethernet and EtherCAT use the same cables, as do PROFIBUS and MPI, so for
      these pairs it is a warning. Link the node to a subnet of its bus, or correct the Type. We conclude this from the TIA Portal
      Openness manual (6.5.32).</p>
    <p class="unless">the Type of the node or the subnet is not Ethernet, EtherCAT, PROFIBUS, MPI or AS-i.</p>
    <assert id="apc-node-type" role="error" cc:related="$subnet" cc:related-message="the subnet" cc:value="$apc-value(., 'Type')"
            cc:role-here="'warning'[string-join(sort(($bus, $bus-of($subnet))), ' ') = ('ethercat ethernet', 'mpi profibus')]"
            test="not($bus-of(.) != $bus-of($subnet))">
      <value-of select="$apc-label(.)"/> is for <value-of select="$apc-value(., 'Type')"/>, and cannot be connected to
      <value-of select="$apc-name($subnet)"/>, which is for <value-of select="$apc-value($subnet, 'Type')"/>
      <emph>Hint:</emph> link it to a subnet of its bus, or mend the Type
    </assert>

    <p>A node on an Ethernet, PROFIBUS or MPI subnet has no NetworkAddress.</p>
    <p class="why">An importer then chooses an address itself; see the TIA Portal Openness manual (6.5.32). Give the node its
      address.</p>
    <p class="unless">its IpProtocolSelection has a value other than Project, so that it gets its address elsewhere. The rule also skips
      a node with a vendor's class that was not read.</p>
    <assert id="apc-node-address-missing" role="warning" cc:value="''"
            test="exists($apc-value(., 'NetworkAddress')) or not($bus = $addressed-buses and $is-set-in-project(.)) or $may-inherit(.)">
      <value-of select="$apc-label(.)"/> has no NetworkAddress, so an importer makes one up
      <emph>Hint:</emph> <value-of select="($rename-to(., 'NetworkAddress'), 'give its address on ' || $apc-name($subnet))[1]"/>
    </assert>

    <p>Nodes of two devices have the same NetworkAddress on one subnet.</p>
    <p class="why">At most one of them can be reached. On buses other than Ethernet, PROFIBUS and MPI it is a warning, since some of them
      number each IO system separately. Give one node a free address. EPLAN's checks P004072 and P004035 report this too.</p>
    <p class="unless">the address is 0.0.0.0, or is set by DHCP or on the device.</p>
    <assert id="apc-node-address-duplicate" role="error" cc:role-here="'warning'[not($bus = $addressed-buses)]" cc:related="$rival"
            cc:related-message="the first with it" cc:value="$apc-value(., 'NetworkAddress')" test="empty($rival)">
      <value-of select="$apc-label(.)"/> has the address <value-of select="$apc-value(., 'NetworkAddress')"/> of
      <value-of select="$apc-name($rival)"/>, so at most one of them can be reached
      <emph>Hint:</emph> give it an address that is free on <value-of select="$apc-name($subnet)"/>
    </assert>

    <p>Nodes of two devices have the same ProfinetDeviceName on one subnet. Letter case does not matter.</p>
    <p class="why">A PROFINET controller finds its devices by name, so it cannot tell the two apart. Give each device its own name. This
      rule is our own conclusion.</p>
    <assert id="apc-device-name-duplicate" role="error" cc:related="$namesake" cc:related-message="the first with it"
            cc:value="$apc-word(., 'ProfinetDeviceName')" test="empty($namesake)">
      <value-of select="$apc-label(.)"/> has the PROFINET name <value-of select="$quote($apc-value(., 'ProfinetDeviceName'))"/> of
      <value-of select="$apc-name($namesake)"/>, so the controller cannot tell them apart
      <emph>Hint:</emph> give it its own ProfinetDeviceName
    </assert>
  </rule>

  <rule context="*:InternalElement[$apc-kind(.) = 'Node'][($bus-of(.), $bus-of($subnet-of(.)))[1] = 'ethernet']">
    <let name="node" value="."/>
    <let name="bad" value="('NetworkAddress', 'SubnetMask', 'RouterAddress')[exists($setting-of($node, .)[not(matches(., ':.*:'))])]
                           [empty(if (. = 'SubnetMask') then $network-size($node) else $as-ip($setting-of($node, .)))]"/>
    <!-- The first node of the subnet's usual network, if this node is outside its network, and it is not inside this node's. -->
    <let name="typical" value="$typical-nodes(generate-id($subnet-of(.)))
                               [$is-beyond(., $ip-of($node)) and not($is-beyond($node, $ip-of(.)) = false())]"/>
    <let name="router" value="$setting-of(., 'RouterAddress')[$is-beyond($node, $as-ip(.))]"/>

    <p>The NetworkAddress, SubnetMask or RouterAddress of an Ethernet node is not valid in IPv4. Each must be four numbers from 0 to
      255. In a mask, all one bits must come before the zero bits.</p>
    <p class="why">No device accepts such a value. Write an address such as 192.168.0.1, or a mask such as 255.255.255.0. This rule is our
      own conclusion.</p>
    <p class="unless">the value is 0.0.0.0, or is set by DHCP or on the device. The rule also skips a value with two or more colons,
      which may be an IPv6 or a MAC address.</p>
    <assert id="apc-ip-invalid" role="error" cc:value="$bad" test="empty($bad)">
      <value-of select="$apc-label(.)"/> has
      <value-of select="string-join($bad ! ('the ' || . || ' ' || $quote($apc-value($node, .))), ' and ')"/>, which no device accepts
      <emph>Hint:</emph> give one of the form <value-of select="if ($bad[1] = 'SubnetMask') then '255.255.255.0' else '192.168.0.1'"/>
    </assert>

    <p>An Ethernet node is in another IP network than its router, or than most nodes of its subnet. A difference from most nodes is
      accepted if the node's own mask covers the first of those nodes.</p>
    <p class="why">The node cannot reach its router or those nodes. Give the node an address in the same network, or correct its
      SubnetMask. This rule is our own conclusion.</p>
    <p class="unless">an address or a mask that is needed for the comparison is missing, invalid, or not set in the project.</p>
    <assert id="apc-ip-range" role="warning" cc:related="$typical" cc:related-message="a node of the usual network"
            cc:value="$apc-value(., 'NetworkAddress')" test="empty(($typical, $router))">
      <value-of select="$apc-label(.)"/> has the address <value-of select="$apc-value(., 'NetworkAddress')"/>, and cannot reach
      <value-of select="if (exists($typical)) then $apc-name($typical) || ' at ' || $apc-value($typical, 'NetworkAddress') else 'its router at ' || $router"/>
      <emph>Hint:</emph> give both an address in one network, or mend the SubnetMask
    </assert>
  </rule>
</group>
