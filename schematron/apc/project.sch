<?xml version="1.0" encoding="UTF-8"?>
<!-- A $word that this file does not define is in the folder "vocabulary" beside it, or in the one above. -->
<group xmlns="http://purl.oclc.org/dsdl/schematron" xmlns:cc="urn:caexcheck:rules">
  <title>AR APC: the project and its structure</title>

  <!-- For each kind of object, the kinds that may hold it. -->
  <let name="due-parents" value="map:merge((
    map:entry('Subnet', 'AutomationProject'), ('Device', 'DeviceUserFolder') ! map:entry(., ('AutomationProject', 'DeviceUserFolder')),
    ('DeviceItem', 'CommunicationInterface') ! map:entry(., ('Device', reverse($item-roles))),
    ('CommunicationPort', 'PowerPort', 'SensorPort', 'Channel') ! map:entry(., reverse($item-roles)),
    ('Node', 'IoSystem') ! map:entry(., 'CommunicationInterface'), ('TagTable', 'TagUserFolder') ! map:entry(., ('DeviceItem', 'TagUserFolder')),
    map:entry('ComplexTag', ('TagTable', 'ComplexTag')), map:entry('Tag', ('TagTable', 'TagUserFolder', 'ComplexTag'))))"/>

  <let name="objects-without-guid" value="$by-cause(
    $project-files ! $live-instances(.)[exists($apc-kind(.))][not(matches(string(@ID), '^[0-9a-fA-F]{8}(-[0-9a-fA-F]{4}){3}-[0-9a-fA-F]{12}$'))]
    ! map:entry(string($file-of(.)), .))"/>
  <let name="namesakes-in-projects" value="$firsts-of($apc-objects(('Device', 'Subnet'))
    ! map:entry(generate-id(($apc-around(., 'AutomationProject'), root(.))[1]) || $apc-kind(.) || ' ' || lower-case(string(@Name)), .))"/>

  <rule context="*:CAEXFile[$file-of(.) = $project-files
                            or ($file-of(.) = 1 and *:InstanceHierarchy and empty(($claimed-files, $unsure-files)))]">
    <let name="projects" value="$apc-objects-in($file-of(.))('AutomationProject')"/>

    <p>A file does not hold exactly one element with the role AutomationProject. An importer starts there. A file without one passes
      if another checked file has one, or if a file was not read. Evidence: inference.</p>
    <assert id="apc-project-count" role="warning" subject="$projects[2], *:InstanceHierarchy" cc:value="count($projects)"
            test="count($projects) = 1 or (empty($projects) and (exists($apc-objects('AutomationProject')) or exists($unsure-files)))">
      The file holds <value-of select="if (empty($projects)) then 'no project, so an importer finds nothing'
                                       else count($projects) || ' projects, and an importer may take only one'"/>
      <emph>Hint:</emph> put all devices and subnets below one element with the role AutomationProject
    </assert>

    <p>The header does not give the version of AR APC. Importers choose by it how to read the file. Only a file that holds a project
      is judged. Evidence: the TIA Portal Openness manual (V19, 6.5.4); every export that we have states it.</p>
    <assert id="apc-version-undeclared" role="note" cc:applies="exists($projects)" cc:value="''" test="empty($projects) or $apc-version(.) != ''">
      The project does not say which version of AR APC it follows
      <emph>Hint:</emph> in AdditionalInformation, add a Document with DocumentIdentifier="AR APC" and its Version
    </assert>
  </rule>

  <rule context="*:InternalElement[$apc-kind(..) = $apc-roles?1][not($is-deleted(.) or $is-mirror(.))]">
    <p>An element of a project has none of the roles of AR APC. An importer knows an object by its role alone. Only children of an
      object with such a role are judged. Exempt are mirrors, the roles of extensions, and an element with a vendor's class or role
      that is not at hand. Evidence: inference.</p>
    <assert id="apc-role-missing" role="warning" cc:value="''"
            test="exists($apc-kind(.)) or exists((., $roles-played-by(.))[$may-inherit(.)])">
      <value-of select="$quote(@Name)"/> in <value-of select="$apc-name(..)"/> has no role of AR APC, so an importer skips it and all that it holds
      <emph>Hint:</emph> add a SupportedRoleClass such as AutomationProjectConfigurationRoleClassLib/DeviceItem
    </assert>
  </rule>

  <let name="interface-paths" value="'CommunicationInterfaceClassLib/LogicalEndPoint',
    $interface-classes ! ('AutomationProjectConfigurationInterfaceClassLib/' || .)"/>

  <rule context="*:ExternalInterface[@RefBaseClassPath][exists($apc-kind(..))][empty($apc-kind(.))][not($is-deleted(.))]">
    <let name="path" value="string-join($resolve($reference-of(.))[?status = ('no-library', 'unread')]?path?names, '/')"/>
    <let name="meant" value="$interface-paths[$spellings(.) = $spellings($path)
                                              or $spellings(substring-after(., '/'))[1] = $spellings(tokenize($path, '/')[last()] || '')[1]
                                                 and matches($path, '^(AutomationProject|Communication)')][1]"/>
    <p>An interface has a class that is not in the standard library of AR APC, though its path says so or nearly says so.</p>
    <p class="why">An importer knows a channel or a tag by its class alone, and skips this one. The other rules for projects skip it too.</p>
    <p class="unless">the library is at hand. Then path-unresolved reports it.</p>
    <assert id="apc-class-unknown" role="warning" cc:value="$path"
            test="empty($meant) and not(starts-with($path, 'AutomationProjectConfigurationInterfaceClassLib/'))">
      <value-of select="$quote(@Name)"/> of <value-of select="$apc-name(..)"/> has the class <value-of select="$quote($path)"/>,
      which an importer does not know
      <emph>Hint:</emph>
      <value-of select="($meant ! ('did you mean ' || $quote(.) || '?'), 'use one of ' || string-join($interface-classes, ', '))[1]"/>
    </assert>
  </rule>

  <rule context="*:InternalElement[exists($apc-kind(.))] | *:ExternalInterface[exists($apc-kind(.))]">
    <let name="due" value="$due-parents(string($apc-kind(.)))"/>
    <!-- The objects that this finding stands for: ten or more of a file without a GUID are reported at the first. -->
    <let name="unkeyed" value="$objects-without-guid(generate-id(.))"/>

    <p>An object of a project lies in a parent that cannot hold it. A tag lies in a tag table, a node in an interface, a module in a
      device or another module, and so on. A project lies in no other object. Not judged is an object whose parent has no role of AR
      APC, or one at the top of a file without a project. Evidence: the TIA Portal Openness manual (6.5.24 to 6.5.36), and
      inference.</p>
    <assert id="apc-parent" role="warning" cc:value="$apc-kind(..)"
            test="if ($apc-kind(.) = 'AutomationProject') then empty($apc-kind(..))
                  else empty($due) or $apc-kind(..) = $due
                       or not($apc-kind(..) = $apc-roles?1 or (parent::*:InstanceHierarchy and exists($apc-objects-in($file-of(.))('AutomationProject'))))">
      <value-of select="$apc-label(.)"/> lies in <value-of select="if (exists($apc-kind(..))) then $apc-name(..) else 'no project'"/>,
      where an importer does not look for it
      <emph>Hint:</emph> move it into <value-of select="if (empty($due)) then 'the hierarchy' else 'an element with the role ' || string-join($due, ' or ')"/>
    </assert>

    <p>The ID of an object is not a GUID of 8-4-4-4-12 hexadecimal digits. A repeated import finds the object again by it. Braces are
      a fault, and so is an absent ID. Evidence: EPLAN's help, and the TIA Portal Openness manual (6.5.21).</p>
    <assert id="apc-id-not-guid" role="warning" cc:value="''" cc:covers="$unkeyed" test="empty($unkeyed)">
      <value-of select="$apc-label(.) || $one-of-many($unkeyed, 'objects')"/> has
      <value-of select="if (@ID) then 'the ID ' || $quote(@ID) else 'no ID'"/>, so a second import may not find it again
      <emph>Hint:</emph> give it a GUID without braces, and keep that in every export
    </assert>
  </rule>

  <rule context="*:InternalElement[$apc-kind(.) = ('Device', 'Subnet')]">
    <let name="namesake" value="$namesakes-in-projects(generate-id(.))"/>

    <p>Two devices, or two subnets, of a project have one name. Letter case does not count. Evidence: the TIA Portal Openness
      manual (6.5.21) asks for unique names.</p>
    <assert id="apc-name-duplicate" role="warning" cc:related="$namesake" cc:related-message="the first of that name" cc:value="@Name"
            test="empty($namesake)">
      <value-of select="$apc-label(.)"/> has the name of another, so an importer renames or merges them
      <emph>Hint:</emph> give each its own name
    </assert>
  </rule>

  <rule context="*:InternalElement[$apc-kind(.) = ('Subnet', 'CommunicationInterface', 'CommunicationPort')] | *:ExternalInterface[$apc-kind(.) = 'Tag']">
    <let name="due" value="if ($apc-kind(.) = 'Subnet') then 'Type' else if ($apc-kind(.) = 'Tag') then 'DataType' else 'Label'"/>

    <p>A subnet has no Type, a tag no DataType, or an interface or a communication port no Label. One that is built in may have a
      PositionNumber in place of its Label. Not judged if it has a vendor's class that is not at hand. Evidence: the TIA Portal
      Openness manual (6.5.32, 6.5.36).</p>
    <assert id="apc-attribute-missing" role="error" cc:value="$due"
            test="exists($apc-value(., $due)) or $may-inherit(.) or ($due = 'Label' and $is-built-in(.) and exists($apc-value(., 'PositionNumber')))">
      <value-of select="$apc-label(.)"/> has no <value-of select="$due"/>, so an importer cannot create it
      <emph>Hint:</emph>
      <value-of select="($rename-to(., $due), 'give it one, such as ' || map{'Type': 'Ethernet', 'DataType': 'Bool', 'Label': 'X1'}($due))[1]"/>
    </assert>
  </rule>
</group>
