<?xml version="1.0" encoding="UTF-8"?>
<pattern xmlns="http://purl.oclc.org/dsdl/schematron" xmlns:cc="urn:caexcheck:rules" id="datatypes">
  <title>Data types</title>

  <!-- Built-in types by the ways in which they are misspelled, and by their names in IEC 61131-3 and C#. -->
  <let name="type-meant" value="map:merge((
    map:keys($data-types) ! map:entry(lower-case(.), .),
    map{'bool': 'boolean', 'uint': 'unsignedInt', 'ulong': 'unsignedLong', 'ushort': 'unsignedShort', 'sbyte': 'byte',
        'int16': 'short', 'int32': 'int', 'int64': 'long', 'uint16': 'unsignedShort', 'uint32': 'unsignedInt',
        'uint64': 'unsignedLong', 'dint': 'int', 'udint': 'unsignedInt', 'real': 'float', 'single': 'float',
        'lreal': 'double', 'uri': 'anyURI', 'text': 'string'}))"/>

  <let name="advice" value="function($wrong, $due) {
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

  <rule context="*[local-name() = $open-kinds]//* | *[local-name() = $open-kinds]//@*"><p>Not CAEX content.</p></rule>

  <rule context="*:Attribute[@AttributeDataType or @RefAttributeType] | *:AttributeType"
        cc:alike="if (self::*:AttributeType or parent::*:AttributeType or $has-own-prefixes)
                  then generate-id() else (exists(@RefAttributeType), @AttributeDataType, @RefAttributeType)">
    <let name="written" value="normalize-space(@AttributeDataType)"/>
    <let name="own" value="$declared-type(.)"/>
    <let name="type" value="if (self::*:Attribute and @RefAttributeType) then $class-of(.) else ()"/>
    <let name="due" value="$type ! $first-type($lineage(.))"/>

    <p>AttributeDataType is not a built-in type of XML Schema. Names are case-sensitive and need a
      prefix: xs:, or any other that is bound to the XML Schema namespace.</p>
    <assert id="datatype-unknown" role="error" cc:clause="A.2.4.1" cc:applies="$written != ''"
            test="$written = '' or exists($own)">
      <value-of select="$quote($written)"/> is not an XML Schema data type
      <emph>Hint:</emph>
      <value-of select="($type-meant(lower-case(replace($written, '^.*:', ''))) ! ('did you mean ' || $quote('xs:' || .) || '?'),
                         'use a built-in type such as xs:string or xs:double; an attribute that only groups others needs none')[1]"/>
    </assert>

    <p>An attribute declares another data type than its attribute type has. An importer cannot tell
      which of the two the value follows.</p>
    <assert id="datatype-conflict" role="error" cc:clause="A.2.4.1" cc:applies="exists($due)"
            cc:related="$type" cc:related-message="the attribute type" test="not($own != $due)">
      The data type is <value-of select="$written"/>, but <value-of select="$label($type)"/> has xs:<value-of select="$due"/>
      <emph>Hint:</emph> write AttributeDataType="xs:<value-of select="$due"/>", or refer to another attribute type
    </assert>

    <p>An attribute omits the data type that its attribute type has. A tool without the library will take
      the value for a string. Widely used standard libraries do this, so it is a warning.</p>
    <assert id="datatype-not-repeated" role="warning" cc:clause="A.2.4.1" cc:applies="exists($due)"
            test="$written != '' or empty($due)">
      AttributeDataType is omitted, though <value-of select="$label($type)"/> has xs:<value-of select="$due"/>
      <emph>Hint:</emph> write AttributeDataType="xs:<value-of select="$due"/>"
    </assert>
  </rule>

  <rule context="*:Value[normalize-space()] | *:DefaultValue[normalize-space()]"
        cc:alike="if (../@AttributeDataType = 'xs:string') then ''
                  else if (starts-with(../@AttributeDataType, 'xs:')) then (../@AttributeDataType, .)
                  else (string(.), $typing(parent::*))">
    <let name="type" value="$data-type(parent::*)"/>
    <let name="is-id" value="$type = ('ID', 'IDREF', 'IDREFS')"/>
    <let name="is-legal" value="empty($type) or $type = 'string' or $fits(string(.), ($type, 'string')[1])"/>

    <p>A Value or DefaultValue is outside its data type. The type is the attribute's own, or that of its
      attribute type. A typed importer will refuse the value, or read another one.</p>
    <assert id="value-type-mismatch" role="error" cc:clause="A.2.4.1" cc:applies="exists($type) and not($is-id)"
            test="$is-legal or $is-id">
      <value-of select="local-name()"/> <value-of select="$quote(.)"/> is not a valid xs:<value-of select="$type"/>
      <emph>Hint:</emph> <value-of select="for $t in $type return $advice(string(.), $t)"/>
    </assert>

    <p>A value of type xs:ID or xs:IDREF is not an XML name. Module Type Packages fill these with GUIDs
      by convention, and a GUID may start with a digit, so this is a warning.</p>
    <assert id="value-id-syntax" role="warning" cc:clause="A.2.4.1" cc:applies="$is-id" test="$is-legal or not($is-id)">
      <value-of select="local-name()"/> <value-of select="$quote(.)"/> is not a valid xs:<value-of select="$type"/>
      <emph>Hint:</emph> such a value starts with a letter or "_" and holds no space, colon or brace; xs:string allows any
    </assert>
  </rule>
</pattern>
