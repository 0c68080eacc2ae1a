<?xml version="1.0" encoding="UTF-8"?>
<schema xmlns="http://purl.oclc.org/dsdl/schematron" queryBinding="xslt3">
  <title>Hints on data types and values</title>

  <!-- Built-in types by the ways in which they are misspelled, and by their names in IEC 61131-3 and C#. -->
  <let name="type-meant" value="map:merge((
    map:keys($data-types) ! map:entry(lower-case(.), .),
    map{'bool': 'boolean', 'uint': 'unsignedInt', 'ulong': 'unsignedLong', 'ushort': 'unsignedShort', 'sbyte': 'byte',
        'int16': 'short', 'int32': 'int', 'int64': 'long', 'uint16': 'unsignedShort', 'uint32': 'unsignedInt',
        'uint64': 'unsignedLong', 'dint': 'int', 'udint': 'unsignedInt', 'single': 'float',
        'lreal': 'double', 'uri': 'anyURI', 'text': 'string'}))"/>

  <!-- Names that mean another type in a PLC than in XML Schema or C#, or one of two. Each with its meaning in a PLC. -->
  <let name="plc-types" value="map{'time': 'duration', 'byte': 'unsignedByte', 'int': 'short', 'uint': 'unsignedShort', 'real': 'float'}"/>
  <let name="type-name" value="function($written) { replace($written, '^.*: ?', '') }"/>

  <!-- The meaning of a name that may be a PLC's. One with a prefix, as xs:Int, is not, unless it is in capitals. Nor are C#'s int and uint. -->
  <let name="plc-type" value="function($written) {
    let $name := $type-name($written)
    return $plc-types(lower-case($name))[$name = upper-case($name) or lower-case($name) = 'real'
                                         or not(contains($written, ':') or $name = ('int', 'uint'))]
  }"/>

  <!-- The built-in type that a wrong name most likely means. -->
  <let name="type-nearest" value="function($written) {
    let $name := lower-case($type-name($written)), $near := $spellings($name)
    return ($plc-type($written), $type-meant($name), sort(map:keys($data-types)[string-length(.) gt 4][$spellings(.) = $near]))[1]
  }"/>

  <!-- What to write in place of a value that is outside a type. -->
  <let name="value-advice" value="function($wrong, $due) {
    let $v := normalize-space($wrong), $family := $data-types($due),
        $mended := (lower-case($v), translate($v, ',', '.')[$family = ('decimal', 'floating', 'calendar', 'duration')],
                    (translate($v, ' ', 'T'), $v || 'T00:00:00')[$family = 'calendar'], upper-case($v))
                   [$fits(., $due)][1]
    return if (exists($mended)) then 'write ' || $quote($mended)
                                     || ': the decimal separator is a point, not a comma'[contains($v, ',')]
    else if ($family = 'boolean') then 'write true or false'
    else if ($family = 'integer') then
      string-join(('write a whole number', $integer-minimum($due) ! ('from ' || .), $integer-maximum($due) ! ('up to ' || .)), ' ')
      || ', or declare a wider type'
    else if ($family = ('decimal', 'floating')) then 'write a number such as 3.5; a unit belongs in Unit'
    else if ($due = 'dateTime') then 'write a date and time such as 2024-05-31T14:30:00Z'
    else if ($due = 'date') then 'write a date such as 2024-05-31'
    else if ($family = 'duration') then 'write a duration such as PT1M30S'
    else 'correct the value, or declare the type that it has'
  }"/>

  <!-- The one value of a type that a text can mean, or nothing. 1,250 may be a thousand and more. -->
  <let name="value-meant" value="function($text, $due) {
    (lower-case($text)[$due = 'boolean'],
     translate($text, ',', '.')[$data-types(string($due)) = ('decimal', 'floating')][matches($text, '^[+\-]?[0-9]*,[0-9]+([eE][+\-]?[0-9]+)?$')]
                               [not(matches($text, '^[+\-]?[1-9][0-9]{0,2},[0-9]{3}([eE]|$)'))])[$fits(., $due)]
  }"/>

  <!-- The same for a Value or DefaultValue. Not if it holds markup, or if a constraint lists it as it is written. -->
  <let name="respelt" value="function($value, $due) {
    let $text := normalize-space($value)
    return $value-meant($text, $due)[empty($value/*)][not(
      map:contains($listed-texts, $value/../@Name || ' ' || $text)
      or $constraints-of($definitions($value/..))/*/*:RequiredValue ! normalize-space(.) = $text)]
  }"/>
  <let name="listed-texts" value="map:merge($files ! $document(.)?node/descendant::*:RequiredValue
    ! map:entry(ancestor::*:Constraint[1]/../@Name || ' ' || normalize-space(.), true()))"/>

  <!-- True if the values of an attribute fit a type or can be respelt to, and inherited ones and those in its constraints fit it. -->
  <let name="values-fit" value="function($attribute, $due) {
    (every $value in $due ! ($attribute/*:Value, $attribute/*:DefaultValue)[normalize-space() or *]
     satisfies empty($value/*) and ($fits(string($value), $due) or exists($respelt($value, $due))))
    and (every $inherited in $due ! ($definitions($attribute), $overridden($attribute))[not($has-value($attribute))] ! $value-of(.)
         satisfies $fits(string($inherited), $due))
    and (every $required in $due ! $attribute/*:Constraint/(*:OrdinalScaledType, *:NominalScaledType)/*[normalize-space()]
         satisfies $fits(string($required), $due))
  }"/>

  <!--
    The one built-in type that an attribute's unknown type can mean. Another prefix may give it another meaning. A slip of one
    letter counts only behind xs:, and not at either end, where it may say "unsigned", "wide" or "a list of". Nor does it
    count behind "unsigned", where it may give a width.
  -->
  <let name="type-misspelt" value="function($attribute) {
    for $written in normalize-space($attribute/@AttributeDataType)[matches(., '^((xs[di]?)? ?: ?)?[a-z0-9]+$', 'i')][empty($plc-type(.))]
    return let $name := lower-case($type-name($written)), $near := $spellings($name)[contains($written, ':') and not(matches($name, '[0-9]'))],
               $alike := map:keys($data-types)[string-length(.) gt 5][$spellings(.) = $near]
                         [substring($name, 1, 1) = lower-case(substring(., 1, 1)) and not(starts-with($name, lower-case(.)))]
                         [not(starts-with($name, 'unsigned'))]
    return ($type-meant($name), $alike[count($alike) = 1])[1][contains($written, ':') or $is-common-type($attribute, .)]
  }"/>

  <!-- Without a prefix, Language or Name is a vendor's own type, and Float may be wider than xs:float. -->
  <let name="is-common-type" value="function($attribute, $type) {
    if ($type = 'float') then not($attribute/(*:Value, *:DefaultValue) ! matches(translate(., '.,', ''), '[1-9][0-9]{6,}[1-9]|[eE].?([0-9]{3}|[3-9][0-9])') = true())
    else $type = ('string', 'anyURI') or $data-types($type) = ('integer', 'decimal', 'floating', 'boolean', 'calendar', 'duration', 'hexBinary', 'base64Binary')
  }"/>

  <!-- False if a path to one of an attribute's types is faulty, or two types or libraries on that path share a name. -->
  <let name="is-typed-surely" value="function($attribute) {
    every $outcome in $attribute/ancestor-or-self::* ! (., $lineage(self::*[@RefAttributeType] ! $class-of(.))) ! $resolve(@RefAttributeType[normalize-space()])
    satisfies $outcome?status = 'found' and (
      every $step in $outcome?target ! ancestor-or-self::*[parent::*] satisfies count($step/../*[@Name = $step/@Name][name() = name($step)]) le 1)
  }"/>

  <!-- True for a word that says no more than that an attribute has no simple value. -->
  <let name="only-groups" value="function($written) {
    matches($written, '^(xsd?:)?(complex|complex ?type|simple ?type|complexContent|element|struct|structure|empty|none)$', 'i')
  }"/>
</schema>
