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

    <p>An identifier has a supplier of the dictionary, and a code that the dictionary lacks. The attribute then has no meaning that
      a receiver could look up. Only a dictionary that is at hand as a whole is judged so.</p>
    <assert id="df-det-unknown" role="error" cc:clause="5.3.2" cc:applies="$found?unknown or exists($found?versions)"
            cc:value="$identifier-in(.)"
            test="not($found?unknown)">
      The dictionary of <value-of select="$found?supplier"/> has no code <value-of select="$quote($found?code)"/>
      <emph>Hint:</emph> correct the code, or check against the edition of the dictionary that has it
    </assert>

    <p>An identifier has a supplier of the dictionary, and only an extract of that dictionary is at hand, which lacks the
      code. The value is not judged, so the verdict is at best incomplete.</p>
    <assert id="df-det-not-supplied" role="warning" flag="incomplete" cc:clause="5.3.2" cc:applies="$found?supplier = $consulted?extracts?*"
            cc:value="$identifier-in(.)"
            test="$found?unknown or exists($found?versions) or not($found?supplier = $consulted?extracts?*)">
      The extract of the dictionary of <value-of select="$found?supplier"/> has no code <value-of select="$quote($found?code)"/>
      <emph>Hint:</emph> check against the whole dictionary, with its dictionary and supplier sheets
    </assert>

    <p>The dictionary has only another version of a code. That version may have another type or other values, so the value is not
      judged by it. An identifier or a definition without a version fits any.</p>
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

    <p>A value does not fit the data type of its data element type. A receiver that knows the dictionary cannot read it. Dates and
      times may have the basic form of ISO 8601. A value outside the data type of its own attribute is left to
      value-type-mismatch.</p>
    <assert id="df-value-type" role="error" cc:clause="5.3.2" subject="$value"
            cc:applies="exists($value) and exists($det?type)"
            test="empty($value) or $is-of-type($value, $det) or not($fits-its-type($value))">
      <value-of select="$quote($value)"/> is not of the type of <value-of select="$det?label"/>
      <emph>Hint:</emph> write a valid xs:<value-of select="$det?type"/>
    </assert>

    <p>A value is outside the enumeration or the range of its data element type. These hold in the primary unit, so a value in any
      other unit is not compared with them. Nor is one of the wrong type, which df-value-type reports. A type of the model is not
      judged if it has several ranges, a range and a list, or limits in several units.</p>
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

    <p>A value lies in none of the lists and ranges of its data element type, which has several.</p>
    <p class="why">Each dictionary says how these combine. In any usual way, a value outside all of them is not permitted.</p>
    <p class="unless">the value is of the wrong type or in another unit, or the limits are in several units.</p>
    <assert id="df-value-outside-all" role="warning" cc:clause="5.2.2.4" subject="$value" cc:applies="exists($comparable) and exists($det?choices)"
            test="empty($comparable) or empty($det?choices) or exists($det?choices[$is-listed($comparable, .) and $is-in-range($comparable, .)])">
      <value-of select="$quote($value)"/> is in no list and no range of <value-of select="$det?label"/>
      <emph>Hint:</emph> correct the value, or add it to the data element type
    </assert>

    <p>A unit is neither that of the data element type nor one of its alternatives. A receiver would take the number in the wrong
      unit. An attribute without a unit has the primary one. A type that states no unit permits any.</p>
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

    <p>A data element of a variable type has no time stamp or no quality. A value that changes means nothing without
      them. While the value is undefined, they may be blank.</p>
    <assert id="df-variable-incomplete" role="error" cc:clause="5.3.2" cc:applies="$det?variable = true()"
            cc:value="$lacking"
            test="empty($lacking)">
      <value-of select="$det?label"/> is variable, and <value-of select="$quote(@Name)"/> has no
      <value-of select="string-join($lacking, ' and no ')"/>
      <emph>Hint:</emph> add the attributes TimeStamp and ValueQuality
    </assert>
  </rule>
</group>
