<?xml version="1.0" encoding="UTF-8"?>
<!-- A $word that this file does not define is in the folder "vocabulary" beside it, or in the one above. -->
<group xmlns="http://purl.oclc.org/dsdl/schematron" xmlns:cc="urn:caexcheck:rules">
  <title>MTP: servers and items</title>

  <let name="children-of-kind" value="function($parents, $kind) { $parents/*:InternalElement[$mtp-kind(.) = $kind] }"/>

  <!-- What is wrong with an item, in words; and the items that each finding stands for. -->
  <let name="lacked-by" value="function($item) {
    let $address := $item-address($item) return string-join(('Namespace', 'Identifier')[empty($address(.))], ' and no ')[. != '']
  }"/>
  <let name="misformed-in" value="function($item) {
    let $address := $item-address($item)
    return string-join(('an index as its Namespace'[matches($address?Namespace, '^(ns=)?[0-9]+$')],
                        'a prefix in its Identifier'[matches($address?Identifier, '^(nsu?=[^;]*;|[sigb]=)')]), ' and ')[. != '']
  }"/>
  <let name="bad-access-of" value="function($item) {
    let $access := $item-address($item)?Access
    return if (exists($access)) then ('the Access ' || $quote($access))[not($as-whole($access) = (0, 1, 2, 3))]
           else 'no Access'[not($mtp-generation($item) = ('early 2.0', '2.0'))]
  }"/>
  <let name="odd-type-of" value="function($item) {
    $item/*:Attribute[@Name = 'Identifier'][not(@ChangeMode = 'delete')][1]/@AttributeDataType ! normalize-space(.)
    [not(. = ('', 'xs:string', 'xs:ID', 'xs:int', 'xs:base64binary', 'xs:base64Binary'))]
  }"/>
  <let name="items-by" value="function($fault) {
    $by-cause(for $item in $mtp-objects('item') return $fault($item) ! map:entry($file-of($item) || ., $item))
  }"/>
  <let name="incomplete-items" value="$items-by($lacked-by)"/>
  <let name="misformed-items" value="$items-by($misformed-in)"/>
  <let name="mistyped-items" value="$items-by($odd-type-of)"/>
  <let name="items-with-bad-access" value="$items-by($bad-access-of)"/>

  <rule context="*:InternalElement[$mtp-kind(.) = 'root'][$mtp-generation(.) != '2.0']">
    <let name="sets" value="$children-of-kind(., 'communication')"/>
    <let name="counts" value="(['CommunicationSet', count($sets)], ['SourceList', count($children-of-kind($sets, 'sources'))],
                               ['InstanceList', count($children-of-kind($sets, 'instances'))])"/>
    <let name="wrong" value="$counts[?2 != 1][1]"/>

    <p>A module does not have exactly one CommunicationSet, with one SourceList and one InstanceList. The rule also reports a
      CommunicationSet without an OPC UA server.</p>
    <p class="why">These lists hold the servers and the tags. Without them, the importer Orchestrion refuses the file, and the importer
      PiMAd stops. If only the server is missing, this is a warning. Put the OPCUAServer into the SourceList, and the tags into the
      InstanceList.</p>
    <p class="unless">the package is of generation 2.0, which uses aspects (references to separate hierarchies) in place of these lists,
      or one of its files was not read.</p>
    <assert id="mtp-communication-set" role="error" cc:role-here="'warning'[empty($wrong)]" cc:value="$wrong?*"
            test="(empty($wrong) and exists($sets/descendant::*:InternalElement[$mtp-kind(.) = 'server'])) or not($is-whole-package(.))">
      Module <value-of select="$quote(@Name)"/> has
      <value-of select="if (empty($wrong)) then 'no OPC UA server, so nothing can connect to it'
                        else (if ($wrong?2 = 0) then 'no ' || $wrong?1 else $wrong?2 || ' ' || $wrong?1 || 's') || ', so the import stops'"/>
      <emph>Hint:</emph> give it one CommunicationSet, with a SourceList that holds the OPCUAServer and an InstanceList that holds the tags
    </assert>
  </rule>

  <rule context="*:InternalElement[$mtp-kind(.) = 'server']">
    <let name="endpoint" value="$mtp-value(., 'Endpoint')"/>
    <let name="form" value="'^(opc\.(tcp|wss|https)|https?)://([^\s/@]+@)?(\[[0-9a-f:.%\w]+\]|[^\s/:@\[\]]+)(:([0-9]{1,5}))?(/.*)?$'"/>
    <!-- The host of a well-formed Endpoint whose port is at most 65535; otherwise nothing. -->
    <let name="host" value="$endpoint[matches(., $form, 'i')][not(number(replace(., $form, '$6', 'i')) gt 65535)]
                            ! lower-case(replace(., $form, '$4', 'i'))"/>

    <p>The Endpoint of an OPC UA server is empty, or is not an address such as opc.tcp://host:4840. An address that begins with opc.wss,
      opc.https, http or https is accepted too, and so is one without a port. caexcheck never contacts the address.</p>
    <p class="why">The control system cannot connect to the module. The importer Orchestrion refuses an empty Endpoint, and no client
      can open a malformed one. Enter the address of the module's controller.</p>
    <assert id="mtp-endpoint-invalid" role="error" cc:value="$endpoint" test="exists($host)">
      <value-of select="$mtp-label(.)"/> has
      <value-of select="if (empty($endpoint)) then 'no Endpoint' else 'the malformed Endpoint ' || $quote($endpoint)"/>,
      so the control system cannot connect to the module
      <emph>Hint:</emph> <value-of select="($rename-to(., 'Endpoint'), 'write it as opc.tcp://host:4840')[1]"/>
    </assert>

    <p>The Endpoint of an OPC UA server is a local address, such as localhost or 127.0.0.1.</p>
    <p class="why">The control system would connect to itself. That suits a simulation, but not a real module. For a real module, enter
      the address of its controller. For a simulation, you need not change anything. This rule is our own conclusion.</p>
    <assert id="mtp-endpoint-loopback" role="note" cc:value="$endpoint"
            test="not(matches($host, '^(localhost|127(\.[0-9]+){3}|0\.0\.0\.0|\[::1?\])$'))">
      <value-of select="$mtp-label(.)"/> has the Endpoint <value-of select="$quote($endpoint)"/>, so the control system would call itself
      <emph>Hint:</emph> give the address of the module's controller
    </assert>
  </rule>

  <!-- Ten or more items with one fault are one finding. -->
  <rule context="*:ExternalInterface[$mtp-kind(.) = 'item']">
    <let name="incomplete" value="$incomplete-items(generate-id(.))"/>
    <let name="misformed" value="$misformed-items(generate-id(.))"/>
    <let name="mistyped" value="$mistyped-items(generate-id(.))"/>
    <let name="inaccessible" value="$items-with-bad-access(generate-id(.))"/>

    <p>An OPC UA item has no Namespace or no Identifier. An interface of an OPC UA server counts as an item even if it has no class.</p>
    <p class="why">The two values together name the node on the server. Without them, the importer Orchestrion refuses the file, and the
      importer Polaris cannot find the node. Set both in the tool that exports the package.</p>
    <assert id="mtp-item-incomplete" role="error" cc:value="$lacked-by(.)" cc:covers="$incomplete" test="empty($incomplete)">
      <value-of select="$mtp-label(.) || $one-of-many($incomplete, 'items')"/> has no <value-of select="$lacked-by(.)"/>,
      so the control system cannot read or write it
      <emph>Hint:</emph> set the server's namespace in the tool that exports the package, and give each item the identifier of its node
    </assert>

    <p>An OPC UA item has an index as its Namespace, or a prefix such as "ns=3;s=" in its Identifier.</p>
    <p class="why">An importer may not find the node. An index can change when the server restarts, and the importer Polaris looks a
      namespace up by its name. Give the name of the namespace, which need not be a URL, and the identifier without a prefix.</p>
    <assert id="mtp-nodeid-form" role="warning" cc:value="$misformed-in(.)" cc:covers="$misformed" test="empty($misformed)">
      <value-of select="$mtp-label(.) || $one-of-many($misformed, 'items')"/> has <value-of select="$misformed-in(.)"/>,
      so an importer may not find its node
      <emph>Hint:</emph> give the name of the namespace, and the bare identifier
    </assert>

    <p>The Identifier of an OPC UA item has a data type that stands for no kind of NodeId, which is the address of a value on the
      server.</p>
    <p class="why">An importer reads the kind of the NodeId from this data type, and the importer Orchestrion accepts only four data
      types. Write xs:string, xs:int, xs:ID for a GUID, or xs:base64binary.</p>
    <p class="unless">the Identifier states no data type.</p>
    <assert id="mtp-identifier-type" role="warning" cc:value="$odd-type-of(.)" cc:covers="$mistyped" test="empty($mistyped)">
      <value-of select="$mtp-label(.) || $one-of-many($mistyped, 'items')"/> has an Identifier of the type <value-of select="$odd-type-of(.)"/>,
      which is no kind of NodeId
      <emph>Hint:</emph> write xs:string, xs:int, xs:ID for a GUID, or xs:base64binary
    </assert>

    <p>The Access of an OPC UA item is missing, or is not 0, 1, 2 or 3.</p>
    <p class="why">An importer cannot tell whether it may read or write the item. The standard library and the importer Orchestrion know
      only these values. Write 1 for read, 2 for write, 3 for both, or 0 for neither.</p>
    <p class="unless">the Access is missing in a package of generation 2.0 or later, where it is optional.</p>
    <assert id="mtp-access-invalid" role="error" cc:value="$bad-access-of(.)" cc:covers="$inaccessible" test="empty($inaccessible)">
      <value-of select="$mtp-label(.) || $one-of-many($inaccessible, 'items')"/> has <value-of select="$bad-access-of(.)"/>,
      so an importer cannot tell whether to read or write it
      <emph>Hint:</emph> write 1 to read, 2 to write, 3 for both, or 0 for neither
    </assert>
  </rule>
</group>
