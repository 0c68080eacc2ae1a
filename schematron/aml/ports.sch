<?xml version="1.0" encoding="UTF-8"?>
<!-- A $word that this file does not define is in the folder "vocabulary" beside it, or in the one above. -->
<group xmlns="http://purl.oclc.org/dsdl/schematron" xmlns:cc="urn:caexcheck:rules">
  <title>AutomationML</title>

  <!-- A port is an interface of the class Port or, in 2.0, an element with that role that is linked at its PortConnector. -->
  <rule context="*:InternalLink[map:size($texts-of-standard?Port) gt 0][not($is-deleted(.))]">
    <let name="ports" value="(@RefPartnerSideA, @RefPartnerSideB) ! $resolve-side(.) ! $port-at(.)"/>
    <let name="directions" value="$ports ! $effective-value(., 'Direction')"/>
    <let name="categories" value="$ports ! $effective-value(., 'Category')"/>

    <p>A link joins two ports that both have the Direction In, or both Out.</p>
    <p class="why">Nothing can flow between them. Link an Out to an In, or change one of the two to InOut.</p>
    <p class="unless">one of the ports has no Direction, or the link is marked as deleted.</p>
    <assert id="aml-port-direction" role="warning" cc:applies="count($directions) = 2"
            cc:value="$directions[1]"
            test="not($directions[1] = $directions[2] and $directions[1] = ('In', 'Out'))">
      <value-of select="$label(.)"/> joins two ports with the direction <value-of select="$directions[1]"/>
      <emph>Hint:</emph> link an Out to an In, or make one of the two InOut
    </assert>

    <p>A link joins two ports of different categories.</p>
    <p class="why">The Category says what may be connected to a port, so these two do not fit together. Link ports of the same
      category, or correct the Category.</p>
    <p class="unless">one of the ports has no Category, or the link is marked as deleted.</p>
    <assert id="aml-port-category" role="warning" cc:applies="count($categories) = 2"
            cc:value="$categories"
            test="not($categories[1] != $categories[2])">
      <value-of select="$label(.)"/> joins ports of the categories <value-of select="string-join($categories ! $quote(.), ' and ')"/>
      <emph>Hint:</emph> link ports of one category
    </assert>
  </rule>

  <!-- A port, or a class of ports. -->
  <rule context="*:ExternalInterface[not($is-2.15)][$is-standard(., 'Port')][not($is-deleted(.))]
                 | *:InternalElement[$is-2.15][$plays-standard(., 'Port')][not($is-deleted(.))]
                 | *:InterfaceClass[$derives-from(., 'Port')] | *:RoleClass[$derives-from(., 'Port')]">
    <let name="least" value="$effective-value(., ('Cardinality', 'MinOccur'))[$fits(., 'integer')] ! xs:decimal(.)"/>
    <let name="most" value="$effective-value(., ('Cardinality', 'MaxOccur'))[$fits(., 'integer')] ! xs:decimal(.)[. gt 0]"/>
    <!-- $own-value is the value in force, unless that is inherited from a class in a checked file. -->
    <let name="stated-here" value="$own-value(., ('Cardinality', 'MinOccur')), $own-value(., ('Cardinality', 'MaxOccur'))"/>
    <!-- The sides of links that name it, in all checked files. Links that are marked as deleted do not count. -->
    <let name="links" value="count($sides-at(generate-id(.)))"/>

    <p>The MinOccur of a port is above its MaxOccur. Classes of ports are checked too.</p>
    <p class="why">No number of links can meet both limits. Swap the two values, or correct one of them.</p>
    <p class="unless">MaxOccur is 0, which means no limit, or the port is marked as deleted. If both values are inherited from a
      class in a checked file, only that class is reported.</p>
    <assert id="aml-cardinality-reversed" role="warning" cc:applies="exists($least) and exists($most)" cc:value="$least, $most"
            test="not($least > $most) or empty($stated-here)">
      <value-of select="$label(.)"/> has the MinOccur <value-of select="$least"/>, above its MaxOccur <value-of select="$most"/>
      <emph>Hint:</emph> swap them; a MaxOccur of 0 sets no limit
    </assert>

    <p>A port has fewer links than its MinOccur, or more links than its MaxOccur. A MaxOccur of 0 means no limit. Links that are
      marked as deleted do not count.</p>
    <p class="why">A connection is missing, or the port has more connections than it can take. Change the links, or correct the
      Cardinality of the port.</p>
    <p class="unless">the port is outside an InstanceHierarchy, or is marked as deleted. Too few links are not reported if a
      referenced file was not read. If MinOccur is above MaxOccur, aml-cardinality-reversed reports that.</p>
    <assert id="aml-port-cardinality" role="warning" cc:applies="exists(($least, $most)) and ancestor::*:InstanceHierarchy" cc:value="$links"
            test="not(ancestor::*:InstanceHierarchy) or $least > $most
                  or not($links > $most or ($links &lt; $least and not($checked-files = $unsure-files)))">
      Port <value-of select="$quote(@Name)"/> has <value-of select="$links"/> link<value-of select="'s'[$links != 1]"/>,
      and needs <value-of select="if ($links &lt; $least) then 'at least ' || $least else 'at most ' || $most"/>
      <emph>Hint:</emph> change its links, or its Cardinality
    </assert>
  </rule>

  <!-- A port or an Order, or a class of either. -->
  <rule context="*:ExternalInterface[$is-standard(., 'Order') or $is-standard(., 'Port')][not($is-deleted(.))]
                 | *:InternalElement[$plays-standard(., 'Port')][not($is-deleted(.))]
                 | *:InterfaceClass[$derives-from(., ('Order', 'Port'))] | *:RoleClass[$derives-from(., 'Port')]">
    <let name="stated" value="$own-value(., 'Direction')"/>

    <p>The Direction of a port or of an Order interface is not In, Out or InOut.</p>
    <p class="why">Importers know only these three values, so they cannot tell the direction. Write one of the three, in exactly
      this spelling.</p>
    <p class="unless">the port or Order interface is marked as deleted. A value that is inherited from a class in a checked file
      is reported only on that class.</p>
    <assert id="aml-direction-invalid" role="warning" subject="$stated[not($document($file-of(.))?supplied)]" cc:applies="exists($stated)"
            cc:value="$stated" test="every $value in $stated satisfies normalize-space($value) = ('In', 'Out', 'InOut')">
      <value-of select="$label(.)"/> has the Direction <value-of select="$quote($stated)"/>
      <emph>Hint:</emph> write In, Out or InOut
    </assert>
  </rule>

  <rule context="*:ExternalInterface[$is-standard(., 'Order')][ancestor::*:InstanceHierarchy][not($is-deleted(.))]">
    <p>An Order interface has no Direction, neither its own nor one from its class.</p>
    <p class="why">Without it, a tool cannot tell the predecessor from the successor. Add an attribute Direction with the value
      In, Out or InOut.</p>
    <p class="unless">the interface is outside an InstanceHierarchy, is marked as deleted, or has a class in a file that was not
      read.</p>
    <assert id="aml-order-direction-missing" role="warning" test="exists($value-at(., 'Direction')) or $is-unread(.)">
      The Order <value-of select="$quote(@Name)"/> has no Direction
      <emph>Hint:</emph> give it an attribute Direction with the value In, Out or InOut
    </assert>
  </rule>

  <!-- A port of AutomationML 2.0. -->
  <rule context="*:InternalElement[$is-2.15][$plays-standard(., 'Port')][not($is-deleted(.))]">
    <let name="sources" value="., *:RoleRequirements, $inherited-holders(.), (., *:RoleRequirements, *:SupportedRoleClass) ! $lineage($class-of(.))"/>
    <let name="interfaces" value="for $name in distinct-values($sources/*:ExternalInterface ! string(@Name))
                                  return $surviving($sources ! *:ExternalInterface[string(@Name) = $name])"/>
    <let name="connectors" value="$interfaces[@Name = 'ConnectionPoint' or $is-standard(., 'PortConnector')]"/>
    <let name="all-is-known" value="every $source in (., *:RoleRequirements, *:SupportedRoleClass) satisfies $is-complete($source)"/>
    <let name="flaws" value="'has no PortConnector'[empty($connectors) and $all-is-known and empty($interfaces[not($is-complete(.))])],
                             'has no other interface than its PortConnector'[empty($interfaces except $connectors) and $all-is-known],
                             *:InternalElement[not(@ChangeMode = 'delete')][1] ! ('holds ' || $label(.))"/>

    <p>A port in AutomationML 2.0 does not have the content that a port needs. It needs a PortConnector and at least one other
      interface, and it must have no child elements. Interfaces from its class or role count.</p>
    <p class="why">A port bundles interfaces, and is linked at its PortConnector. Without these, an importer cannot connect it.
      Add the missing interface, and move child elements out of the port.</p>
    <p class="unless">the file is CAEX 3.0, or the port is marked as deleted. A missing interface is not reported if the port's
      class or one of its roles was not found.</p>
    <assert id="aml-port-content" role="warning" cc:value="$flaws[1]" test="empty($flaws)">
      Port <value-of select="$quote(@Name)"/> <value-of select="$flaws[1]"/>
      <emph>Hint:</emph> a port holds an interface of the class PortConnector, the interfaces that it bundles, and no element
    </assert>
  </rule>
</group>
