<?xml version="1.0" encoding="UTF-8"?>
<!-- A $word that this file does not define is in the folder "vocabulary" beside it, or in the one above. -->
<group xmlns="http://purl.oclc.org/dsdl/schematron" xmlns:cc="urn:caexcheck:rules">
  <title>AutomationML</title>

  <!-- The class at the top of a class's bases, if they are all at hand. -->
  <let name="root-class" value="function($class) { $lineage($class)[last()][empty($reference-of(.))][not($is-deleted(.))] }"/>

  <!-- One root is one cause. It is reported on the root or, if that is only consulted, on the classes that leave its file. -->
  <let name="answers-for-root" value="function($class) {
    exists($root-class($class)) and (every $base in subsequence($lineage($class), 2, 1) satisfies $document($file-of($base))?supplied)
  }"/>

  <rule context="*:RoleClass[$answers-for-root(.)]">
    <p>A role class does not derive from AutomationMLBaseRole. That class is recognised by its name alone. Only the topmost of
      your classes is reported, not each class that derives from it.</p>
    <p class="why">AutomationML tools look for roles below that class, and may miss this one. Give the topmost class the base
      AutomationMLBaseRoleClassLib/AutomationMLBaseRole.</p>
    <p class="unless">one of its bases was not found, or the topmost class is marked as deleted.</p>
    <assert id="aml-role-base" role="warning" test="$root-class(.)/@Name = 'AutomationMLBaseRole'">
      <value-of select="$label(.)"/> does not derive from AutomationMLBaseRole
      <emph>Hint:</emph> give <value-of select="$quote($root-class(.)/@Name)"/> the base AutomationMLBaseRoleClassLib/AutomationMLBaseRole
    </assert>
  </rule>

  <rule context="*:InterfaceClass[$answers-for-root(.)]">
    <p>An interface class does not derive from AutomationMLBaseInterface. That class is recognised by its name alone. Only the
      topmost of your classes is reported, not each class that derives from it.</p>
    <p class="why">AutomationML tools look for interfaces below that class, and may miss this one. Give the topmost class the base
      AutomationMLInterfaceClassLib/AutomationMLBaseInterface.</p>
    <p class="unless">one of its bases was not found, or the topmost class is marked as deleted.</p>
    <assert id="aml-interface-base" role="warning" test="$root-class(.)/@Name = 'AutomationMLBaseInterface'">
      <value-of select="$label(.)"/> does not derive from AutomationMLBaseInterface
      <emph>Hint:</emph> give <value-of select="$quote($root-class(.)/@Name)"/> the base AutomationMLInterfaceClassLib/AutomationMLBaseInterface
    </assert>
  </rule>

  <rule context="*:ExternalInterface[not($is-deleted(.))]">
    <p>An ExternalInterface has no class. An interface that redefines an inherited one has the class of that one.</p>
    <p class="why">Importers look for an interface by its class. The class also tells them what a link to the interface means. Set
      RefBaseClassPath, at least to AutomationMLInterfaceClassLib/AutomationMLBaseInterface.</p>
    <p class="unless">the interface is a mirror, is marked as deleted, or is in a class whose base is in a file that was not
      read.</p>
    <assert id="aml-interface-class-missing" role="warning" cc:related="$sides-at(generate-id(.))[1]" cc:related-message="the link"
            test="exists($reference-of(.)) or exists($reference-of($redefinitions(generate-id(.))))
                  or exists(ancestor::*[local-name() = $class-kinds][1][$is-unread(.)])">
      <value-of select="$label(.)"/> <value-of select="if (exists($sides-at(generate-id(.)))) then 'is linked, and has' else 'has'"/> no class
      <emph>Hint:</emph> set RefBaseClassPath, at least to AutomationMLInterfaceClassLib/AutomationMLBaseInterface
    </assert>
  </rule>

  <rule context="*:SystemUnitClassLib">
    <let name="roleless" value="descendant::*:SystemUnitClass[not($is-deleted(.) or $is-foreign(.))][$is-complete(.)]
                                [empty($lineage(.)/*:SupportedRoleClass[not(@ChangeMode = 'delete')])]"/>

    <p>A library has system unit classes that support no role. Inherited roles count. This is reported once for each library.</p>
    <p class="why">The role tells another tool what a class is for. Give each class, or its base, a SupportedRoleClass.</p>
    <p class="unless">the class is marked as deleted, or one of its bases was not found.</p>
    <assert id="aml-class-role-missing" role="note" cc:value="@Name" cc:covers="$roleless"
            cc:related="$roleless[1]" cc:related-message="the first" test="empty($roleless)">
      Library <value-of select="$quote(@Name)"/> has classes without a role (<value-of select="count($roleless)"/> of
      <value-of select="count(descendant::*:SystemUnitClass)"/>)
      <emph>Hint:</emph> give each, or its base, a SupportedRoleClass
    </assert>
  </rule>
</group>
