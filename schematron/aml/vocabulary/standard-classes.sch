<?xml version="1.0" encoding="UTF-8"?>
<schema xmlns="http://purl.oclc.org/dsdl/schematron" xmlns:cc="urn:caexcheck:rules" queryBinding="xslt3">
  <title>The standard classes of AutomationML</title>

  <!-- Where a file says that it is AutomationML; and the files that are taken for it. -->
  <let name="version-claims" value="function($root) {
    $root/*:SuperiorStandardVersion[starts-with(lower-case(normalize-space()), 'automationml')],
    $root/*:AdditionalInformation/@AutomationMLVersion
  }"/>
  <let name="uses-base-libraries" value="function($file) {
    some $text in distinct-values($references-on($file, ('ExternalInterface', 'RoleRequirements', 'SupportedRoleClass', 'InterfaceClass', 'RoleClass')))
    satisfies matches($text, '(^|@)\[?AutomationML(BaseRole|Interface)ClassLib\]?/\[?AutomationMLBase')
  }"/>
  <let name="aml-files" cc:adds-to="files-with-uuids"
       value="$files[$settings?profiles = 'aml' or $document(.)?packaged or exists($version-claims($document(.)?node/*))
                     or $uses-base-libraries(.)]"/>

  <!--
    The standard classes that an interface or a role is or derives from. In the standard libraries a nested
    class derives from the one around it, so a path tells them even if the library is not at hand.
  -->
  <let name="standard-classes-in" value="function($outcome) {
    let $line := $lineage($outcome?target)
    return ($line[starts-with($names-of(.)[1], 'AutomationML')] ! string(@Name),
            ($outcome, $resolve($reference-of($line[last()])))[empty(?target)][empty(?mirror)]?path
              [starts-with(?names[1], 'AutomationML')]?names)
  }"/>
  <let name="standard-kinds" value="function($element) { $resolve($reference-of($element)) ! $standard-classes-in(.) }"/>
  <let name="standard-roles" value="function($element) {
    $element ! (*:RoleRequirements, *:SupportedRoleClass)[not(@ChangeMode = 'delete')] ! $standard-kinds(.)
  }"/>

  <!-- The same as tests, which ask each distinct reference only once. -->
  <let name="is-standard" value="function($element as node()?, $class) {
    map:size($texts-of-standard($class)) gt 0 and map:contains($texts-of-standard($class), string($reference-of($element)))
    and $standard-kinds($element) = $class
  }"/>
  <let name="plays-standard" value="function($element as node()?, $role) {
    map:size($texts-of-standard($role)) gt 0
    and exists($element/(*:RoleRequirements, *:SupportedRoleClass)[not(@ChangeMode = 'delete')][$is-standard(., $role)])
  }"/>
  <let name="standard-names" value="('Port', 'PortConnector', 'Order', 'Facet', 'Group', 'PropertySet', 'ExternalDataConnector')"/>
  <let name="texts-of-standard" value="
    let $texts := $grouped(for $n in $files, $on in map:keys($kind-wanted), $written in map:keys($resolved($n)($on))
                           return distinct-values($standard-classes-in($resolved($n)($on)($written))) ! map:entry(., $written))
    return map:merge($standard-names ! map:entry(., map:merge($texts(.) ! map:entry(., true()))))"/>

  <!-- The value at a path of names: the object's own, or else from its requirements, its class or its role. -->
  <let name="value-at" value="function($object, $names) {
    let $sources := $object ! (., *:RoleRequirements)
    return ($attributes-at(($sources, $sources ! $lineage($class-of(.))), $names) ! $value-of(.))[1]
  }"/>
  <let name="effective-value" value="function($object, $names) { $value-at($object, $names) ! normalize-space(.) }"/>

  <!-- That value, unless it is inherited from a class of a checked file, where it is judged. -->
  <let name="own-value" value="function($object, $names) {
    $value-at($object, $names)[exists(ancestor::* intersect $object) or $document($file-of(.))?supplied]
  }"/>

  <!-- The standard classes that a class is or derives from. -->
  <let name="derives-from" value="function($class, $name) { $standard-bases($class) = $name }"/>
  <let name="standard-bases" value="function($class) { $standard-classes-in(map{'target': $class}) }"/>

  <!-- A property set maps the attributes of the element that holds it. So may an element whose role is not at hand. -->
  <let name="property-set-host" cc:adds-to="mapping-hosts" value="function($element) {
    $element[self::*:InternalElement][$file-of(.) = $aml-files]
            [$plays-standard(., 'PropertySet') or exists(*:RoleRequirements[not($is-complete(.))][empty($standard-kinds(.))])]
    /parent::*[self::*:InternalElement or self::*:SystemUnitClass]
  }"/>

  <!-- A port is an interface of the class Port. In 2.0 it is an element with the role Port, linked at its PortConnector. -->
  <let name="port-at" value="function($outcome) {
    if (not($is-2.15)) then $outcome?named[self::*:ExternalInterface][$standard-kinds(.) = 'Port']
    else $outcome[(?named, ?inherited) ! (@Name = 'ConnectionPoint' or $standard-kinds(.) = 'PortConnector') = true()]
         ?owner[$standard-roles(.) = 'Port']
  }"/>

  <!-- For each linked interface, and in 2.0 for each linked port, the sides of links that name it. -->
  <let name="sides-at" value="$grouped(
    for $stated in $checked-files[exists($aml-files)] ! $document(.)?node
                   ! descendant::*:InternalLink[not($is-foreign(.) or $is-deleted(.))]
                   ! (@RefPartnerSideA, @RefPartnerSideB)
    return $resolve-side($stated) ! (?named, if ($is-2.15) then $port-at(.) else ()) ! map:entry(generate-id(.), $stated))"/>
</schema>
