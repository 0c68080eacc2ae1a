<?xml version="1.0" encoding="UTF-8"?>
<schema xmlns="http://purl.oclc.org/dsdl/schematron" queryBinding="xslt3">
  <title>Roles and mappings (A.2.10, A.2.11)</title>

  <!-- Of a RoleRequirements or SupportedRoleClass: all that defines the role's members. -->
  <let name="role-side" value="function($role) {
    $role, $inherited-holders($role), $role/self::*:SupportedRoleClass/../*:RoleRequirements[@RefBaseRoleClassPath = $role/@RefRoleClassPath],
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
  <let name="name-readings" value="function($name) {
    $name, $name[$is-2.15][contains(., '.')] ! (., substring-after(., '.')) ! (., translate(., '.', '/'))
  }"/>

  <!-- For one side of a mapping: the role or the element that it speaks of, and all that gives that its members. -->
  <let name="mapped-object" value="function($side) {
    if (starts-with(name($side), 'Role')) then $roles-of($side/../..) else $side/../../.. ! (self::*:InternalElement, parent::*)[1]
  }"/>
  <let name="holders-for" value="function($side) {
    $mapped-object($side) ! (if (starts-with(name($side), 'Role')) then $role-side(.) else (., $hosts-of(.)) ! $with-definitions(.))
  }"/>
  <let name="with-definitions" value="function($element) {
    let $redefined := $redefinitions(generate-id($element))
    return ($element, $redefined, $lineage($class-of(($element, $redefined)[exists($reference-of(.))][1])))
  }"/>
  <let name="hosts-of" value="function($element) { for $host in $mapping-hosts return $host($element) }"/>

  <!-- A side as it is written, and without a leading ID of the element or path of the role. -->
  <let name="names-meant" value="function($side) {
    let $written := string($side), $object := $mapped-object($side)
    return ($name-readings($written),
            ($object/@ID, $object[starts-with(name($side), 'Role')] ! $reference-of(.)) ! (. || '/')
              [$written != .][starts-with($written, .)] ! substring-after($written, .))
  }"/>

  <!-- The interfaces of such a side, nested ones too, less those that are redefined as deleted or that the element has copied. -->
  <let name="interfaces-of" value="function($sources) {
    let $direct := for $source in $sources return
          let $live := $source/*:ExternalInterface[not(@ChangeMode = 'delete')]
          return ($live, $source/*:ExternalInterface[@ChangeMode = 'delete'][not(@Name = $live/@Name)]),
        $gone := $direct[@ChangeMode = 'delete']/@Name,
        $kept := ($direct[not(@Name = $gone)],
                  for $name in distinct-values($gone) return $surviving($direct[@Name = $name]))
    return let $all := $kept ! descendant-or-self::*:ExternalInterface ! (., $lineage($class-of(.)) ! *:ExternalInterface),
               $copies := $all intersect $sources[1][self::*:InternalElement]/*:ExternalInterface/descendant-or-self::*
           return $all[exists(. intersect $copies) or not(@Name = $copies/@Name)]
  }"/>

  <!-- What follows the alias in a text, if the file of a node knows that alias. -->
  <let name="behind-alias" value="function($text, $node) {
    substring-after($text, '@')[map:contains($aliases($file-of($node)), replace(substring-before($text, '@'), '^\[|\]$', ''))]
  }"/>

  <!-- The definitions of the attribute that "name", "outer/inner" or "interfaceID/name" means on a side. -->
  <let name="mapped" value="function($name, $members) {
    let $names := $split-path($name) ! (if (?bracketed) then ?names else tokenize($name, '/')),
        $direct := $attributes-at($members, $names)
    return if (exists($direct) or count($names) lt 2) then $direct[exists($names)] else (
      $attributes-at($members, $name),
      for $length in 1 to count($names) - 1,
          $port in $interfaces-of($members)[@ID = string-join(subsequence($names, 1, $length), '/') ! (., $behind-alias(., $members[1]))]
      return $attributes-at(($port, $master-of($port), $lineage($class-of($port))), subsequence($names, $length + 1)))
  }"/>

  <!-- True if something on the way to a mapped attribute has a class or type that is not at hand. -->
  <let name="may-be-hidden" value="function($name, $members) {
    let $names := $split-path($name)?names
    return exists((for $length in 1 to count($names) - 1
                   return ($interfaces-of($members)[@ID = string-join(subsequence($names, 1, $length), '/')],
                           $mapped(string-join(subsequence($names, 1, $length), '/'), $members)[self::*:Attribute]))
                  [not($is-complete(.))])
  }"/>

  <!-- The definitions of the role attributes that an element's attribute stands for, by mapping or by name. -->
  <let name="required-of" value="function($actual, $element) {
    for $played in ($element/*:RoleRequirements, $element/*:SupportedRoleClass)[not($is-deleted(.))]
    return let $mappings := $mappings-of($played)[not($is-deleted(.))],
               $by-name := if ($holder-of($actual) is $element)
                           then $attributes-at($role-side($played), $attribute-path($actual)) else ()
    return ($mappings[$mapped(string(@SystemUnitAttributeName), $element)[1] is $actual]
              ! $mapped(string(@RoleAttributeName), $role-side($played)),
            if (exists($mappings[$mapped(string(@RoleAttributeName), $role-side($played))[1] is $by-name[1]]))
            then () else $by-name)
  }"/>

  <!-- The roles of an element or a class: those that it inherits and does not delete, then its own. -->
  <let name="roles-in-force" value="function($holder) {
    let $all := ($holder, $inherited-holders($holder)) ! (*:RoleRequirements | *:SupportedRoleClass)
    return if (empty($all except $holder/*)) then $all[not($is-deleted(.))] else
      let $left := for $key in distinct-values($all ! $member-key(.)) return $surviving($all[$member-key(.) = $key])
      return ($left except $holder/*, $left intersect $holder/*)
  }"/>

  <!-- An IRDI as "supplier#code#version", with "##", without a version, or behind a prefix such as "IRDI:". -->
  <let name="split-identifier" value="function($identifier) {
    let $pieces := tokenize(replace(normalize-space($identifier), '^[A-Za-z][A-Za-z_\-]*:+(//)?\s*', ''), '#+')
    return if (count($pieces) = 1) then map{'supplier': '', 'code': $pieces[1], 'version': ''}
           else map{'supplier': string($pieces[1]), 'code': string($pieces[2]), 'version': replace(string($pieces[3]), '^0+(.)', '$1')}
  }"/>
</schema>
