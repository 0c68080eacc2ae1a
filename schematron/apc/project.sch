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

    <p>A file does not hold exactly one element with the role AutomationProject.</p>
    <p class="why">An importer starts at the project. It finds nothing without one, and may take only one of several. Put all devices and
      subnets below one such element. This rule is our own conclusion.</p>
    <p class="unless">the file has no project, and either another checked file has one or a file was not read.</p>
    <assert id="apc-project-count" role="warning" subject="$projects[2], *:InstanceHierarchy" cc:value="count($projects)"
            test="count($projects) = 1 or (empty($projects) and (exists($apc-objects('AutomationProject')) or exists($unsure-files)))">
      The file holds <value-of select="if (empty($projects)) then 'no project, so an importer finds nothing'
                                       else count($projects) || ' projects, and an importer may take only one'"/>
      <emph>Hint:</emph> put all devices and subnets below one element with the role AutomationProject
    </assert>

    <p>The header does not declare which version of AR APC (Automation Project Configuration) the project follows.</p>
    <p class="why">Importers choose by this version how to read the file; see the TIA Portal Openness manual (V19, 6.5.4). In
      AdditionalInformation, add a Document with DocumentIdentifier="AR APC" and its Version. Every export that we have declares it.</p>
    <p class="unless">the file holds no project.</p>
    <assert id="apc-version-undeclared" role="note" cc:applies="exists($projects)" cc:value="''" test="empty($projects) or $apc-version(.) != ''">
      The project does not say which version of AR APC it follows
      <emph>Hint:</emph> in AdditionalInformation, add a Document with DocumentIdentifier="AR APC" and its Version
    </assert>
  </rule>

  <rule context="*:InternalElement[$apc-kind(..) = $apc-roles?1][not($is-deleted(.) or $is-mirror(.))]">
    <p>An element of a project has none of the roles of AR APC (Automation Project Configuration).</p>
    <p class="why">An importer recognises an object only by its role, so it skips this element and everything in it. Add a
      SupportedRoleClass such as AutomationProjectConfigurationRoleClassLib/DeviceItem. This rule is our own conclusion.</p>
    <p class="unless">its parent has no such role either. The rule also skips a mirror, an element with a role from an extension of AR
      APC, and one with a vendor's class or role that was not read.</p>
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
    <p>The class of an interface looks like a standard class of AR APC (Automation Project Configuration), but is not one. Its path names
      the standard library, or is almost a standard path.</p>
    <p class="why">An importer recognises a channel or a tag only by its class, so it skips this interface. The other rules for projects
      skip it too. Correct the path as the finding suggests.</p>
    <p class="unless">the library was read. Then path-unresolved reports the path.</p>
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

    <p>An object of a project lies in a parent that is not allowed to hold it. For example, a tag belongs in a tag table, a node in an
      interface, and a module in a device or another module. A project must not lie inside any of these objects.</p>
    <p class="why">An importer does not look for the object there. Move the object into a parent of the kind that the finding names. We
      conclude this from the TIA Portal Openness manual (6.5.24 to 6.5.36).</p>
    <p class="unless">the parent is an element without a role of AR APC, or the object is at the top of a file that holds no
      project.</p>
    <assert id="apc-parent" role="warning" cc:value="$apc-kind(..)"
            test="if ($apc-kind(.) = 'AutomationProject') then empty($apc-kind(..))
                  else empty($due) or $apc-kind(..) = $due
                       or not($apc-kind(..) = $apc-roles?1 or (parent::*:InstanceHierarchy and exists($apc-objects-in($file-of(.))('AutomationProject'))))">
      <value-of select="$apc-label(.)"/> lies in <value-of select="if (exists($apc-kind(..))) then $apc-name(..) else 'no project'"/>,
      where an importer does not look for it
      <emph>Hint:</emph> move it into <value-of select="if (empty($due)) then 'the hierarchy' else 'an element with the role ' || string-join($due, ' or ')"/>
    </assert>

    <p>An object of a project has no ID, or its ID is not a plain GUID. A plain GUID has groups of 8-4-4-4-12 hexadecimal digits, and no
      braces.</p>
    <p class="why">A second import finds the object again by this ID, according to EPLAN's help and the TIA Portal Openness manual
      (6.5.21). Give the object a GUID, and keep it the same in every export.</p>
    <assert id="apc-id-not-guid" role="warning" cc:value="''" cc:covers="$unkeyed" test="empty($unkeyed)">
      <value-of select="$apc-label(.) || $one-of-many($unkeyed, 'objects')"/> has
      <value-of select="if (@ID) then 'the ID ' || $quote(@ID) else 'no ID'"/>, so a second import may not find it again
      <emph>Hint:</emph> give it a GUID without braces, and keep that in every export
    </assert>
  </rule>

  <rule context="*:InternalElement[$apc-kind(.) = ('Device', 'Subnet')]">
    <let name="namesake" value="$namesakes-in-projects(generate-id(.))"/>

    <p>Two devices, or two subnets, of a project have the same name. Letter case does not matter.</p>
    <p class="why">An importer may rename or merge them. Rename one of them. The TIA Portal Openness manual (6.5.21) asks for unique
      names.</p>
    <assert id="apc-name-duplicate" role="warning" cc:related="$namesake" cc:related-message="the first of that name" cc:value="@Name"
            test="empty($namesake)">
      <value-of select="$apc-label(.)"/> has the name of another, so an importer renames or merges them
      <emph>Hint:</emph> give each its own name
    </assert>
  </rule>

  <rule context="*:InternalElement[$apc-kind(.) = ('Subnet', 'CommunicationInterface', 'CommunicationPort')] | *:ExternalInterface[$apc-kind(.) = 'Tag']">
    <let name="due" value="if ($apc-kind(.) = 'Subnet') then 'Type' else if ($apc-kind(.) = 'Tag') then 'DataType' else 'Label'"/>

    <p>A subnet has no Type, a tag has no DataType, or an interface or a communication port has no Label.</p>
    <p class="why">An importer cannot create the object without this value; see the TIA Portal Openness manual (6.5.32, 6.5.36). Add it,
      such as the Type Ethernet, the DataType Bool or the Label X1.</p>
    <p class="unless">a built-in interface or port has a PositionNumber in place of its Label, or the object has a vendor's class that
      was not read.</p>
    <assert id="apc-attribute-missing" role="error" cc:value="$due"
            test="exists($apc-value(., $due)) or $may-inherit(.) or ($due = 'Label' and $is-built-in(.) and exists($apc-value(., 'PositionNumber')))">
      <value-of select="$apc-label(.)"/> has no <value-of select="$due"/>, so an importer cannot create it
      <emph>Hint:</emph>
      <value-of select="($rename-to(., $due), 'give it one, such as ' || map{'Type': 'Ethernet', 'DataType': 'Bool', 'Label': 'X1'}($due))[1]"/>
    </assert>
  </rule>
</group>
