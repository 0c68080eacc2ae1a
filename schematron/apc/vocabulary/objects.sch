<?xml version="1.0" encoding="UTF-8"?>
<schema xmlns="http://purl.oclc.org/dsdl/schematron" xmlns:cc="urn:caexcheck:rules" queryBinding="xslt3">
  <title>The objects of a project, known by their roles</title>

  <!-- The roles, the more special first, and the word for each. The first three are the items. -->
  <let name="apc-roles" value="(
    ['CommunicationPort', 'port'], ['CommunicationInterface', 'interface'], ['DeviceItem', 'module'], ['PowerPort', 'port'],
    ['SensorPort', 'port'], ['Device', 'device'], ['Node', 'node'], ['Subnet', 'subnet'], ['IoSystem', 'IO system'],
    ['TagTable', 'tag table'], ['TagUserFolder', 'tag folder'], ['ComplexTag', 'structured tag'], ['DeviceUserFolder', 'folder'],
    ['AutomationProject', 'project'])"/>
  <let name="item-roles" value="subsequence($apc-roles, 1, 3)?1"/>
  <let name="port-classes" value="('CommunicationPortInterface', 'PowerPortInterface', 'SensorPortInterface')"/>
  <let name="interface-classes" value="('Channel', 'Tag', 'ModuleAssignment', 'CommunicationPortProxyInterface', $port-classes)"/>

  <!-- The names of the standard classes among some paths. A role of an extension, such as that for Ethernet, is an 'extension'. -->
  <let name="apc-classes-among" value="function($paths) {
    $paths[starts-with(., 'AutomationProjectConfigurationRoleClassLib/')] ! tokenize(., '/')[last()][. = $apc-roles?1],
    $paths[starts-with(., 'AutomationProjectConfigurationInterfaceClassLib/')] ! tokenize(., '/')[last()][. = $interface-classes],
    $paths[. = 'CommunicationInterfaceClassLib/LogicalEndPoint'] ! 'LogicalEndPoint',
    $paths[matches(., '^AutomationProjectConfiguration(\w+RoleClassLib/|RoleClassLib/(NodeEthernet|DeviceItemProfiSafe)$)')] ! 'extension'
  }"/>
  <let name="apc-classes-by-text" value="$by-reference(('SupportedRoleClass', 'RoleRequirements', 'ExternalInterface'), $apc-classes-among)"/>

  <let name="roles-played-by" value="function($element) {
    $element/*:SupportedRoleClass, $element/*:RoleRequirements, $lineage($class-of($element)) ! *:SupportedRoleClass
  }"/>

  <!-- For each file, its objects by kind: the role of an element, or the class of an interface. A mirror is no object of its own. -->
  <let name="apc-objects-in" value="map:merge(for $n in $checked-files return map:entry($n,
    let $own := $apc-classes-by-text($n) return $grouped(
      for $object in $live-instances($n) return
      (if ($object/self::*:ExternalInterface) then $own(string($object/@RefBaseClassPath))[1]
       else let $played := $roles-played-by($object)[not(@ChangeMode = 'delete')]
                           ! $apc-classes-by-text($file-of(.))(string($reference-of(.)))
            return ($apc-roles?1, 'extension')[. = $played][not($is-mirror($object))][1])
      ! map:entry(., $object))))"/>
  <let name="project-files" cc:adds-to="claimed-files" value="$checked-files[map:keys($apc-objects-in(.)) = $apc-roles?1]"/>
  <let name="apc-objects" value="function($kinds) { for $n in $project-files, $kind in $kinds return $apc-objects-in($n)($kind) }"/>
  <let name="apc-kinds" value="map:merge(for $n in $project-files, $kind in map:keys($apc-objects-in($n))
                                         return $apc-objects-in($n)($kind) ! map:entry(generate-id(.), $kind))"/>
  <let name="apc-kind" value="function($object) { $object ! $apc-kinds(generate-id(.)) }"/>
  <let name="apc-around" value="function($object, $kind) { $object ! ancestor-or-self::*[$apc-kind(.) = $kind][1] }"/>

  <!-- TIA Portal neither embeds the standard libraries nor refers to them. -->
  <let name="knows-apc-class" cc:adds-to="class-knowers" value="function($reference) {
    $file-of($reference) = $project-files and exists($apc-classes-among(string-join($split-path(string($reference))?names, '/')))
  }"/>

  <!-- An object's attribute: its own, in its role requirements, or from a class that is not a standard one. A role gives no value. -->
  <let name="apc-attributes" value="function($object, $name) {
    $surviving(($object, $object/*:RoleRequirements, $lineage($class-of($object))[not(starts-with($names-of(.)[1], 'AutomationProject'))])
               ! *:Attribute[@Name = $name])
  }"/>
  <let name="apc-value" value="function($object, $name) {
    let $own := $object/*:Attribute[@Name = $name][not(@ChangeMode = 'delete')]/*:Value[normalize-space()]
    return (if (exists($own)) then $own else $apc-attributes($object, $name) ! $value-of(.))[1] ! normalize-space(.)
  }"/>
  <let name="apc-word" value="function($object, $name) { $apc-value($object, $name) ! lower-case(.) }"/>
  <let name="is-built-in" value="function($item) { $apc-word($item, 'BuiltIn') = ('true', '1') }"/>

  <!-- True if it may have an attribute that cannot be seen, from a vendor's class that is not at hand. -->
  <let name="may-inherit" value="function($object) {
    exists($reference-of(($object, $lineage($class-of($object)))[last()])[not(matches(., '(^|@)\[?Automation(Project|ML)'))])
  }"/>

  <!-- An object in the words of its user: channel "DI 3" of module "DI 16" in slot 2 of device "Station". -->
  <let name="apc-name" value="function($object) {
    string-join($object ! (., parent::*[$apc-kind($object) = 'Channel'], ancestor::*[$apc-kind(.) = 'Device'][1]) ! (
      let $kind := $apc-kind(.), $slot := .[$kind = 'DeviceItem'][not($is-built-in(.))] ! $apc-value(., 'PositionNumber')
      return ($apc-roles[?1 = $kind]?2, $kind[. = ('Channel', 'Tag')] ! lower-case(.), 'object')[1]
             || ' ' || $quote(@Name) || $slot ! (' in slot ' || .)), ' of ')
  }"/>
  <let name="apc-label" value="function($object) { $apc-name($object) ! (upper-case(substring(., 1, 1)) || substring(., 2)) }"/>

  <let name="apc-version" value="function($root) {
    $stated-versions($root)[normalize-space(@DocumentIdentifier) = 'AR APC'][1] ! normalize-space(@Version)
  }"/>
  <let name="apc-version-in-words" value="function($root) {
    if (empty($project-files)) then 'no project found'[$file-of($root) = 1]
    else $apc-version($root)[. != ''] ! ('AR APC ' || . || ', on which the rules are untested'[not(matches($apc-version($root), '^1\.[02](\.|$)'))])
  }"/>
</schema>
