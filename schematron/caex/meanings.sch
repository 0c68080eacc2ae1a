<?xml version="1.0" encoding="UTF-8"?>
<!-- A $word that this file does not define is in the folder "vocabulary" beside it, or in the one above. -->
<group xmlns="http://purl.oclc.org/dsdl/schematron" xmlns:cc="urn:caexcheck:rules">
  <title>Roles and mappings</title>

  <!-- A semantic reference as its dictionary and its code. The dictionary is the supplier of an IRDI, or the host of an address. -->
  <let name="meanings-of" value="function($definitions-found) {
    for $written in $definitions-found ! *:RefSemantic/@CorrespondingAttributePath[normalize-space()] ! string(.) return
      $split-identifier($written) ! (if (?supplier != '') then map{'dictionary': ?supplier, 'code': ?code}
        else map{'dictionary': string(substring-before(?code, '/')[contains($written, '://')]), 'code': ?code})
  }"/>
  <!--
    How two role attributes differ. In "meaning": if one dictionary gives them two codes or, without such a dictionary, if their data
    types are two of number, boolean and calendar. In "type": if those are of other unlike families, or their attribute types are unrelated.
  -->
  <let name="difference" value="function($these, $those) {
    let $types := ($these[self::*:AttributeType][1], $those[self::*:AttributeType][1]),
        $these-mean := $meanings-of($these), $those-mean := $meanings-of($those),
        $sorts := ($first-type($these), $first-type($those)) ! replace($data-types(.), 'integer|decimal|floating', 'number')
    return if ($these-mean?dictionary = $those-mean?dictionary)
           then 'meaning'[not($these-mean ! (?dictionary || '#' || ?code) = $those-mean ! (?dictionary || '#' || ?code))]
           else if ($sorts[1] != $sorts[2])
           then (if (every $sort in $sorts satisfies $sort = ('number', 'boolean', 'calendar')) then 'meaning' else 'type')
           else 'type'[count($types) = 2 and empty($types[1] intersect $those) and empty($types[2] intersect $these)]
  }"/>

  <let name="name-key" value="function($name) { $path-key($split-path(string($name))?names) }"/>
  <!-- The mappings of a role of an element, less the inherited ones that the element states anew. -->
  <let name="explicit-of" value="function($role, $element) {
    let $anew := $element/*[not($role/.. is $element)][$reference-of(.) = $reference-of($role)] ! $mappings-of(.) ! $name-key(@RoleAttributeName)
    return $mappings-of($role)[not(@ChangeMode = 'delete' or $name-key(@RoleAttributeName) = $anew)]
  }"/>
  <!-- True if a role leaves its attribute of a name to the implicit mapping. Its supported twin shares its mappings. -->
  <let name="maps-implicitly" value="function($role, $key, $element) {
    not($roles-in-force($element)[$reference-of(.) = $reference-of($role)] ! $explicit-of(., $element) ! $name-key(@RoleAttributeName) = $key)
  }"/>

  <!-- For an explicit mapping: each earlier one, and each role with an implicit one, that leads to the same attribute and differs. -->
  <let name="clashes-of-mapping" value="function($mapping, $element) {
    let $role := $roles-of($mapping/..)[1], $name := string($mapping/@SystemUnitAttributeName), $key := $name-key($name),
        $own := $mapped(string($mapping/@RoleAttributeName), $role-side($role))
    return for $other in $roles-in-force($element)[exists($own)],
               $rival in ($explicit-of($other, $element)[$name-key(@SystemUnitAttributeName) = $key]
                                                        [if ($other/.. is $element) then $role/.. is $element and . &lt;&lt; $mapping else true()],
                          $other[$maps-implicitly(., $key, $element)])
    return $difference($own, $mapped(string(($rival/@RoleAttributeName, $name)[1]), $role-side($other)))
           ! map{'in': ., 'name': $name, 'role-attribute': string($mapping/@RoleAttributeName), 'rival': $rival}
  }"/>

  <!-- For an element: each attribute whose name one of its own roles uses otherwise than an earlier role, or an inherited mapping. -->
  <let name="clashes-of-element" value="function($element) {
    let $roles := $roles-in-force($element) return (
      for $at in (2 to count($roles))[subsequence($roles, ., 1)/.. is $element],
          $names in $role-side($roles[$at])/*:Attribute/descendant-or-self::*:Attribute[*:RefSemantic or @RefAttributeType or @AttributeDataType]
                    ! [$attribute-path(.)]
      return let $key := $path-key($names?*), $own := $attributes-at($role-side($roles[$at]), $names?*),
                 $attribute := $attributes-at(($element, $inherited-holders($element), $lineage($class-of($element))), $names?*)[1]
      return for $other in subsequence($roles, 1, $at - 1)[exists($attribute)]
                           [$maps-implicitly(., $key, $element) and $maps-implicitly($roles[$at], $key, $element)]
      return $difference($own, $attributes-at($role-side($other), $names?*))[. = 'meaning']
             ! map{'in': ., 'name': string-join($names?*, '/'), 'role-attribute': string-join($names?*, '/'), 'rival': $other,
                   'place': $attribute[$holder-of(.) is $element]},
      $roles[not(.. is $element)] ! $explicit-of(., $element) ! $clashes-of-mapping(., $element)[?rival/.. is $element])
  }"/>

  <rule context="*:AttributeNameMapping[normalize-space(@SystemUnitAttributeName)][not($is-deleted(.))]
                 | *:InternalElement[(*:RoleRequirements | *:SupportedRoleClass)[2] or map:contains($redefinitions, generate-id(.))]">
    <let name="clashes" value="if (self::*:InternalElement) then $clashes-of-element(.) else $clashes-of-mapping(., $roles-of(..)[1]/..)"/>
    <let name="conflict" value="$clashes[?in = 'meaning'][1]"/>

    <p>Two role attributes that mean different things are mapped to the same attribute of an element. They mean different things
      if one dictionary gives them different codes in RefSemantic. If they have no dictionary in common, their data types decide:
      a number, a boolean and a date or time are three different things. A role attribute that has the same name as the element's
      attribute is mapped without a MappingObject, so it counts too. Inherited roles and mappings also count.</p>
    <p class="why">The attribute has only one value, and that value cannot be right for both roles. Give the element one attribute
      for each meaning, and map each of them in a MappingObject.</p>
    <p class="unless">the role or the mapping is marked as deleted. Codes from two different dictionaries, such as ECLASS and the
      IEC CDD, are not compared, because they may mean the same.</p>
    <assert id="mapping-conflict" role="error" cc:clause="A.2.11" subject="$conflict?place" cc:value="$conflict?name, $conflict?role-attribute"
            cc:related="$conflict?rival" cc:related-message="the other role attribute is mapped here" test="empty($conflict)">
      <value-of select="$quote($conflict?name)"/> stands for the role attribute <value-of select="$quote($conflict?role-attribute)"/>,
      and for another of a different type or meaning
      <emph>Hint:</emph> give the element one attribute for each meaning, and map each in a MappingObject
    </assert>

    <p>Two role attributes of different types are mapped to the same attribute of an element. Either their data types are of
      different kinds, such as text and number, or neither attribute type derives from the other.</p>
    <p class="why">The file does not say whether the two mean the same, so one value may not fit both roles. If they mean the
      same, give both the same RefSemantic. If not, give the element one attribute for each.</p>
    <p class="unless">both role attributes have a RefSemantic from the same dictionary, or mapping-conflict already reports the
      case. It is also not checked when both are mapped only by having the same name, or when the role or the mapping is marked as
      deleted.</p>
    <assert id="mapping-types-differ" role="warning" cc:clause="A.2.11" cc:value="$clashes[1] ! (?name, ?role-attribute)"
            cc:related="$clashes[1]?rival" cc:related-message="the other role attribute is mapped here"
            test="empty($clashes) or exists($conflict)">
      <value-of select="$quote($clashes[1]?name)"/> stands for the role attribute <value-of select="$quote($clashes[1]?role-attribute)"/>,
      and for another of a different type
      <emph>Hint:</emph> if they mean the same, give both one RefSemantic; otherwise give the element one attribute for each
    </assert>
  </rule>
</group>
