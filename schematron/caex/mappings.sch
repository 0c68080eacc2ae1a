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

    <p>One side of an AttributeNameMapping names an attribute that does not exist. SystemUnitAttributeName must name an attribute of the
      element or of its class. RoleAttributeName must name an attribute of the role class or of the RoleRequirements. Inherited attributes
      count. A name that starts with the ID of the element or the path of the role is accepted too.</p>
    <p class="why">An importer cannot tell which attribute of the element serves the role. Correct the name, or add the attribute.
      Write a nested attribute as a path, such as Position/x.</p>
    <p class="unless">the side is blank, the mapping is marked as deleted, or a class or attribute type that could have the
      attribute was not found.</p>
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

    <p>One side of an interface mapping names an interface that the role or the element does not have. CAEX 3.0 names both
      interfaces by ID, and CAEX 2.15 by name. If an element has its own copy of an interface of its class, the mapping must use
      the ID of the copy.</p>
    <p class="why">An importer cannot tell which interface of the element serves the role. Write the ID, or in CAEX 2.15 the name,
      of the interface that you mean.</p>
    <p class="unless">the side is blank, the mapping is marked as deleted, or a class that could have the interface was not found.
      In CAEX 3.0, the ID of some other object in a hierarchy of the same file is reported even without that class.</p>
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

    <p>One side of a mapping is blank.</p>
    <p class="why">A mapping needs a name or an ID on both sides, or it maps nothing. Only a link may leave a side open. Fill in
      both sides, or remove the mapping. In CAEX 2.15 this is a warning.</p>
    <p class="unless">the mapping is marked as deleted.</p>
    <assert id="mapping-side-empty" role="error" cc:role-in-2.15="warning" cc:clause="A.2.11" cc:value="sort($blank)" test="empty($blank)">
      <value-of select="local-name()"/> has a blank <value-of select="string-join(sort($blank), ' and ')"/>
      <emph>Hint:</emph> name both sides, or remove the mapping
    </assert>
  </rule>
</group>
