<?xml version="1.0" encoding="UTF-8"?>
<!-- Not a rule: reports the rows of "caexcheck list" as JSON. The ID of a report is the name of its table. -->
<schema xmlns="http://purl.oclc.org/dsdl/schematron" queryBinding="xslt3">
  <let name="device-name" value="function($object) { $apc-around($object, 'Device')/@Name }"/>
  <let name="module-around" value="function($object) {
    ($object/ancestor-or-self::*[$apc-kind(.) = 'DeviceItem'][not($is-built-in(.))][1], $apc-around($object, 'DeviceItem'))[1]
  }"/>
  <let name="nodes-below" value="function($object) { $object/descendant::*:InternalElement[$apc-kind(.) = 'Node'] }"/>
  <let name="listed-entries" value="map:merge($apc-objects($item-roles) ! $address-entries(.) ! map:entry(generate-id(.), true()))"/>

  <pattern>
    <rule context="*:InternalElement[$apc-kind(.) = 'Device']">
      <report id="devices" test="true()">
        <value-of select="$table-row(1, [
          'device', @Name, 'type', $apc-value(., 'TypeIdentifier'), 'controller', $controller-of(.)/@Name,
          'network addresses', $nodes-below(.) ! $apc-value(., 'NetworkAddress'), 'comment', $apc-value(., 'Comment')])"/>
      </report>
    </rule>
  </pattern>
  <pattern>
    <rule context="*:InternalElement[$apc-kind(.) = 'DeviceItem'][not($is-built-in(.))]">
      <report id="modules" test="true()">
        <value-of select="$table-row(2, [
          'device', $device-name(.), 'in', ..[$apc-kind(.) = 'DeviceItem']/@Name, 'slot', $apc-value(., 'PositionNumber'), 'module', @Name,
          'type name', $apc-value(., 'TypeName'), 'type', $apc-value(., 'TypeIdentifier'), 'firmware', $apc-value(., 'FirmwareVersion')])"/>
      </report>
    </rule>
  </pattern>
  <pattern>
    <rule context="*:InternalElement[$apc-kind(.) = 'Node']">
      <report id="networks" test="true()">
        <value-of select="$table-row(3, [
          'subnet', $linked-to(., 'Subnet')/@Name, 'type', $apc-value(., 'Type'), 'device', $device-name(.),
          'module', $module-around(.)/@Name, 'node', @Name, 'address', $apc-value(., 'NetworkAddress'),
          'mask', $apc-value(., 'SubnetMask'), 'PROFINET name', $apc-value(., 'ProfinetDeviceName')])"/>
      </report>
    </rule>
  </pattern>
  <pattern>
    <rule context="*:Attribute[map:contains($listed-entries, generate-id(.))]">
      <report id="addresses" test="true()">
        <value-of select="$table-row(4, [
          'device', $device-name(.), 'slot', $module-around(.) ! $apc-value(., 'PositionNumber'), 'module', $module-around(.)/@Name,
          'part', (ancestor::*:InternalElement[1] except $module-around(.))/@Name, 'direction', $apc-value(., 'IoType'), 'start byte', $apc-value(., 'StartAddress'), 'bit', $apc-value(., 'BitOffset'),
          'length in bits', $apc-value(., 'Length')])"/>
      </report>
    </rule>
  </pattern>
  <pattern>
    <rule context="*:ExternalInterface[$apc-kind(.) = 'Tag']">
      <report id="plc-tags" test="true()">
        <value-of select="$table-row(5, [
          'device', $device-name(.), 'table', $apc-around(., 'TagTable')/@Name, 'tag', @Name, 'data type', $apc-value(., 'DataType'),
          'direction', $directions-of(.), 'address', $apc-value(., 'LogicalAddress'),
          'channel', $linked-to(., 'Channel') ! string-join(($module-around(.)/@Name, @Name), '/'), 'comment', $apc-value(., 'Comment')])"/>
      </report>
    </rule>
  </pattern>
</schema>
