<?xml version="1.0" encoding="UTF-8"?>
<schema xmlns="http://purl.oclc.org/dsdl/schematron" queryBinding="xslt3">
  <title>The model elements of a Digital Factory, and their fields</title>

  <!-- The names that an element's class and its bases have in one library of the binding, even if that is not at hand. -->
  <let name="names-in-binding" value="function($element, $library) {
    let $chain := $lineage($class-of($element))
    return ($chain[$names-of(.)[1] = $library] ! string(@Name),
            $resolve($reference-of(($element, $chain)[last()]))[empty(?target)][empty(?mirror)]?path[?names[1] = $library] ! ?names[last()])
  }"/>

  <!-- The kind of model element that an InternalElement is by its role; and all such elements. -->
  <let name="model-role" value="function($element) { $model-roles(generate-id($element)) }"/>
  <let name="model-roles" value="
    let $players := $files ! $references-on(., 'RoleRequirements') ! parent::*[not($is-deleted(.) or $is-foreign(.))],
        $first := map:merge($players ! map:entry($file-of(.) || ' ' || @RefBaseRoleClassPath, .)),
        $kinds := map:merge(for $key in map:keys($first)
          return $names-in-binding($first($key), 'IEC62832RoleLib')[map:contains($model-tables, .)][1] ! map:entry($key, .))
    return map:merge(for $player in $players
      return $kinds($file-of($player) || ' ' || $player/@RefBaseRoleClassPath) ! map:entry(generate-id($player/..), .))"/>
  <let name="model-elements" value="$files[map:size($model-roles) gt 0]
                                    ! $document(.)?node/descendant::*:InternalElement[exists($model-role(.))]"/>

  <!-- The data element type of clause 4 that an attribute of a model element has. -->
  <let name="field-type" value="function($attribute) { $field-types(generate-id($attribute)) }"/>
  <let name="field-types" value="map:merge(
    for $attribute in $model-elements ! (., *:RoleRequirements) ! *:Attribute[not(@ChangeMode = 'delete')][not($is-answered(.))]
    return ($attribute[@RefAttributeType] ! $names-in-binding(., 'IEC62832AttributeLib'), string($attribute/@Name))
           [map:contains($field-data-types, .)][1] ! map:entry(generate-id($attribute), .))"/>

  <!-- True for an attribute of the requirements that the element has too, by name or by a mapping. The two are one field (A.2.11). -->
  <let name="is-answered" value="function($attribute) {
    exists($attribute/parent::*:RoleRequirements/../*:Attribute[not(@ChangeMode = 'delete')][$has-value(.)]
           [@Name = ($attribute/@Name, $mappings-of($attribute/..)[@RoleAttributeName = $attribute/@Name]/@SystemUnitAttributeName)
                    [map:contains($field-data-types, string(.)) or . = $attribute/@Name]])
  }"/>

  <!-- The kind of a model element, or of a mirror's master, with its parent kind; its parts, fields and values of some kinds. -->
  <let name="model-kinds" value="function($elements) { $elements ! ($master-of(.), .)[1] ! $model-role(.) ! (., $parent-kinds(.)) }"/>
  <let name="model-parts" value="function($whole, $kinds) {
    $whole ! *:InternalElement[not(@ChangeMode = 'delete')][$model-kinds(.) = $kinds] ! ($master-of(.), .)[1]
  }"/>
  <let name="model-fields" value="function($elements, $types) { $elements ! (., *:RoleRequirements) ! *:Attribute[$field-type(.) = $types] }"/>
  <let name="model-values" value="function($elements, $types) { $model-fields($elements, $types) ! $value-of(.) ! normalize-space(.) }"/>

  <!-- The type of XML Schema for a DFMdataType, if it is one of IEC 61360 that has such a form. -->
  <let name="xsd-type-of" value="function($element) {
    $model-values($element, 'DFMdataType')[1] ! upper-case(.) ! (
      if (starts-with(., 'DATE_TIME')) then 'dateTime'
      else map{'INT': 'integer', 'INTEGER': 'integer', 'REAL': 'double', 'NUMBER': 'double', 'BOOLEAN': 'boolean',
               'DATE': 'date', 'TIME': 'time'}(replace(., '^ENUM_|_.*', '')))
  }"/>

  <!-- For each code, the concepts of the model's own dictionaries; and the suppliers whose dictionaries it holds whole. -->
  <let name="concepts-by-code" value="$grouped(for $concept in $model-elements
    return $model-values($concept, 'ConceptIdentifier')[1] ! $split-identifier(.) ! map:entry(?code, map:put(., 'element', $concept)))"/>
  <let name="whole-suppliers" value="$model-values($model-elements[$model-kinds(.) = 'ConceptDictionary'], 'DictionarySupplierID')"/>
</schema>
