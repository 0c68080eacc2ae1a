<?xml version="1.0" encoding="UTF-8"?>
<schema xmlns="http://purl.oclc.org/dsdl/schematron" queryBinding="xslt3">
  <title>Data element types, from the model and from parcel dictionaries (5.3.2)</title>

  <!--
    The setting "dictionary" is a map. Its "suppliers" are those whose properties are all known, its "extracts"
    the others, and its "codes" give
    an array of definitions for each code. A definition is a map, and lacks what is not known:
      supplier, version, label, and the kind of the element
      type               the local name of an XML Schema type
      values, terms      arrays: the permitted values, and the codes of terms that stand for them
      minimum, maximum   in the primary unit; minimum-excluded and maximum-excluded are true for an open end
      primary, units     arrays: the names of the primary unit, and of all permitted units
      needs-unit         true if a value without a unit is not in the primary one
  -->
  <let name="consulted" value="$settings?dictionary"/>

  <!--
    The same for the concepts of the model itself. How several ranges, or ranges and lists, combine is left to each
    dictionary (5.2.2.4), so then each is one of its "choices". Limits in several units are not judged.
  -->
  <let name="in-model" value="map:merge(for $code in map:keys($concepts-by-code) return map:entry($code,
    for $concept in $concepts-by-code($code)
    return let $det := $concept?element[$model-kinds(.) = 'DataElementType'],
               $ranges := $model-parts($det, 'RangeOfPermissibleValues'), $lists := $model-parts($det, 'ListOfPermissibleValues'),
               $limits := ($model-parts($ranges, ('MinimumPermissibleValue', 'MaximumPermissibleValue')), $model-parts($lists, 'PermissibleValue')),
               $limit-units := distinct-values($model-values($limits, 'PhysicalUnit')),
               $range := $ranges[count($ranges) = 1 and empty($lists) and count($limit-units) le 1],
               $units := $model-values($det, 'PhysicalUnit'),
               $primary := ($limit-units, $units)[1]
    return map:merge((
      map{'supplier': $concept?supplier, 'label': $code || $model-values($concept?element, 'PreferredName')[1] ! (' (' || . || ')'),
          'version': ($concept?version[. != ''], $model-values($concept?element, 'VersionIdentifier') ! replace(., '^0+(.)', '$1'), '')[1],
          'type': $xsd-type-of($det), 'variable': $model-values($det, 'DETcategory') = 'variable',
          'values': array{$model-values($model-parts($lists[empty($ranges) and count($limit-units) le 1], 'PermissibleValue'), 'DataValue')},
          'choices': ($ranges, $lists)[exists($ranges) and empty($range) and count($limit-units) le 1] ! $permitted-by(., $det)},
      $range ! $permitted-by(., $det),
      $primary ! map{'primary': [.], 'needs-unit': exists($units[1][. != $primary])}, $units[1] ! map{'units': array{$units}}))))"/>

  <let name="permitted-by" value="function($range-or-list, $det) {
    let $stated := function($kind) { $model-values($model-parts($range-or-list, $kind), 'DataValue') }
    return map{'type': $xsd-type-of($det), 'values': array{$stated('PermissibleValue')},
               'minimum': $stated('MinimumPermissibleValue')[1], 'maximum': $stated('MaximumPermissibleValue')[1]}
  }"/>

  <!-- True if a text starts with a year, a month and a day, with or without hyphens, that the calendar does not have. -->
  <let name="is-no-such-day" value="function($text) {
    let $form := '^([0-9]{4})-?([0-9]{2})-?([0-9]{2})([TZ].*)?$'
    return matches($text, $form) and not($fits(replace($text, $form, '$1-$2-$3'), 'date'))
  }"/>

  <!-- What an identifier comes to: its parts; all "versions" that are known; the "definition" meant; whether it is "unknown". -->
  <let name="look-up" value="function($identifier) {
    let $sought := $split-identifier($identifier),
        $known := ($in-model($sought?code), $consulted ! (?codes)($sought?code) ! ?*),
        $versions := $known[?supplier = ($sought?supplier, '')],
        $exact := $versions[?version = $sought?version]
    return map:merge(($sought, map{
      'versions': $versions,
      'definition': ($exact, $versions[$sought?version = '' or ?version = ''][last()])[1],
      'unknown': empty($versions) and ($whole-suppliers, $consulted?suppliers?*) = $sought?supplier}))
  }"/>

  <!-- The identifier that a RefSemantic or a ReferenceToDET holds. -->
  <let name="identifier-in" value="function($element) { string(($element/@CorrespondingAttributePath, $value-of($element))[1]) }"/>
</schema>
