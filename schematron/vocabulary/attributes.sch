<?xml version="1.0" encoding="UTF-8"?>
<schema xmlns="http://purl.oclc.org/dsdl/schematron" queryBinding="xslt3">
  <title>Attributes (A.2.4)</title>

  <!-- The Value or, if that is absent or blank, the DefaultValue. -->
  <let name="value-of" value="function($node) { ($node/*:Value, $node/*:DefaultValue)[normalize-space()][1] }"/>

  <!-- The definitions of the attribute at a path of names below holders, each with its types. -->
  <let name="attributes-at" value="function($holders, $steps) {
    $fold($steps, $holders, function($parents, $child) {
      $surviving($parents ! *:Attribute[@Name = $child]) ! (., $lineage(@RefAttributeType/.. ! $class-of(.)))
    })
  }"/>

  <!-- The element that holds an attribute, and the names that lead from there to the attribute. -->
  <let name="holder-of" value="function($node) { $node/ancestor-or-self::*[not(self::*:Attribute)][1] }"/>
  <let name="attribute-path" value="function($node) { $node/ancestor-or-self::*:Attribute ! string(@Name) }"/>

  <!-- An attribute or type, then all that defines it through attribute types, nearest first. -->
  <let name="definitions" value="function($attribute) {
    if ($attribute/self::*:AttributeType) then $lineage($attribute)
    else $fold($attribute/ancestor-or-self::*:Attribute,
                   $lineage($holder-of($attribute)/self::*:AttributeType),
                   function($outer, $inner) {
                     $inner, $lineage($inner/@RefAttributeType/.. ! $class-of(.)),
                     if (count($outer) gt 1) then $attributes-at(tail($outer), string($inner/@Name)) else ()
                   })
  }"/>

  <let name="xs-types" value="map:merge(map:keys($data-types) ! map:entry('xs:' || ., .))"/>

  <!-- The local name of the built-in type that an element declares; nothing if none or unknown. -->
  <let name="declared-type" value="function($node as node()?) {
    let $usual := map:get($xs-types, string($node/@AttributeDataType))
    return if (exists($usual)) then $usual else $node/@AttributeDataType ! (
      let $written := normalize-space(.), $name := substring-after($written, ':')
      return if (map:contains($data-types, $name)
                 and (starts-with($written, 'xs:')
                      or (if (substring-before($written, ':')[. != ''] = in-scope-prefixes($node))
                          then namespace-uri-from-QName(resolve-QName($written, $node)) = 'http://www.w3.org/2001/XMLSchema'
                          else false())))
             then $name else ())
  }"/>
  <let name="first-type" value="function($chain) { $declared-type($chain[normalize-space(@AttributeDataType)][1]) }"/>

  <!-- An attribute's data type, its own or from its attribute type. -->
  <let name="data-type" value="function($attribute as node()?) {
    if (normalize-space($attribute/@AttributeDataType)) then $declared-type($attribute)
    else if ($attribute/ancestor-or-self::*/@RefAttributeType) then $first-type($definitions($attribute))
    else ()
  }"/>

  <!-- False for a Value or DefaultValue that is outside the data type of its attribute. -->
  <let name="fits-its-type" value="function($value as node()?) {
    every $type in $data-type($value/..) satisfies $fits(string($value), $type)
  }"/>

  <let name="has-value" value="function($attribute as node()?) { $attribute/*:Value[normalize-space()] or $attribute/*:DefaultValue[normalize-space()] }"/>
</schema>
