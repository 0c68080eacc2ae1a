<?xml version="1.0" encoding="UTF-8"?>
<!-- A $word that this file does not define is in the folder "vocabulary" beside it, or in the one above. -->
<group xmlns="http://purl.oclc.org/dsdl/schematron" xmlns:cc="urn:caexcheck:rules">
  <title>PCE attributes and libraries</title>

  <!-- The types of 7.5.3, with their data types. -->
  <let name="standard-types" value="map:merge((
    ('PCECategory', 'PCEReferenceDesignation', 'Location', 'PU-Vendor', 'TypicalIdentification', 'DeviceInformation',
     'ProcessingFunction') ! map:entry(., 'string'),
    ('GMPrelevant', 'SafetyRelevant', 'QualityRelevant') ! map:entry(., 'boolean')))"/>
  <let name="standard-name" value="function($node) { replace(string($node/@Name), '^GMPRelevant$', 'GMPrelevant') }"/>

  <!-- The attributes of Tables 6 and 7, by their names without case and separators. -->
  <let name="table-6" value="('MediumCode', 'MediumCodeDescription', 'MaterialBalancePoint', 'PressureRating',
    'DesignTemperature', 'DesignPressure', 'PipeSpecification', 'PipeDiameterSize', 'AdjustedNominalPipeSize',
    'HeatTracing', 'HeatTracingType', 'HeatTracingTemperatureSetPoint', 'EquipmentPipeFlag', 'EquipmentID', 'PipeID',
    'InsulationType', 'InsulationThickness')"/>
  <let name="tabled" value="map:merge(($table-6, 'InternalUniqueID', 'ShortDescription') ! map:entry(lower-case(.), .))"/>
  <let name="tabled-as" value="map:merge(
    for $name in distinct-values($checked-files ! $document(.)?node/descendant::*:Attribute ! string(@Name))
    return $tabled(lower-case(replace($name, '[\s_\-./]', ''))) ! map:entry($name, .))"/>

  <!-- How the standard library, or one of its types, differs from Figure 21, in words. -->
  <let name="types-lacking" value="function($library) {
    string-join(sort(map:keys($standard-types)[not(. = $library/*:AttributeType ! $standard-name(.))]), ', ')[. != ''] ! ('it lacks ' || .)
  }"/>
  <let name="type-altered" value="function($type) {
    let $due := $standard-types($standard-name($type)),
        $listed := $constraints-of($lineage($type))/*:NominalScaledType/*:RequiredValue ! normalize-space(.)
    return if (($data-type($type), 'string')[1] != $due) then $type/@Name || ' is not an xs:' || $due
           else if ($type/@Name = 'Location')
           then 'Location does not list exactly the three locations'[not(deep-equal(sort(distinct-values($listed)), sort($locations)))]
           else ($type/@Name || ' is limited to a list of values')[$listed != '']
  }"/>

  <rule context="*:AttributeTypeLib[@Name = 'IEC62424AttributeLib']
                 | *:AttributeTypeLib[@Name = 'IEC62424AttributeLib']/*:AttributeType[map:contains($standard-types, $standard-name(.))]">
    <let name="alteration" value="if (self::*:AttributeTypeLib) then $types-lacking(.) else $type-altered(.)"/>

    <p>The library IEC62424AttributeLib differs from the one in the standard. It lacks an attribute type, or a type has another data
      type or other allowed values. A type without a data type counts as a string.</p>
    <p class="why">The standard defines this library, and importers rely on its content when they see its name. Replace the library with
      the one that "caexcheck libraries DIR" writes.</p>
    <p class="unless">the type is one that you added to the library.</p>
    <assert id="pce-library-altered" role="error" cc:clause="7.5.3"
            cc:value="@Name, @AttributeDataType, *:AttributeType/@Name, descendant::*:RequiredValue"
            test="empty($alteration)">
      IEC62424AttributeLib is not that of the standard: <value-of select="$alteration"/>
      <emph>Hint:</emph> "caexcheck libraries DIR" writes the standard one; put types of your own into another library
    </assert>
  </rule>

  <!-- $is-about-pce: the files hold a request or use a PCE library of the standard, or the profile pce is asked for. -->
  <rule context="*:Attribute[$is-about-pce][map:contains($tabled-as, string(@Name))][not(parent::*:Attribute)]">
    <!-- The standard's spelling of this name; nothing if it is in neither table, so that the test holds. -->
    <let name="proper" value="$tabled-as(string(@Name))"/>
    <let name="request" value="if (parent::*:ExternalInterface) then () else $request-of($owner-of(.))"/>

    <p>The name of a standard attribute is misspelled. This concerns process and pipe data (Table 6 of IEC 62424), and InternalUniqueID
      and ShortDescription (Table 7). The name differs in letter case or separators, such as "medium_code" for MediumCode.</p>
    <p class="why">Importers match these names exactly, so they miss the attribute. Give it the standard spelling.</p>
    <p class="unless">the attribute lies inside another attribute. The rule also skips files that have no request and use no PCE
      library, unless you ask for the profile pce.</p>
    <assert id="pce-attribute-spelling" role="warning" cc:clause="8" cc:applies="exists($proper)"
            test="not($proper != @Name)">
      <value-of select="$label(.)"/> is not spelled as in the standard
      <emph>Hint:</emph> write <value-of select="$quote($proper)"/>
    </assert>

    <p>An attribute with process or pipe data, such as MediumCode or DesignPressure, is on the request and not on its process
      connection.</p>
    <p class="why">On the request, the attribute does not say which process connection it describes. If the request has more than one,
      move the attribute to the right SensorSink or FinalControllingEquipmentSource. Otherwise you need not change anything. IEC 62424
      lists these attributes in Table 6 and shows them in both places, so this is only a note.</p>
    <p class="unless">the attribute has no value, or lies inside another attribute.</p>
    <assert id="pce-connection-attribute" role="note" cc:clause="8" cc:applies="$proper = $table-6"
            test="not($proper = $table-6 and exists($request) and exists($value-of(.)))">
      <value-of select="$proper"/> is on request <value-of select="$request?label"/>, not on its process connection
      <emph>Hint:</emph> move it to the SensorSink or FinalControllingEquipmentSource
    </assert>
  </rule>
</group>
