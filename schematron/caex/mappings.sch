<?xml version="1.0" encoding="UTF-8"?>
<!-- A $word that this file does not define is in the folder "vocabulary" beside it, or in the one above. -->
<group xmlns="http://purl.oclc.org/dsdl/schematron" xmlns:cc="urn:caexcheck:rules">
  <title>Roles and mappings</title>

  <let name="whose-side" value="function($side) {
    if (starts-with(name($side), 'Role')) then 'the role ' || $quote($reference-of($mapped-object($side)))
    else $label($mapped-object($side))
  }"/>

  <!-- A side is judged if it is stated, is not deleted, and every class that it could inherit from is at hand. -->
  <let name="can-be-judged" value="function($side) {
    normalize-space($side) != '' and not($is-deleted($side))
    and exists($mapped-object($side)) and (every $object in $mapped-object($side) ! (., $hosts-of(.)) satisfies $is-complete($object))
  }"/>



  <rule context="*:AttributeNameMapping/@RoleAttributeName[$can-be-judged(.)] | *:AttributeNameMapping/@SystemUnitAttributeName[$can-be-judged(.)]">
    <let name="holders" value="$holders-for(.)"/>

    <p>A side of an attribute mapping names no attribute. One side needs an attribute of the element or its class, the other one
      of the role or its requirements, inherited ones too. Its path may start with the element's ID or the role. A side is exempt
      if it is blank or marked as deleted, or if a class or type that could give the attribute is not at hand.</p>
    <assert id="mapping-attribute-unresolved" role="error" cc:clause="A.2.11"
            test="exists($names-meant(.) ! $mapped(., $holders)) or $may-be-hidden(string(.), $holders)">
      <value-of select="name()"/> <value-of select="$quote(.)"/> is no attribute of <value-of select="$whose-side(.)"/>
      <emph>Hint:</emph>
      <value-of select="let $near := $spellings(string(.))
                        return (($holders ! *:Attribute/@Name)[$spellings(string(.)) = $near][not($is-deleted(.))]
                                [exists($mapped(string(.), $holders))] ! ('did you mean ' || $quote(.) || '?'),
                                'write a name, a path such as Position/x, or an interface''s ID and a name')[1]"/>
    </assert>
  </rule>

  <rule context="*:InterfaceIDMapping/@RoleInterfaceID[normalize-space()] | *:InterfaceIDMapping/@SystemUnitInterfaceID[normalize-space()]
                 | *:InterfaceNameMapping/@RoleInterfaceName[normalize-space()] | *:InterfaceNameMapping/@SystemUnitInterfaceName[normalize-space()]">
    <let name="interfaces" value="$interfaces-of($holders-for(.))"/>
    <!-- The side as it is written, and without brackets, alias, or a leading ID of the element or path of the role. -->
    <let name="meant" value="$names-meant(.), $split-path(string(.))[empty(?alias)]?names, $behind-alias(string(.), .) ! (., $split-path(.)?names)"/>
    <let name="all-are-known" value="$can-be-judged(.) and ($is-2.15 or empty($interfaces[not($is-complete(.))]))"/>
    <let name="belongs-elsewhere" value="not($is-2.15 or $is-deleted(.)) and exists($by-id($file-of(.))(string(.))[ancestor::*:InstanceHierarchy])"/>

    <p>A side of an interface mapping is no interface of the role, or of the element. Both sides are given by ID or, in CAEX 2.15,
      by name. Once an element has its own copy of an interface of its class, only the ID of the copy will do. A side that is
      marked as deleted is exempt. So is one for which a class is not at hand, unless, in CAEX 3.0, it is the ID of another object
      in a hierarchy of its file.</p>
    <assert id="mapping-interface-unresolved" role="error" cc:clause="A.2.11" cc:applies="$can-be-judged(.)"
            test="$interfaces ! (if ($is-2.15) then @Name else @ID) = $meant or not($all-are-known or $belongs-elsewhere)">
      <value-of select="name()"/> <value-of select="$quote(.)"/> is no interface of <value-of select="$whose-side(.)"/>
      <emph>Hint:</emph>
      <value-of select="let $names := (string(.), $by-id($file-of(.))(string(.))/@Name)
                        return ($split-path(string(.))[?names = $interfaces/@ID]?alias ! ('this file declares no alias ' || $quote(.)),
                                $interfaces[@Name = $names]/@ID ! ('write its ID, ' || $quote(.)),
                                'write the ' || (if ($is-2.15) then 'name' else 'ID') || ' of one of its ExternalInterfaces')[1]"/>
    </assert>
  </rule>

  <rule context="*:AttributeNameMapping[not($is-deleted(.))] | *:InterfaceIDMapping[not($is-deleted(.))] | *:InterfaceNameMapping[not($is-deleted(.))]">
    <let name="blank" value="@*[starts-with(name(), 'Role') or starts-with(name(), 'SystemUnit')][not(normalize-space())] ! name()"/>

    <p>A side of a mapping is blank. Each side gives a name or an ID; only a link may leave one open. In CAEX 2.15 it is a
      warning. A mapping that is marked as deleted is exempt.</p>
    <assert id="mapping-side-empty" role="error" cc:role-in-2.15="warning" cc:clause="A.2.11" cc:value="sort($blank)" test="empty($blank)">
      <value-of select="local-name()"/> has a blank <value-of select="string-join(sort($blank), ' and ')"/>
      <emph>Hint:</emph> name both sides, or remove the mapping
    </assert>
  </rule>
</group>
