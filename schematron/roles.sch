<?xml version="1.0" encoding="UTF-8"?>
<pattern xmlns="http://purl.oclc.org/dsdl/schematron" xmlns:cc="urn:caexcheck:rules" id="roles">
  <title>Roles and mappings</title>

  <!-- Of a RoleRequirements or SupportedRoleClass: all that defines the role's members. -->
  <let name="role-side" value="function($role) {
    $role, $role/self::*:SupportedRoleClass/../*:RoleRequirements[@RefBaseRoleClassPath = $role/@RefRoleClassPath],
    $lineage($class-of($role))
  }"/>

  <!-- The roles that a MappingObject speaks of, and the reverse. In CAEX 2.15 it may sit on the element, for all its roles. -->
  <let name="roles-of" value="function($mapping-object) {
    $mapping-object/.. ! (if (self::*:InternalElement) then (*:RoleRequirements, *:SupportedRoleClass) else .)
  }"/>
  <let name="mappings-of" value="function($role) {
    ($role, $role/self::*:RoleRequirements/..) ! *:MappingObject/*:AttributeNameMapping
  }"/>

  <!-- A mapped name. Tools for CAEX 2.15 also join nested names with a point, and put "Role." before them. -->
  <let name="readings" value="function($stated-name) {
    $stated-name, $stated-name[$is-2.15][contains(., '.')] ! (., substring-after(., '.')) ! (., translate(., '.', '/'))
  }"/>

  <!-- The interfaces of such a side, nested ones too, less those that are redefined as deleted. -->
  <let name="interfaces-of" value="function($sources) {
    let $direct := for $source in $sources return
          let $live := $source/*:ExternalInterface[not(@ChangeMode = 'delete')]
          return ($live, $source/*:ExternalInterface[@ChangeMode = 'delete'][not(@Name = $live/@Name)]),
        $gone := $direct[@ChangeMode = 'delete']/@Name,
        $kept := ($direct[not(@Name = $gone)],
                  for $name in distinct-values($gone) return $surviving($direct[@Name = $name]))
    return $kept ! descendant-or-self::*:ExternalInterface ! (., $lineage($class-of(.)) ! *:ExternalInterface)
  }"/>

  <!-- The definitions of the attribute that "name", "outer/inner" or "interfaceID/name" means on a side. -->
  <let name="mapped" value="function($mapped-name, $members) {
    let $names := $split-path($mapped-name) ! (if (?bracketed) then ?names else tokenize($mapped-name, '/')),
        $direct := $attributes-at($members, $names)
    return if (exists($direct) or count($names) lt 2) then $direct[exists($names)] else (
      $attributes-at($members, $mapped-name),
      for $length in 1 to count($names) - 1,
          $port in $interfaces-of($members)[@ID = string-join(subsequence($names, 1, $length), '/') ! (., substring-after(., '@'))]
      return $attributes-at(($port, $master-of($port), $lineage($class-of($port))), subsequence($names, $length + 1)))
  }"/>

  <!-- True if something on the way to a mapped attribute has a class or type that is not at hand. -->
  <let name="may-be-hidden" value="function($sought, $searched) {
    let $names := $split-path($sought)?names
    return exists((for $length in 1 to count($names) - 1
                   return ($interfaces-of($searched)[@ID = string-join(subsequence($names, 1, $length), '/')],
                           $mapped(string-join(subsequence($names, 1, $length), '/'), $searched)[self::*:Attribute]))
                  [not($is-complete(.))])
  }"/>

  <!-- True if two role attributes differ in semantics or, unless both state those, in data type or attribute type. -->
  <let name="differ" value="function($these, $those) {
    let $types := ($these[self::*:AttributeType][1], $those[self::*:AttributeType][1]),
        $these-mean := $these ! *:RefSemantic/@CorrespondingAttributePath[normalize-space()],
        $those-mean := $those ! *:RefSemantic/@CorrespondingAttributePath[normalize-space()]
    return if (exists($these-mean) and exists($those-mean)) then not($these-mean = $those-mean)
           else $first-type($these) != $first-type($those)
                or (count($types) = 2 and empty($types[1] intersect $those) and empty($types[2] intersect $these))
  }"/>

  <!-- The names of top-level role attributes that may carry a constraint. Other values need no search. -->
  <let name="constrained-names" value="map:merge(
    ($classes[self::*:RoleClass], $files ! $document(.)?node ! descendant::*:RoleRequirements)
    ! *:Attribute[descendant-or-self::*[self::*:Constraint or @RefAttributeType]] ! map:entry(string(@Name), true()))"/>

  <let name="has-mappings" value="count($checked-files ! $document(.)?node ! descendant::*:MappingObject) gt 0"/>

  <!-- The definitions of the role attributes that an element's attribute stands for, by mapping or by name. -->
  <let name="required-of" value="function($actual, $element) {
    for $played in ($element/*:RoleRequirements, $element/*:SupportedRoleClass)
    return let $mappings := $mappings-of($played),
               $by-name := if ($holder-of($actual) is $element)
                           then $attributes-at($role-side($played), $attribute-path($actual)) else ()
    return ($mappings[$mapped(string(@SystemUnitAttributeName), $element)[1] is $actual]
              ! $mapped(string(@RoleAttributeName), $role-side($played)),
            if (exists($mappings[$mapped(string(@RoleAttributeName), $role-side($played))[1] is $by-name[1]]))
            then () else $by-name)
  }"/>

  <rule context="*[local-name() = $open-kinds]//* | *[local-name() = $open-kinds]//@*"><p>Not CAEX content.</p></rule>

  <rule context="*:AttributeNameMapping/@RoleAttributeName | *:AttributeNameMapping/@SystemUnitAttributeName
                 | *:InterfaceIDMapping/@RoleInterfaceID | *:InterfaceIDMapping/@SystemUnitInterfaceID
                 | *:InterfaceNameMapping/@RoleInterfaceName | *:InterfaceNameMapping/@SystemUnitInterfaceName">
    <let name="stated-role" value="$roles-of(parent::*/parent::*)"/>
    <let name="of-role" value="starts-with(name(), 'Role')"/>
    <let name="whose" value="if ($of-role) then $stated-role else ../../.. ! (self::*:InternalElement, parent::*)[1]"/>
    <let name="holding" value="if ($of-role) then $stated-role ! $role-side(.) else ($whose, $lineage($class-of($whose)))"/>
    <let name="meant" value="let $written := string(.) return ($readings($written),
      ($whose/@ID, $whose[$of-role] ! $reference-of(.)) ! (. || '/')[$written != .][starts-with($written, .)] ! substring-after($written, .))"/>
    <let name="can-judge" value="normalize-space(.) != '' and not($is-deleted(.)) and exists($whose) and empty($whose[not($is-complete(.))])"/>
    <let name="is-attribute" value="exists(parent::*:AttributeNameMapping)"/>
    <let name="owner" value="if ($of-role) then 'the role ' || $quote($reference-of($stated-role)) else $label($whose)"/>

    <p>A side of an attribute mapping names no attribute. The attribute may be the element's own, in the
      requirements, or of the class or role, inherited ones too. Its path may start with the element's ID or the role.</p>
    <assert id="mapping-attribute-unresolved" role="error" cc:clause="A.2.11" cc:applies="$is-attribute and $can-judge"
            test="not($is-attribute and $can-judge) or exists($meant ! $mapped(., $holding)) or $may-be-hidden(string(.), $holding)">
      <value-of select="name()"/> <value-of select="$quote(.)"/> is no attribute of <value-of select="$owner"/>
      <emph>Hint:</emph>
      <value-of select="let $near := $spellings(string(.))
                        return (($holding ! *:Attribute/@Name)[$spellings(string(.)) = $near][not($is-deleted(.))]
                                [exists($mapped(string(.), $holding))] ! ('did you mean ' || $quote(.) || '?'),
                                'write a name, a path such as Position/x, or an interface''s ID and a name')[1]"/>
    </assert>

    <p>A side of an interface mapping is no interface of the role, or of the element. Both sides are
      given by ID or, in CAEX 2.15, by name.</p>
    <assert id="mapping-interface-unresolved" role="error" cc:clause="A.2.11" cc:applies="not($is-attribute) and $can-judge"
            test="$is-attribute or not($can-judge)
                  or $interfaces-of($holding) ! (if ($is-2.15) then @Name else @ID) = ($meant, $split-path(string(.))?names)
                  or (not($is-2.15) and exists($interfaces-of($holding)[not($is-complete(.))]))">
      <value-of select="name()"/> <value-of select="$quote(.)"/> is no interface of <value-of select="$owner"/>
      <emph>Hint:</emph>
      <value-of select="let $name := string(.)
                        return ($interfaces-of($holding)[@Name = $name]/@ID ! ('write its ID, ' || $quote(.)),
                                'write the ' || (if ($is-2.15) then 'name' else 'ID') || ' of one of its ExternalInterfaces')[1]"/>
    </assert>
  </rule>

  <rule context="*:AttributeNameMapping[normalize-space(@SystemUnitAttributeName)][not($is-deleted(.))]">
    <let name="mapping" value="."/>
    <let name="mapped-role" value="$roles-of(parent::*)[1]"/>
    <let name="unit-name" value="string(@SystemUnitAttributeName)"/>
    <let name="unit-path" value="$path-key($split-path($unit-name)?names)"/>
    <let name="source" value="$mapped(string(@RoleAttributeName), $role-side($mapped-role))"/>
    <let name="rivals" value="
      for $other in $mapped-role/../(*:RoleRequirements | *:SupportedRoleClass)[not($is-deleted(.))]
      return let $explicit := $mappings-of($other)[not(@ChangeMode = 'delete')]
      return ($explicit[$path-key($split-path(string(@SystemUnitAttributeName))?names) = $unit-path][. &lt;&lt; $mapping]
                [$differ($source, $mapped(string(@RoleAttributeName), $role-side($other)))],
              $other[not($explicit ! $path-key($split-path(string(@RoleAttributeName))?names) = $unit-path)]
                [. is $mapped-role or not(@RefRoleClassPath = $mapped-role/../*:RoleRequirements/@RefBaseRoleClassPath
                                          or $reference-of(.) = $reference-of($mapped-role))]
                [$differ($source, $mapped($unit-name, $role-side($other)))])"/>

    <p>Role attributes of different meaning map to one attribute. Semantic references decide that; without them, data
      types and attribute types do. A role's attribute of the same name is mapped implicitly, and counts too.</p>
    <assert id="mapping-conflict" role="error" cc:clause="A.2.11" cc:applies="exists($source)"
            cc:related="$rivals[1]" cc:related-message="the other role attribute is mapped here" test="empty($rivals)">
      <value-of select="$quote($unit-name)"/> stands for the role attribute <value-of select="$quote(@RoleAttributeName)"/>,
      and for another of a different type or meaning
      <emph>Hint:</emph> give the element one attribute for each meaning
    </assert>
  </rule>

  <rule context="*:Attribute[*:Value or *:DefaultValue]
                   [boolean($has-mappings or map:contains($constrained-names, string(ancestor-or-self::*:Attribute[last()]/@Name)))]">
    <let name="holder" value="$holder-of(.)"/>
    <let name="unit" value="if ($holder/self::*:ExternalInterface) then $owner-of($holder) else $holder"/>
    <let name="required" value="
      if (not(map:contains($constrained-names, $attribute-path(.)[1])
              or $unit/(., *:RoleRequirements, *:SupportedRoleClass)/*:MappingObject)) then ()
      else if ($holder/self::*:RoleRequirements) then $attributes-at($lineage($class-of($holder)), $attribute-path(.))
      else $required-of(., $unit)"/>
    <let name="demanded" value="if (empty($required)) then () else $constraints-of($required)"/>
    <let name="unmet" value="if (empty($demanded) or $is-deleted(.) or exists($own-broken(.))) then ()
                             else $broken($value-of(.), $demanded, ($data-type(.), $first-type($required))[1])[1]"/>

    <p>A value breaks a constraint of a role that its element plays. The standard lets a file store such
      unfinished engineering, so this is only a note.</p>
    <assert id="role-requirement-unmet" role="note" cc:clause="A.2.10.1" subject="$value-of(.)" cc:applies="exists($demanded)"
            cc:related="$unmet" cc:related-message="the role's constraint"
            test="empty($unmet) or ($pce?is-bad-location)(.)">
      <value-of select="$quote($value-of(.))"/> does not meet the role's <value-of select="$label($unmet)"/>
      <emph>Hint:</emph> the role asks for <value-of select="$demand($unmet)"/>
    </assert>
  </rule>
</pattern>
