<?xml version="1.0" encoding="UTF-8"?>
<!-- A $word that this file does not define is in the folder "vocabulary" beside it, or in the one above. -->
<group xmlns="http://purl.oclc.org/dsdl/schematron" xmlns:cc="urn:caexcheck:rules">
  <title>AR APC: modules and their slots</title>

  <p>An item is a module, a communication interface or a port. One that is built in comes with the item around it.</p>

  <!-- By the ID of each module whose parent and slot an earlier one has too: that earlier one. -->
  <let name="slot-rivals" value="$firsts-of(
    for $module in $apc-objects('DeviceItem')[not($is-built-in(.) or $apc-word(., 'DeviceItemType') = 'accessory')]
    return $as-whole($apc-value($module, 'PositionNumber')) ! map:entry(generate-id($module/..) || ' ' || ., $module))"/>

  <rule context="*:InternalElement[$apc-kind(.) = $item-roles][not($is-built-in(.))]">
    <let name="rival" value="$slot-rivals(generate-id(.))"/>

    <p>A module, an interface or a port has no TypeIdentifier.</p>
    <p class="why">An importer picks the hardware from its catalogue by this value, according to the TIA Portal Openness manual (6.5.29).
      Give the order number, as in OrderNumber:6ES7 521-1BH00-0AB0. A user's import log shows a device that was skipped for this
      reason.</p>
    <p class="unless">the object is marked as BuiltIn, or has a vendor's class that was not read.</p>
    <assert id="apc-type-missing" role="error" cc:value="''" test="exists($apc-value(., 'TypeIdentifier')) or $may-inherit(.)">
      <value-of select="$apc-label(.)"/> has no TypeIdentifier, so an importer skips it
      <emph>Hint:</emph> <value-of select="($rename-to(., 'TypeIdentifier'), 'give its order number, as in OrderNumber:6ES7 521-1BH00-0AB0')[1]"/>
    </assert>

    <p>A module, an interface or a port has no PositionNumber.</p>
    <p class="why">This number is the slot, so an importer cannot tell where to plug the object. Give the number of the slot. EPLAN's
      check P004025 asks for it. So does the TIA Portal Openness manual (6.5.28), with some exceptions.</p>
    <p class="unless">the object is marked as BuiltIn, or has a vendor's class that was not read.</p>
    <assert id="apc-position-missing" role="warning" cc:value="''" test="exists($apc-value(., 'PositionNumber')) or $may-inherit(.)">
      <value-of select="$apc-label(.)"/> has no PositionNumber, so an importer cannot tell where to plug it
      <emph>Hint:</emph> <value-of select="($rename-to(., 'PositionNumber'), 'give the number of its slot')[1]"/>
    </assert>

    <p>Two modules in the same parent have the same PositionNumber.</p>
    <p class="why">One slot takes one module, so only one of them is plugged. For two racks, which are the modules directly in a device,
      it is a warning. Give one module the number of a free slot. This rule is our own conclusion.</p>
    <p class="unless">a module is an accessory or is built in, or its PositionNumber is not a whole number.</p>
    <assert id="apc-position-clash" role="error" cc:role-here="'warning'[$apc-kind($rival/..) = 'Device']" cc:related="$rival"
            cc:related-message="the first in that slot" cc:value="$apc-value(., 'PositionNumber')" test="empty($rival)">
      <value-of select="$apc-label(.)"/> shares its slot with <value-of select="$quote($rival/@Name)"/>, so only one of them is plugged
      <emph>Hint:</emph> give it the PositionNumber of a free slot
    </assert>
  </rule>

  <rule context="*:InternalElement[$apc-kind(.) = ('Device', $item-roles)]">
    <let name="type" value="$apc-value(., 'TypeIdentifier')"/>

    <p>A TypeIdentifier has none of the known forms. It must begin with "OrderNumber:", "System:" or "CSP+:", or have the form
      GSD:file/kind, where the kind is D, R, DAP, M or SM. Letter case does not matter.</p>
    <p class="why">An importer cannot find the hardware in its catalogue. If the value is an order number, write "OrderNumber:" before it.
      The TIA Portal Openness manual (6.5.5) describes the forms.</p>
    <assert id="apc-type-form" role="warning" cc:applies="exists($type)" cc:value="$type"
            test="empty($type) or matches($type, '^((OrderNumber|System|CSP\+):.+|GSD:[^/]+/(D|R|DAP|M|SM)(/.*)?)$', 'i')">
      <value-of select="$apc-label(.)"/> has the TypeIdentifier <value-of select="$quote($type)"/>, which an importer cannot look up
      <emph>Hint:</emph>
      <value-of select="if (contains($type, ':')) then 'write OrderNumber:..., System:... or GSD:file/kind/id'
                        else 'write ' || $quote('OrderNumber:' || $type) || ', if that is an order number'"/>
    </assert>

    <p>A module, an interface or a port has the attribute FirmwareVersion, but it is empty.</p>
    <p class="why">The import of this object fails, according to the TIA Portal Openness manual (6.5.29). Give a version such as V4.5,
      or remove the attribute. Without the attribute, an importer takes the latest version.</p>
    <p class="unless">the object has a vendor's class that gives the version, or that was not read.</p>
    <assert id="apc-firmware-empty" role="error" cc:value="''"
            test="$apc-kind(.) = 'Device' or empty(*:Attribute[@Name = 'FirmwareVersion'][not(@ChangeMode = 'delete')])
                  or exists($apc-value(., 'FirmwareVersion')) or $may-inherit(.)">
      <value-of select="$apc-label(.)"/> has an empty FirmwareVersion, so TIA Portal does not import it
      <emph>Hint:</emph> give a version such as V4.5, or remove the attribute
    </assert>
  </rule>
</group>
