<?xml version="1.0" encoding="UTF-8"?>
<!-- A $word that this file does not define is in the folder "vocabulary" beside it, or in the one above. -->
<group xmlns="http://purl.oclc.org/dsdl/schematron" xmlns:cc="urn:caexcheck:rules">
  <title>Values against a dictionary</title>

  <p>A data element type (DET) is a map. It has a "type" of XML Schema; permitted "values", and the codes of "terms" that stand for
    them; a "minimum" and a "maximum"; the names of its "primary" unit, and of all permitted "units". It lacks what is not known.
    $order gives -1, 0 or 1, and nothing for values without an order. $value-of gives the Value, or else the DefaultValue.</p>

  <!-- The data element whose DataValue an attribute is. -->
  <let name="data-element-of" value="function($attribute) {
    $owner-of($attribute[$field-type(.) = 'DataValue'])[$model-kinds(.) = 'DataElement']
  }"/>

  <!-- An attribute, then all that may say what it means: its type, what it overrides, and its like in the class or in a role. -->
  <let name="meaning-holders" value="function($attribute) {
    let $holder := $holder-of($attribute) return ($definitions($attribute),
      if (not($classes-give-meaning) or $holder/self::*:AttributeType) then () else (
        $overridden($attribute), $attributes-at($lineage($class-of($holder)), $attribute-path($attribute)),
        $holder[self::*:InternalElement or self::*:SystemUnitClass] ! $required-of($attribute, .)))
  }"/>
  <let name="classes-give-meaning" value="exists($files ! $document(.)?node/descendant::*:RefSemantic
    [not(ancestor::*:InstanceHierarchy) or ancestor::*:RoleRequirements][exists($look-up($identifier-in(.))?definition)][1])"/>

  <!-- The data element type (DET) of an attribute: that of its data element, or else what the nearest RefSemantic names. -->
  <let name="det-of" value="function($attribute) {
    if ($field-type($attribute) = 'DataValue'
        or ($attribute[$classes-give-meaning or self::*:AttributeType or *:RefSemantic or ancestor-or-self::*:Attribute/@RefAttributeType]
            and not($is-deleted($attribute) or $field-type($attribute) = 'ReferenceToDET')))
    then (($model-values($data-element-of($attribute), 'ReferenceToDET'), $meaning-holders($attribute) ! *:RefSemantic/@CorrespondingAttributePath)
          ! $look-up(string(.))?definition)[1]
    else ()
  }"/>

  <!-- Its unit; and whether a unit is one of some, by its name or by the code of its identifier. -->
  <let name="unit-of" value="function($attribute) {
    ($model-values($data-element-of($attribute), 'PhysicalUnit'), $first-unit($meaning-holders($attribute)))[. != ''][1]
  }"/>
  <let name="is-unit-among" value="function($unit, $units) { ($unit, $split-identifier($unit)?code) = $units?* }"/>

  <!-- Whether a value is of the data type of a DET, in its enumeration, and in its range. Dates may have the basic form of ISO 8601. -->
  <let name="is-of-type" value="function($value, $det) {
    every $type in $det?type satisfies
      $fits(string($value), $type) or ($type = ('dateTime', 'date', 'time') and matches($value, '^\s*[0-9]{6,8}(T[0-9]{2,6}.*)?Z?\s*$')
                                       and not($is-no-such-day(normalize-space($value))))
  }"/>
  <let name="is-listed" value="function($value, $det) {
    let $listed := $det?values?*
    return empty($listed) or $value = $listed or $split-identifier($value)?code = $det?terms?*
           or ($det?type != 'string' and $listed ! $order($value, ., $det?type) = 0)
  }"/>
  <let name="is-in-range" value="function($value, $det) {
    let $scale := ($det?type[. = ('dateTime', 'date', 'time')], 'double')[1],
        $to-minimum := $det?minimum ! $order($value, ., $scale), $to-maximum := $det?maximum ! $order($value, ., $scale),
        $is-too-low := $to-minimum = -1 or ($to-minimum = 0 and $det?minimum-excluded),
        $is-too-high := $to-maximum = 1 or ($to-maximum = 0 and $det?maximum-excluded)
    return not($is-too-low or $is-too-high)
  }"/>

  <rule context="*:RefSemantic[not($is-deleted(.))] | *:Attribute[$field-type(.) = 'ReferenceToDET']">
    <!-- ?versions: all definitions of the code. ?definition: the one meant. ?unknown: a whole dictionary lacks the code. -->
    <let name="found" value="$look-up($identifier-in(.))"/>

    <p>An identifier names a code that the dictionary of its supplier does not have. The supplier is the publisher of the dictionary, and
      is the first part of the identifier.</p>
    <p class="why">A receiver cannot look up what the attribute means. Correct the code, or check against the edition of the dictionary
      that has it.</p>
    <p class="unless">the dictionary of that supplier was not supplied, or only an extract of it.</p>
    <assert id="df-det-unknown" role="error" cc:clause="5.3.2" cc:applies="$found?unknown or exists($found?versions)"
            cc:value="$identifier-in(.)"
            test="not($found?unknown)">
      The dictionary of <value-of select="$found?supplier"/> has no code <value-of select="$quote($found?code)"/>
      <emph>Hint:</emph> correct the code, or check against the edition of the dictionary that has it
    </assert>

    <p>An identifier names a code that is not in the supplied extract of its dictionary.</p>
    <p class="why">The code may be in the rest of the dictionary. The value cannot be checked, so the verdict is at best incomplete.
      Supply the whole dictionary, with its dictionary and supplier sheets.</p>
    <p class="unless">no part of that supplier's dictionary was supplied.</p>
    <assert id="df-det-not-supplied" role="warning" flag="incomplete" cc:clause="5.3.2" cc:applies="$found?supplier = $consulted?extracts?*"
            cc:value="$identifier-in(.)"
            test="$found?unknown or exists($found?versions) or not($found?supplier = $consulted?extracts?*)">
      The extract of the dictionary of <value-of select="$found?supplier"/> has no code <value-of select="$quote($found?code)"/>
      <emph>Hint:</emph> check against the whole dictionary, with its dictionary and supplier sheets
    </assert>

    <p>The dictionary has the code of an identifier, but only in another version.</p>
    <p class="why">The version in the dictionary may have another data type or other values, so the value is not checked against it. Refer
      to the version that the dictionary has, or supply a dictionary with the version that the identifier names.</p>
    <p class="unless">the identifier or the entry in the dictionary states no version.</p>
    <assert id="df-det-version" role="warning" cc:clause="5.3.2" cc:applies="exists($found?versions)"
            cc:value="$identifier-in(.)"
            test="empty($found?versions) or exists($found?definition)">
      The dictionary has <value-of select="$found?code"/> in version <value-of select="string-join($found?versions?version, ' and ')"/>,
      not <value-of select="$found?version"/>
      <emph>Hint:</emph> refer to the version that the dictionary has, or supply the other one
    </assert>
  </rule>

  <rule context="*:Attribute[exists($det-of(.))] | *:AttributeType[exists($det-of(.))]">
    <let name="det" value="$det-of(.)"/>
    <let name="value" value="$value-of(.)"/>
    <let name="unit" value="$unit-of(.)"/>
    <!-- The value, if it is of the right type and not in a unit other than the primary one. -->
    <let name="comparable" value="$value[$is-of-type(., $det)]
      [if (empty($unit)) then not($det?needs-unit) else empty($det?primary) or $is-unit-among($unit, $det?primary)] ! normalize-space(.)"/>

    <p>A value does not fit the data type that the dictionary gives for it. Dates and times may also have the basic form of ISO 8601,
      such as 20240531.</p>
    <p class="why">A receiver that follows the dictionary cannot read the value. Write a value of the type that the finding names.</p>
    <p class="unless">the value does not fit its own AttributeDataType either. Then value-type-mismatch reports it.</p>
    <assert id="df-value-type" role="error" cc:clause="5.3.2" subject="$value"
            cc:applies="exists($value) and exists($det?type)"
            test="empty($value) or $is-of-type($value, $det) or not($fits-its-type($value))">
      <value-of select="$quote($value)"/> is not of the type of <value-of select="$det?label"/>
      <emph>Hint:</emph> write a valid xs:<value-of select="$det?type"/>
    </assert>

    <p>A value is not in the list, or not in the range, that its data element type permits. The data element type is the definition of the
      property, in a dictionary or in the model.</p>
    <p class="why">A receiver that follows the dictionary may reject the value. Write one of the values that the finding shows.</p>
    <p class="unless">the value is not in the primary unit, for which the limits hold, or has the wrong type (see df-value-type). The
      rule also skips a type defined in the model that has several ranges, a range and a list, or limits in several units.</p>
    <assert id="df-value-not-permitted" role="error" cc:clause="5.3.2" subject="$value"
            cc:applies="exists($comparable) and exists(($det?values?*, $det?minimum, $det?maximum))"
            test="empty($comparable) or ($is-listed($comparable, $det) and $is-in-range($comparable, $det))">
      <value-of select="$quote($value)"/> is not permitted for <value-of select="$det?label"/>
      <emph>Hint:</emph> the value must be
      <value-of select="if ($is-listed($comparable, $det)) then string-join((
                          $det?minimum ! ((if ($det?minimum-excluded = true()) then 'above ' else 'at least ') || .),
                          $det?maximum ! ((if ($det?maximum-excluded = true()) then 'below ' else 'at most ') || .)), ' and ')
                        else 'one of ' || string-join((subsequence($det?values?*, 1, 10) ! $quote(.), '...'[count($det?values?*) gt 10]), ', ')"/>
    </assert>

    <p>A data element type (the definition of a property) has several ranges, or ranges and lists, and a value is in none of them.</p>
    <p class="why">No usual way of combining ranges and lists permits such a value. Correct the value, or add it to the data element type.
      Each dictionary decides how they are combined, so this is a warning.</p>
    <p class="unless">the value has the wrong type or another unit than the limits, or the limits have several units.</p>
    <assert id="df-value-outside-all" role="warning" cc:clause="5.2.2.4" subject="$value" cc:applies="exists($comparable) and exists($det?choices)"
            test="empty($comparable) or empty($det?choices) or exists($det?choices[$is-listed($comparable, .) and $is-in-range($comparable, .)])">
      <value-of select="$quote($value)"/> is in no list and no range of <value-of select="$det?label"/>
      <emph>Hint:</emph> correct the value, or add it to the data element type
    </assert>

    <p>The unit of a value is neither the unit of its data element type (the definition of the property) nor one of the alternative
      units.</p>
    <p class="why">A receiver would read the number in the wrong unit. Convert the value to one of the units that the finding lists.</p>
    <p class="unless">the data element type states no unit. An attribute without a unit is taken to have the primary unit.</p>
    <assert id="df-unit-not-permitted" role="error" cc:clause="5.3.2" cc:applies="exists($unit) and exists($det?units)"
            cc:value="$unit"
            test="empty($unit) or empty($det?units) or $is-unit-among($unit, $det?units)">
      The unit <value-of select="$quote($unit)"/> is not permitted for <value-of select="$det?label"/>
      <emph>Hint:</emph> write one of <value-of select="string-join($det?units?* ! $quote(.), ', ')"/>
    </assert>
  </rule>

  <rule context="*:InternalElement[$model-role(.) = 'DataElement']">
    <let name="element" value="."/>
    <let name="det" value="($model-values(., 'ReferenceToDET') ! $look-up(.)?definition)[1]"/>
    <let name="lacking" value="('TimeStamp', 'ValueQuality')[$det?variable = true()][
      empty($model-fields($element, .)) or (empty($model-values($element, .)) and exists($model-values($element, 'DataValue')))]"/>

    <p>A data element lacks the attribute TimeStamp or ValueQuality, although its type has the DETcategory "variable". A blank attribute
      counts as missing only if the data element has a value.</p>
    <p class="why">A value that changes is of no use unless the receiver knows when it was taken and how reliable it is. Add both
      attributes.</p>
    <p class="unless">the data element type is not found, or its DETcategory is not "variable".</p>
    <assert id="df-variable-incomplete" role="error" cc:clause="5.3.2" cc:applies="$det?variable = true()"
            cc:value="$lacking"
            test="empty($lacking)">
      <value-of select="$det?label"/> is variable, and <value-of select="$quote(@Name)"/> has no
      <value-of select="string-join($lacking, ' and no ')"/>
      <emph>Hint:</emph> add the attributes TimeStamp and ValueQuality
    </assert>
  </rule>
</group>
