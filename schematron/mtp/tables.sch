<?xml version="1.0" encoding="UTF-8"?>
<!-- Not a rule: reports the rows of "caexcheck list" as JSON. The ID of a report is the name of its table. -->
<schema xmlns="http://purl.oclc.org/dsdl/schematron" queryBinding="xslt3">
  <let name="short-class" value="function($object) { tokenize(($mtp-paths($object), '')[1], '/')[last()] }"/>
  <let name="its-tags" value="function($object) { $tags-with($object, $ref-id($object)) }"/>
  <let name="tag-name" value="function($tag) { ($mtp-value($tag, 'TagName'), $tag/@Name)[1] }"/>
  <let name="parts-of-services" value="('service', 'procedure', 'strategy', 'parameter', 'report value', 'process value input', 'process value output')"/>

  <pattern>
    <rule context="*:InternalElement[$mtp-kind(.) = 'tag']">
      <report id="tags" test="true()">
        <value-of select="$table-row(1, [
          'tag', $tag-name(.), 'class', $short-class(.), 'description', $mtp-value(., 'TagDescription'),
          'OPC UA items', count(*:Attribute ! $link-in(.)?item), 'RefID', $ref-id(.)])"/>
      </report>
    </rule>
  </pattern>
  <pattern>
    <rule context="*:InternalElement[$mtp-kind(.) = $parts-of-services][ancestor-or-self::*[$mtp-kind(.) = 'service']]">
      <report id="services" test="true()">
        <value-of select="$table-row(2, [
          'service', ancestor-or-self::*[$mtp-kind(.) = 'service'][1]/@Name,
          'procedure', ancestor-or-self::*[$mtp-kind(.) = ('procedure', 'strategy')][1]/@Name,
          'kind', $mtp-kind(.), 'name', @Name, 'tag', $its-tags(.) ! $tag-name(.), 'class of the tag', $its-tags(.) ! $short-class(.)])"/>
      </report>
    </rule>
  </pattern>
  <pattern>
    <rule context="*:Attribute[exists($link-in(.)?item)]">
      <report id="items" test="true()">
        <value-of select="$table-row(3, [
          'tag', $tag-name(..), 'attribute', @Name, 'namespace', $item-address($link-in(.)?item)?Namespace,
          'identifier', $item-address($link-in(.)?item)?Identifier, 'access', $item-address($link-in(.)?item)?Access])"/>
      </report>
    </rule>
  </pattern>
</schema>
