<?xml version="1.0" encoding="UTF-8"?>
<!--
  Values against their data element types (IEC 62832-2, 5.3.2).

  The setting "dictionary" is a map. Its "suppliers" are those whose properties are all known, and its "codes" give
  an array of definitions for each code. A definition is a map, and lacks what is not known:
    supplier, version, label, and the kind of the element
    type               the local name of an XML Schema type
    values, terms      arrays: the permitted values, and the codes of terms that stand for them
    minimum, maximum   in the primary unit; minimum-excluded and maximum-excluded are true for an open end
    primary, units     arrays: the names of the primary unit, and of all permitted units
-->
<pattern xmlns="http://purl.oclc.org/dsdl/schematron" xmlns:cc="urn:caexcheck:rules" id="df-values">
  <title>Values against a dictionary</title>

  <!--
    The same for the concepts of the model itself. How several ranges, or ranges and lists, combine is left to each
    dictionary (5.2.2.4), so then neither is judged. Nor are limits in several units.
  -->
  <let name="in-model" value="map:merge(for $code in map:keys($df-concepts?by-code) return map:entry($code,
    for $concept in ($df-concepts?by-code)($code)
    return let $det := $concept?element[$df-kinds(.) = 'DataElementType'],
               $ranges := $df-parts($det, 'RangeOfPermissibleValues'), $lists := $df-parts($det, 'ListOfPermissibleValues'),
               $limits := ($df-parts($ranges, ('MinimumPermissibleValue', 'MaximumPermissibleValue')), $df-parts($lists, 'PermissibleValue')),
               $limit-units := distinct-values($df-texts($limits, 'PhysicalUnit')),
               $range := $ranges[count($ranges) = 1 and empty($lists) and count($limit-units) le 1],
               $units := $df-texts($det, 'PhysicalUnit'),
               $primary := ($limit-units, $units)[1]
    return map:merge((
      map{'supplier': $concept?supplier, 'label': $code || $df-texts($concept?element, 'PreferredName')[1] ! (' (' || . || ')'),
          'version': ($concept?version[. != ''], $df-texts($concept?element, 'VersionIdentifier') ! replace(., '^0+(.)', '$1'), '')[1],
          'type': $df-xsd-type($det), 'variable': $df-texts($det, 'DETcategory') = 'variable',
          'values': array{$df-texts($df-parts($lists[empty($ranges) and count($limit-units) le 1], 'PermissibleValue'), 'DataValue')},
          'minimum': $df-texts($df-parts($range, 'MinimumPermissibleValue'), 'DataValue')[1],
          'maximum': $df-texts($df-parts($range, 'MaximumPermissibleValue'), 'DataValue')[1]},
      $primary ! map{'primary': [.]}, $units[1] ! map{'units': array{$units}}))))"/>

  <!-- What an identifier comes to: its parts; all "versions" that are known; the "definition" meant; whether it is "unknown". -->
  <let name="look-up" value="function($stated-identifier) {
    let $sought := $split-identifier($stated-identifier),
        $known := ($in-model($sought?code), $settings?dictionary ! (?codes)($sought?code) ! ?*),
        $versions := $known[?supplier = ($sought?supplier, '')],
        $exact := $versions[?version = $sought?version]
    return map:merge(($sought, map{
      'versions': $versions,
      'definition': ($exact, $versions[$sought?version = '' or ?version = ''][last()])[1],
      'unknown': empty($versions) and ($df-concepts?suppliers, $settings?dictionary?suppliers?*) = $sought?supplier}))
  }"/>

  <rule context="*[local-name() = $open-kinds]//* | *[local-name() = $open-kinds]//@*"><p>Not CAEX content.</p></rule>

  <rule context="*:RefSemantic[not($is-deleted(.))] | *:Attribute[($df?fields)(generate-id(.)) = 'ReferenceToDET']"
        cc:alike="string((@CorrespondingAttributePath, $value-of(.))[1])">
    <let name="found" value="$look-up(string((@CorrespondingAttributePath, $value-of(.))[1]))"/>

    <p>An identifier has a supplier of the dictionary, and a code that the dictionary lacks. The attribute then has
      no meaning that a receiver could look up.</p>
    <assert id="df-det-unknown" role="error" cc:clause="5.3.2" cc:applies="$found?unknown or exists($found?versions)"
            test="not($found?unknown)">
      The dictionary of <value-of select="$found?supplier"/> has no code <value-of select="$quote($found?code)"/>
      <emph>Hint:</emph> correct the code, or check against the edition of the dictionary that has it
    </assert>

    <p>The dictionary has only another version of a code. That version may have another type or other values, so the
      value is not judged by it.</p>
    <assert id="df-det-version" role="warning" cc:clause="5.3.2" cc:applies="exists($found?versions)"
            test="empty($found?versions) or exists($found?definition)">
      The dictionary has <value-of select="$found?code"/> in version <value-of select="string-join($found?versions?version, ' and ')"/>,
      not <value-of select="$found?version"/>
      <emph>Hint:</emph> refer to the version that the dictionary has, or supply the other one
    </assert>
  </rule>

  <rule context="*:Attribute[*:RefSemantic or ancestor-or-self::*:Attribute/@RefAttributeType][not($is-deleted(.))]
                 | *:AttributeType[not($is-deleted(.))] | *:Attribute[($df?fields)(generate-id(.)) = 'DataValue']">
    <let name="bearer" value="."/>
    <let name="sources" value="$definitions($bearer)"/>
    <let name="data-element" value="$owner-of($bearer[($df?fields)(generate-id(.)) = 'DataValue'])[$df-kinds(.) = 'DataElement']"/>
    <let name="det" value="(($df-texts($data-element, 'ReferenceToDET'), $sources ! *:RefSemantic/@CorrespondingAttributePath)
                            ! $look-up(string(.))?definition)[1]"/>
    <let name="given" value="$det ! $value-of($bearer)"/>
    <let name="unit" value="$det ! ($df-texts($data-element, 'PhysicalUnit'), $sources ! @Unit ! normalize-space(.))[. != ''][1]"/>
    <let name="unit-name" value="$unit ! (., $split-identifier(.)?code)"/>
    <let name="as" value="($det?type, 'string')[1]"/>
    <let name="is-typed" value="every $v in $given satisfies
      ($fits(string($v), $as) or ($as = ('dateTime', 'date', 'time') and matches($v, '^\s*[0-9]{6,8}(T[0-9]{2,6}.*)?Z?\s*$')))"/>
    <let name="is-reported" value="some $v in $given, $own in $data-type($bearer) satisfies not($fits(string($v), $own))"/>
    <let name="judged" value="$given[$is-typed][empty($unit) or empty($det?primary) or $unit-name = $det?primary?*] ! normalize-space(.)"/>
    <let name="scale" value="if ($as = ('dateTime', 'date', 'time')) then $as else 'double'"/>
    <let name="listed" value="$det?values?*"/>
    <let name="is-listed" value="every $v in $judged[exists($listed)] satisfies
      ($v = $listed or ($as != 'string' and $listed ! $order($v, ., $as) = 0) or $split-identifier($v)?code = $det?terms?*)"/>
    <let name="in-range" value="every $v in $judged satisfies
      not($det?minimum ! $order($v, ., $scale) = (-1, 0[$det?minimum-excluded = true()])
          or $det?maximum ! $order($v, ., $scale) = (1, 0[$det?maximum-excluded = true()]))"/>

    <p>A value does not fit the data type of its data element type. A receiver that knows the dictionary cannot read it.</p>
    <assert id="df-value-type" role="error" cc:clause="5.3.2" subject="$given" cc:applies="exists($given) and exists($det?type)"
            test="$is-typed or $is-reported">
      <value-of select="$quote($given)"/> is not of the type of <value-of select="$det?label"/>
      <emph>Hint:</emph> write a valid xs:<value-of select="$as"/>
    </assert>

    <p>A value is outside the enumeration or the range of its data element type. These hold in the primary unit, so a
      value in an alternative unit is not compared with them.</p>
    <assert id="df-value-not-permitted" role="error" cc:clause="5.3.2" subject="$given"
            cc:applies="exists($judged) and exists(($listed, $det?minimum, $det?maximum))" test="$is-listed and $in-range">
      <value-of select="$quote($given)"/> is not permitted for <value-of select="$det?label"/>
      <emph>Hint:</emph> the value must be
      <value-of select="if ($is-listed) then string-join((
                          $det?minimum ! ((if ($det?minimum-excluded = true()) then 'above ' else 'at least ') || .),
                          $det?maximum ! ((if ($det?maximum-excluded = true()) then 'below ' else 'at most ') || .)), ' and ')
                        else 'one of ' || string-join((subsequence($listed, 1, 10) ! $quote(.), '...'[count($listed) gt 10]), ', ')"/>
    </assert>

    <p>A unit is neither that of the data element type nor one of its alternatives. A receiver would take the number in
      the wrong unit. An attribute without a unit has the primary one.</p>
    <assert id="df-unit-not-permitted" role="error" cc:clause="5.3.2" cc:applies="exists($unit) and exists($det?units)"
            test="empty($unit) or empty($det?units) or $unit-name = $det?units?*">
      The unit <value-of select="$quote($unit)"/> is not permitted for <value-of select="$det?label"/>
      <emph>Hint:</emph> write one of <value-of select="string-join($det?units?* ! $quote(.), ', ')"/>
    </assert>
  </rule>

  <rule context="*:InternalElement[($df?roles)(generate-id(.)) = 'DataElement']">
    <let name="data-element" value="."/>
    <let name="det" value="($df-texts($data-element, 'ReferenceToDET') ! $look-up(.)?definition)[1]"/>
    <let name="lacking" value="('TimeStamp', 'ValueQuality')[$det?variable = true()][
      empty($df-fields($data-element, .)) or (empty($df-texts($data-element, .)) and exists($df-texts($data-element, 'DataValue')))]"/>

    <p>A data element of a variable type has no time stamp or no quality. A value that changes means nothing without
      them. While the value is undefined, they may be blank.</p>
    <assert id="df-variable-incomplete" role="error" cc:clause="5.3.2" cc:applies="$det?variable = true()" test="empty($lacking)">
      <value-of select="$det?label"/> is variable, and <value-of select="$quote($data-element/@Name)"/> has no
      <value-of select="string-join($lacking, ' and no ')"/>
      <emph>Hint:</emph> add the attributes TimeStamp and ValueQuality
    </assert>
  </rule>
</pattern>
