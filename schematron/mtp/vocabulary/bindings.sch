<?xml version="1.0" encoding="UTF-8"?>
<schema xmlns="http://purl.oclc.org/dsdl/schematron" xmlns:cc="urn:caexcheck:rules" queryBinding="xslt3">
  <title>How tags are bound to OPC UA items, and services to tags</title>

  <!-- A tag is a DataAssembly. Its attribute is a constant, or a link, which holds the ID of an interface of a server. -->
  <let name="link-types" value="$texts-that(function($outcome) { exists($paths-in($outcome)[ends-with(., '/IDLinkAttributeType')]) })"/>
  <let name="is-typed-as-link" value="function($attribute) {
    map:contains($link-types, string($attribute/@RefAttributeType)) or $attribute/@AttributeDataType = 'xs:IDREF'
  }"/>
  <let name="server-interfaces" value="map:merge(
    $mtp-objects(('server', 'other server')) ! descendant::*:ExternalInterface[not($is-deleted(.))]
    ! map:entry($mtp-key(., normalize-space(@ID)), .))"/>

  <!--
    A record for each link: its attribute, its value, and the item that it names, if any. An attribute that is not typed as a
    link is one if it holds a GUID, but not if that may be a text or a number on a name plate.
  -->
  <let name="tag-links" value="
    for $tag in $mtp-objects('tag') return
    let $is-plate := exists($mtp-paths($tag)[contains(., '/PeaElement') or contains(., 'String')])
    return for $attribute in $tag/*:Attribute[not(@Name = ('RefID', 'TagName', 'TagDescription') or @ChangeMode = 'delete')] return
    let $value := $said-by($attribute), $item := $value ! $server-interfaces($mtp-key($tag, .))
    return if (exists($item) or $is-typed-as-link($attribute) or (not($is-plate) and exists($value[not(. = $mtp-fillers)] ! $uuid(.))))
           then map{'attribute': $attribute, 'value': $value, 'item': $item} else ()"/>
  <let name="links-by-attribute" value="map:merge($tag-links ! map:entry(generate-id(?attribute), .))"/>
  <let name="link-in" value="function($attribute) { $links-by-attribute(generate-id($attribute)) }"/>

  <!-- Which way a value flows: the control system writes some attributes, and reads others. -->
  <let name="flows" value="map:merge((
    tokenize('CommandOp CommandExt ProcedureOp ProcedureExt VExt VOp VMan StateOffOp StateOpOp StateAutOp SrcIntOp SrcExtOp SrcManOp
              OpenOp CloseOp FwdOp RevOp StopOp ResetOp ApplyOp ApplyExt PosMan RpmMan SPMan MVMan ProcParamApplyExt ProcParamApplyOp
              ConfigParamApplyExt ConfigParamApplyOp InteractAnswerID') ! map:entry(., 'write'),
    tokenize('StateCur CommandEn ProcedureCur ProcedureReq VOut VReq VFbk WQC StateOpAct StateAutAct StateOffAct SrcIntAct SrcExtAct
              SrcManAct OpenFbk CloseFbk') ! map:entry(., 'read')))"/>
  <let name="flow-of" value="function($attribute) {
    if ($attribute/@Name = 'V') then 'write'[exists($mtp-paths($attribute/..)[ends-with(., 'ProcessValueIn')])]
    else $flows(string($attribute/@Name))
  }"/>

  <!-- For each OPC UA item: its namespace, identifier and access. -->
  <let name="addresses-of-items" value="map:merge($mtp-objects('item') ! map:entry(generate-id(.),
    map{'Namespace': $mtp-value(., 'Namespace'), 'Identifier': $mtp-value(., 'Identifier'), 'Access': $mtp-value(., 'Access')}))"/>
  <let name="item-address" value="function($item) { $item ! $addresses-of-items(generate-id(.)) }"/>

  <!-- A RefID is a key that all objects share which stand for one thing. Whatever lies in the list of instances may be its tag. -->
  <let name="ref-id" value="function($object) { $mtp-value($object, 'RefID')[not(. = $mtp-fillers)] }"/>
  <let name="tags-by-ref-id" value="$grouped(
    for $tag in $mtp-objects('tag') | $mtp-objects('instances')/*:InternalElement[not($is-deleted(.) or $is-mirror(.))]
    return $ref-id($tag) ! map:entry($mtp-key($tag, .), $tag))"/>
  <let name="tags-with" value="function($node, $key) { $key ! $tags-by-ref-id($mtp-key($node, .)) }"/>

  <!-- True if its package has objects of a kind, and no file that was not read. If a whole list is absent, that is the one finding. -->
  <let name="packages-with" value="map:merge(for $kind in ('tag', 'instances', 'server', 'other server')
    return map:entry($kind, distinct-values($rooted-files[exists($mtp-objects-in(.)($kind))] ! $manifest-of(.))))"/>
  <let name="package-has" value="function($node, $kinds) {
    $package-of($node) = $kinds ! $packages-with(.) and $is-whole-package($node)
  }"/>

  <!-- An importer reads the kind of a NodeId from the data type of Identifier, and wants xs:base64binary spelt so. -->
  <let name="keeps-node-kind" cc:adds-to="spelling-keepers" value="function($attribute) {
    $attribute/@Name = 'Identifier' and normalize-space($attribute/@AttributeDataType) = 'xs:base64binary'
  }"/>
</schema>
