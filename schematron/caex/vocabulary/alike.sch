<?xml version="1.0" encoding="UTF-8"?>
<schema xmlns="http://purl.oclc.org/dsdl/schematron" queryBinding="xslt3">
  <title>For speed only: which nodes a rule judges alike</title>

  <!--
    A rule names one of these in cc:alike. Each gives a string that is equal for two nodes of a file only if the rule cannot
    tell the nodes apart. Of those, only the first is checked, unless it fails. A node that depends on its place stands apart.
  -->
  <let name="apart" value="function($node) { '&#xFDD2;' || generate-id($node) }"/>

  <!--
    The text of a reference. A short path depends on the class around it. Of a side of a link that names an interface, the rules
    ask nothing more. Saves 31% on the 82 MB export.
  -->
  <let name="same-reference" value="function($reference as attribute()) {
    let $element := $reference/..
    return if ($has-deletions and $is-deleted($element)) then $apart($reference)
           else if ($element/parent::*:Attribute) then string($reference)
           else if ($element/self::*:InternalLink) then (if ($is-plain-side($reference)) then '' else $apart($reference))
           else if (local-name($element/..) = $kind-wanted(local-name($element))) then $apart($reference)
           else string-join((local-name($element), string($reference)), '&#xFDD0;')
  }"/>
  <let name="is-plain-side" value="function($side as attribute()) {
    not($is-2.15 or $has-deletions or $has-mirrors) and map:size($duplicate-ids($file-of($side))) = 0
    and $by-id($file-of($side))(string($side))/self::*:ExternalInterface
  }"/>

  <!-- The data type and the attribute type of an attribute. A prefix other than xs depends on its place. Saves 23% on the 82 MB export. -->
  <let name="same-types" value="function($attribute as element()) {
    let $written := string($attribute/@AttributeDataType)
    return if ((starts-with($written, 'xs:') or $written eq '') and not($attribute/self::*:AttributeType or $attribute/parent::*:AttributeType))
           then string-join(($written, string($attribute/@RefAttributeType)), '&#xFDD0;') else $apart($attribute)
  }"/>
</schema>
