<?xml version="1.0" encoding="UTF-8"?>
<!-- A $word that this file does not define is in the folder "vocabulary" beside it, or in the one above. -->
<group xmlns="http://purl.oclc.org/dsdl/schematron" xmlns:cc="urn:caexcheck:rules">
  <title>Digital Factory: structure</title>

  <!-- The forms of Annex A. -->
  <let name="forms" value="map{
    'IRDI': '^([A-Za-z][A-Za-z_\-]*:+)?[A-Za-z0-9_/.\-]+#[A-Za-z0-9_\-]+(##?[0-9]+)?$',
    'URI': '^([^\s&lt;&gt;&quot;{}|\\^`%]|%[0-9A-Fa-f]{2})+$',
    'DATE_TIME': '^[+\-]?[0-9]{4,}-?((0[1-9]|1[0-2])-?(0[1-9]|[12][0-9]|3[01])|W[0-5][0-9]-?[1-7]|[0-3][0-9]{2})'
                 || 'T([01][0-9]|2[0-4])(:?[0-5][0-9](:?([0-5][0-9]|60))?)?([.,][0-9]+)?(Z|[+\-][0-9]{2}(:?[0-9]{2})?)?$'}"/>
  <let name="closed-lists" value="map{'DETcategory': ('constant', 'variable'), 'SearchSpace': ('Library', 'DigitalFactory')}"/>

  <!-- The element that an identifier identifies. One in a header is that of the asset or the entry around the header. -->
  <let name="identified-by" value="function($field) {
    $owner-of($field) ! (if ($model-kinds(.) = ('DFassetHeader', 'LibraryEntryHeader')) then .. else .)
  }"/>
  <let name="factory-around" value="function($element) { $element/ancestor::*:InternalElement[$model-kinds(.) = 'DigitalFactory'][last()] }"/>
  <let name="asset-class-around" value="function($element) { $element/ancestor::*:InternalElement[$model-kinds(.) = 'DFassetClass'][1] }"/>
  <let name="within" value="function($scope, $sort, $text) { $scope ! string-join(($sort, generate-id(.), $text), ' ') }"/>
  <let name="supplier-code-version" value="function($text, $holder) {
    $split-identifier($text) ! string-join((?supplier, ?code, (?version[. != ''], $model-values($holder, 'VersionIdentifier'))[1]), '#')
  }"/>

  <!-- An identifier with its scope, as text that two share only if they clash; nothing if it has no scope. -->
  <let name="scoped" value="function($field) {
    let $type := $field-type($field), $element := $identified-by($field)
    return for $text in $value-of($field) ! normalize-space(.) return
      if ($type = 'ConceptIdentifier') then $supplier-code-version($text, $owner-of($field))
      else if ($type = 'PSassetIdentifier') then $within($factory-around($element), $type, $text)
      else if ($type = 'RoleBasedEquipmentIdentifier') then $within(($asset-class-around($element), $factory-around($element))[1], $type, $text)
      else if ($model-kinds($element) = 'Library') then 'Library ' || $text
      else $within($element/parent::*[exists($model-kinds(.))], $model-kinds($element)[last()], $text)
  }"/>
  <let name="identifying" value="('ConceptIdentifier', 'ElementIdentifier', 'PSassetIdentifier', 'RoleBasedEquipmentIdentifier')"/>
  <let name="first-scoped" value="map:merge(
    for $field in $model-fields($model-elements[not($document($file-of(.))?supplied)], $identifying) return $scoped($field) ! map:entry(., $field))"/>

  <rule context="*:Attribute[$field-type(.)[. != 'TimeStamp'] ! $field-data-types(.) = map:keys($forms)][exists($value-of(.))]">
    <let name="type" value="$field-type(.)"/>
    <let name="text" value="normalize-space($value-of(.))"/>
    <let name="data-type-due" value="$field-data-types($type)"/>
    <let name="is-no-such-time" value="$data-type-due = 'DATE_TIME' and ($is-no-such-day($text) or matches($text, 'T24[:0]*[1-9][0-9:]*(Z|[+\-]|$)'))"/>

    <p>A value does not have the form that its type requires: an IRDI (the identifier of a dictionary entry), a URI, or an ISO 8601 date
      and time.</p>
    <p class="why">A receiver cannot read the value as an identifier or a time. Write an IRDI as supplier#code#version, a URI without
      spaces, and a time as in 2024-05-31T14:30:00Z.</p>
    <p class="unless">the value is a TimeStamp, whose form each application chooses. If the value does not fit the AttributeDataType
      either, value-type-mismatch reports it.</p>
    <assert id="df-data-type" role="error" cc:clause="A" subject="$value-of(.)"
            test="(matches($text, $forms($data-type-due)) and not($is-no-such-time)) or not($fits-its-type($value-of(.)))">
      <value-of select="$type"/> <value-of select="$quote($text)"/> is no <value-of select="$data-type-due"/>
      <emph>Hint:</emph>
      <value-of select="map{'IRDI': 'write supplier#code#version', 'URI': 'percent-encode spaces and other such characters',
                            'DATE_TIME': 'write a date and time such as 2024-05-31T14:30:00Z'}($data-type-due)"/>
    </assert>
  </rule>

  <rule context="*:Attribute[$field-type(.) = map:keys($closed-lists)][exists($value-of(.))]">
    <let name="type" value="$field-type(.)"/>
    <let name="text" value="normalize-space($value-of(.))"/>

    <p>DETcategory or SearchSpace has a value that is not in its list.</p>
    <p class="why">These two lists are fixed, so a receiver understands no other value. Write "constant" or "variable" for DETcategory,
      and "Library" or "DigitalFactory" for SearchSpace.</p>
    <p class="unless">the attribute is ValueQuality or TechnicalDiscipline, whose lists may be extended.</p>
    <assert id="df-value-list" role="error" cc:clause="4" subject="$value-of(.)"
            test="$text = $closed-lists($type)">
      <value-of select="$type"/> cannot be <value-of select="$quote($text)"/>
      <emph>Hint:</emph> write <value-of select="string-join($closed-lists($type) ! $quote(.), ' or ')"/>
    </assert>
  </rule>

  <rule context="*:Attribute[$field-type(.) = $identifying][exists($value-of(.))]">
    <let name="type" value="$field-type(.)"/>
    <let name="text" value="normalize-space($value-of(.))"/>
    <let name="first" value="$scoped(.) ! $first-scoped(.)"/>

    <p>An identifier is used twice where it must be unique. An ElementIdentifier must be unique among the elements of one kind in one
      parent (IEC 62832-2, 5.3.1, 5.4.2.2, 5.5.2.2, 5.5.3, 5.5.5). A PSassetIdentifier must be unique in its factory, and a
      RoleBasedEquipmentIdentifier in its class or, outside a class, in its factory (5.5.2.2). The identifiers of concepts (4.2) and
      libraries (5.4.2.2) must be unique in all checked files.</p>
    <p class="why">A reference to this identifier could mean either element. Give each element its own identifier.</p>
    <p class="unless">the two are different versions of one concept, or the element lies in no such parent, class or factory.</p>
    <assert id="df-identifier-duplicate" role="error" cc:clause="5.5.2.2" cc:applies="exists($first)"
            cc:related="$first" cc:related-message="it is first used here"
            cc:value="$text"
            test="empty($first) or $first is .">
      <value-of select="$type"/> <value-of select="$quote($text)"/> is already in use in this scope
      <emph>Hint:</emph> give each element one of its own
    </assert>
  </rule>
</group>
