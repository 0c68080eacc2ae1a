<?xml version="1.0" encoding="UTF-8"?>
<!-- A $word that this file does not define is in the folder "vocabulary" beside it, or in the one above. -->
<group xmlns="http://purl.oclc.org/dsdl/schematron" xmlns:cc="urn:caexcheck:rules"
       xmlns:sqf="http://www.schematron-quickfix.com/validator/process">
  <title>Data types</title>

  <rule context="*:Attribute[@AttributeDataType or @RefAttributeType] | *:AttributeType" cc:alike="$same-types(.)">
    <let name="written" value="normalize-space(@AttributeDataType)"/>
    <let name="attribute" value="."/>
    <let name="built-in-type" value="$declared-type(.)"/>

    <p>AttributeDataType is not a built-in type of XML Schema 1.0 or 1.1. Letter case matters, and the name needs a prefix. The
      prefix xs: is accepted even if the file does not declare it. Any other prefix must be bound to the XML Schema namespace.</p>
    <p class="why">An importer cannot tell how to read the value. Write a built-in type, such as xs:string or xs:double. The type
      xs:anyType is accepted too.</p>
    <p class="unless">AttributeDataType is blank or absent.</p>
    <assert id="datatype-unknown" sqf:fix="respell-type plc-type drop-type as-string" role="error" cc:clause="A.2.4.1" cc:applies="$written != ''"
            cc:value="$written"
            test="$written = '' or exists($built-in-type)">
      <value-of select="$quote($written)"/> is not an XML Schema data type
      <emph>Hint:</emph>
      <value-of select="($type-nearest($written) ! ('did you mean ' || $quote('xs:' || .) || '?'),
                         'use a built-in type such as xs:string or xs:double; an attribute that only groups others needs none')[1]"/>
    </assert>
    <sqf:fix id="respell-type" use-when="not($is-spelt-for-importer(.))
        and (every $prefix in in-scope-prefixes(.)[. = 'xs' or starts-with($written, . || ':')]
             satisfies namespace-uri-for-prefix($prefix, .) = 'http://www.w3.org/2001/XMLSchema' || '-instance'[$prefix = 'xsi'])">
      <sqf:description><sqf:title>Writes the one built-in type that a misspelt name means, if the values fit it.</sqf:title></sqf:description>
      <sqf:add node-type="attribute" target="AttributeDataType" select="$type-misspelt(.)[$values-fit($attribute, .)] ! ('xs:' || .)"/>
    </sqf:fix>
    <sqf:fix id="plc-type" role="unsafe" use-when="not(contains($written, ':')) or matches($written, '^xsd?:')">
      <sqf:description><sqf:title>Reads TIME, BYTE, INT, UINT and REAL as a PLC does, if the values fit.</sqf:title></sqf:description>
      <sqf:add node-type="attribute" target="AttributeDataType" select="$plc-type($written)[$values-fit($attribute, .)] ! ('xs:' || .)"/>
    </sqf:fix>
    <sqf:fix id="drop-type" use-when="not($has-value(.) or (*:Value, *:DefaultValue)/* or @RefAttributeType) and $only-groups($written)">
      <sqf:description><sqf:title>Removes a type such as xs:complexType from an attribute that has no value.</sqf:title></sqf:description>
      <sqf:delete match="@AttributeDataType"/>
    </sqf:fix>
    <sqf:fix id="as-string" role="unsafe" use-when="not($is-spelt-for-importer(.) or @RefAttributeType) and $values-fit(., 'string')
        and not(namespace-uri-for-prefix('xs', .) != 'http://www.w3.org/2001/XMLSchema')">
      <sqf:description><sqf:title>Writes xs:string in place of any other unknown type.</sqf:title></sqf:description>
      <sqf:add node-type="attribute" target="AttributeDataType" select="'xs:string'"/>
    </sqf:fix>
  </rule>

  <rule context="*:Attribute[@AttributeDataType or @RefAttributeType]" cc:alike="$same-types(.)">
    <let name="written" value="normalize-space(@AttributeDataType)"/>
    <let name="attribute-type" value="$class-of(.)"/>
    <!-- The built-in type of the attribute type, or of its nearest base that states one. -->
    <let name="due" value="$first-type($lineage($attribute-type))"/>

    <p>An attribute states another data type than its attribute type does. A narrower type counts as another type, such as xs:int
      in place of xs:integer.</p>
    <p class="why">An importer cannot tell which of the two types the value follows. Write the data type of the attribute type, or
      refer to another attribute type.</p>
    <p class="unless">the attribute type was not found, or one of the two data types is not a built-in type of XML Schema.</p>
    <assert id="datatype-conflict" sqf:fix="take-type" role="error" cc:clause="A.2.4.1" cc:applies="exists($due)"
            cc:related="$attribute-type" cc:related-message="the attribute type"
            cc:value="$written, $due"
            test="not($declared-type(.) != $due)">
      The data type is <value-of select="$written"/>, but <value-of select="$label($attribute-type)"/> has xs:<value-of select="$due"/>
      <emph>Hint:</emph> write AttributeDataType="xs:<value-of select="$due"/>", or refer to another attribute type
    </assert>
    <sqf:fix id="take-type" role="unsafe" use-when="$values-fit(., $due)">
      <sqf:description><sqf:title>Writes the data type of the attribute type, if the values fit it.</sqf:title></sqf:description>
      <sqf:add node-type="attribute" target="AttributeDataType" select="'xs:' || $due"/>
    </sqf:fix>

    <p>An attribute has no AttributeDataType, although its attribute type has one.</p>
    <p class="why">A tool that does not have the library will read the value as a string. Repeat the data type on the attribute.
      Widely used standard libraries leave it out too, so this is a warning.</p>
    <p class="unless">the attribute type was not found, or its data type is not a built-in type of XML Schema.</p>
    <assert id="datatype-not-repeated" sqf:fix="repeat-type" role="warning" cc:clause="A.2.4.1" cc:applies="exists($due)"
            cc:value="$due"
            test="$written != '' or empty($due)">
      AttributeDataType is omitted, though <value-of select="$label($attribute-type)"/> has xs:<value-of select="$due"/>
      <emph>Hint:</emph> write AttributeDataType="xs:<value-of select="$due"/>"
    </assert>
    <sqf:fix id="repeat-type" use-when="$is-typed-surely(.) and empty((*:Value, *:DefaultValue)/@*) and not($first-type($overridden(.)) != $due)">
      <sqf:description><sqf:title>Writes the data type of the attribute type.</sqf:title></sqf:description>
      <sqf:add node-type="attribute" target="AttributeDataType" select="'xs:' || $due"/>
    </sqf:fix>
  </rule>

  <rule context="*:Value[normalize-space()] | *:DefaultValue[normalize-space()]">
    <let name="type" value="$data-type(..)"/>
    <let name="is-id" value="starts-with($type, 'ID')"/>

    <p>A Value or DefaultValue does not fit its data type. The data type is that of the attribute, or else that of its attribute
      type. The value must be written as XML Schema defines for that type. White space around the value is ignored.</p>
    <p class="why">An importer that uses data types will refuse the value, or read it as another value. Correct the value or the
      data type. For example, write 3.5 and not 3,5.</p>
    <p class="unless">the value is blank, or its data type is unknown. The types xs:ID, xs:IDREF and xs:IDREFS are checked by
      value-id-syntax.</p>
    <assert id="value-type-mismatch" sqf:fix="respell-value" role="error" cc:clause="A.2.4.1" cc:applies="exists($type) and not($is-id)"
            cc:value="., $type"
            test="empty($type) or $is-id or $fits(string(.), $type)">
      <value-of select="local-name()"/> <value-of select="$quote(.)"/> is not a valid xs:<value-of select="$type"/>
      <emph>Hint:</emph> <value-of select="$value-advice(string(.), $type)"/>
    </assert>
    <sqf:fix id="respell-value" use-when="(exists($declared-type(..)) or $is-typed-surely(..))
        and not(($first-type($lineage($class-of(..))), @*:type ! substring-after(., ':')) != $type)">
      <sqf:description><sqf:title>Writes a boolean in lower case, and a decimal comma as a point unless it may mark thousands or a constraint lists it.</sqf:title></sqf:description>
      <sqf:replace match="text()" select="$respelt(., $type)"/>
    </sqf:fix>

    <p>A value of type xs:ID, xs:IDREF or xs:IDREFS is not a valid XML name. Such a name starts with a letter or "_", and has no
      space, colon or brace in it.</p>
    <p class="why">An importer that checks data types may refuse the value. Change the value, or use xs:string. Module Type
      Packages usually put GUIDs here, and a GUID may start with a digit, so this is a warning.</p>
    <p class="unless">the value is blank.</p>
    <assert id="value-id-syntax" role="warning" cc:clause="A.2.4.1" cc:applies="$is-id"
            cc:value="., $type"
            test="not($is-id) or $fits(string(.), $type)">
      <value-of select="local-name()"/> <value-of select="$quote(.)"/> is not a valid xs:<value-of select="$type"/><value-of
        select="$by-id($file-of(.))(normalize-space(.))[1] ! ('; it is the ID of ' || $label(.))"/>
      <emph>Hint:</emph> such a value starts with a letter or "_" and holds no space, colon or brace; xs:string allows any
    </assert>
  </rule>
</group>
