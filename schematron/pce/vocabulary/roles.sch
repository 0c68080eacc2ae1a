<?xml version="1.0" encoding="UTF-8"?>
<schema xmlns="http://purl.oclc.org/dsdl/schematron" queryBinding="xslt3">
  <title>The roles and types that make a PCE request (7.5.2)</title>

  <!-- The fields of a request (7.4.2). Each is known by the name of its type in IEC62424AttributeLib, in lower case. -->
  <let name="field-keys" value="('pcecategory', 'pcereferencedesignation', 'location', 'processingfunction', 'deviceinformation',
                                 'gmprelevant', 'safetyrelevant', 'qualityrelevant', 'pu-vendor', 'typicalidentification')"/>
  <let name="locations" value="('Local', 'Local Control Panel', 'Central Control System')"/>

  <!-- The paths of an element's class and its bases. An unresolved reference still tells its names, so no library is needed. -->
  <let name="class-paths" value="function($element) {
    let $chain := $lineage($class-of($element))
    return ($chain ! map{'names': $names-of(.)}, $resolve($reference-of(($element, $chain)[last()]))[empty(?target)][empty(?mirror)]?path)
  }"/>

  <!-- The names of the class of an interface or role, or of a mirror's master, and of all that it derives from. -->
  <let name="class-names" value="function($element) { $reference-of($element) ! $class-facts($reference-key(.))?names }"/>

  <!-- The field that an attribute is by its type, and by its name. -->
  <let name="field-by-type" value="function($attribute) { $attribute/@RefAttributeType ! $class-facts($reference-key(.))?field }"/>
  <let name="field-by-name" value="function($attribute) { $fields-by-name(lower-case($attribute/@Name)) }"/>
  <let name="fields-by-name" value="map:merge($field-keys ! (map:entry(., .), map:entry('m_' || ., .)))"/>

  <!-- Those facts are worked out once for each reference. Directly inside a class, a path may be short, and depend on its place. -->
  <let name="reference-key" value="function($reference) {
    if (local-name($reference/../..) = $class-kinds) then generate-id($reference)
    else concat($file-of($reference), local-name($reference/..), ' ', $reference)
  }"/>
  <let name="class-facts" value="
    let $first := map:merge($files ! $references-on(., ('Attribute', 'ExternalInterface', 'RoleRequirements', 'SupportedRoleClass'))
                            ! map:entry($reference-key(.), ..))
    return map:merge(for $key in map:keys($first) return
      let $paths := $first($key) ! $class-paths(($master-of(.), .)[1])
      return map:entry($key, map{
        'names': $paths ! ?names[last()],
        'field': ($paths[?names[1] = 'IEC62424AttributeLib'] ! lower-case(?names[last()])[. = $field-keys])[1]}))"/>

  <!-- The members of one kind that some classes hand down. -->
  <let name="handed-down" value="function($bearers, $kind) {
    let $members := $bearers ! *[local-name() = $kind]
    return for $name in distinct-values($members ! string(@Name)) return $surviving($members[string(@Name) = $name])
  }"/>

  <!-- The interfaces of an element: its own, and those that some of its RoleRequirements state or inherit. -->
  <let name="interfaces-through" value="function($element, $requirements) {
    let $stated := ($element/*:ExternalInterface, $requirements ! *:ExternalInterface)
    return ($stated[not(@ChangeMode = 'delete')],
            $handed-down($requirements ! $lineage($class-of(.)), 'ExternalInterface')[not(@Name = $stated/@Name)])
  }"/>

  <!--
    What the role of a RoleRequirements or SupportedRoleClass is, worked out once for each file and role:
      request, line  true for a PCERequest, and for a SignalLine
      at-hand        true if its class is
      uncertain      true if it may hand down more than can be seen. Without its library, a role of the standard hands down nothing
      open           true if it may be a request role, though that cannot be seen
      types          for the name of each attribute with a standard type, its field
      values         for each field that the role gives a value, the attribute
  -->
  <let name="role-of" value="function($stating) { $role-records($file-of($stating) || ' ' || $reference-of($stating)) }"/>
  <let name="stated-roles" value="$checked-files ! $references-on(., ('RoleRequirements', 'SupportedRoleClass'))[normalize-space()]
    ! parent::*[not(@ChangeMode = 'delete') or $is-deleted(..)]"/>
  <let name="role-records" value="
    let $first := map:merge($stated-roles ! map:entry($file-of(.) || ' ' || $reference-of(.), .))
    return map:merge(map:keys($first) ! map:entry(., $first(.) ! (
      let $attributes := $handed-down($lineage($class-of(.)), 'Attribute'),
          $types := map:merge(for $a in $attributes return $field-by-type($a) ! map:entry(string($a/@Name), .))
      return map{
        'request': $class-names(.) = 'PCERequest' or ($types?* = 'pcecategory' and $types?* = ('pcereferencedesignation', 'location')),
        'line': $class-names(.) = 'SignalLine', 'types': $types, 'at-hand': exists($class-of(.)), 'open': not($is-complete(.)),
        'uncertain': $is-unread(.) or not($is-complete(.) or $class-names(.)[last()] = ('PCERequest', 'SignalLine')),
        'values': map:merge(for $a in $attributes[exists($value-of(.))]
                            return ($types(string($a/@Name)), $field-by-name($a))[1] ! map:entry(., $a))})))"/>

  <!-- The mandatory fields, in words. -->
  <let name="mandatory" value="map{'pcecategory': 'category', 'pcereferencedesignation': 'reference designation', 'location': 'location'}"/>
</schema>
