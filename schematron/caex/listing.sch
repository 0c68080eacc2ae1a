<?xml version="1.0" encoding="UTF-8"?>
<!--
  Not a rule: reports once, as JSON, what the vocabulary resolves in the whole set. Python reads it into the model of
  _model/objects.py, and resolves nothing itself. An element is named by its key, and "" is none.
    keys        for each file, the keys of its elements that have XML attributes, in document order
    references  element, XML attribute, and an outcome: status, target, owner, whether it is a mirror's, the file behind its alias, its names
    usual       file, kind of element, text, and the outcome of each such reference that is not among the references
    typings     attribute, data type, unit; unless it states these itself and in the usual way
    types       for each usual way to write a data type, its name
-->
<schema xmlns="http://purl.oclc.org/dsdl/schematron" queryBinding="xslt3">
  <let name="fields-of" value="function($outcome, $file) {
    let $alias := $outcome?path?alias
    return [string($outcome?status), generate-id(($outcome?target, $outcome?named, $outcome?inherited)[1]), generate-id($outcome?owner[1]),
            exists($outcome?mirror), string($alias ! ($document($file)?node/*/*:ExternalReference[@Alias = $alias]/@Path, $alias)[1]),
            array{$outcome?path?names}]
  }"/>
  <let name="record-of" value="function($reference, $outcome) {
    array:join(([generate-id($reference/..), name($reference)], $fields-of($outcome, $file-of($reference))))
  }"/>

  <let name="usual-references" value="
    for $n in $files, $on in map:keys($kind-wanted), $text in map:keys($resolved($n)($on))[normalize-space()]
    return array:join(([$n, $on, $text], $fields-of($resolved($n)($on)($text), $n)))"/>

  <!-- A side in the form of the other edition breaks a rule, and means the same. -->
  <let name="side-meant" value="function($side) {
    let $outcome := $resolve-side($side)
    return if (exists(($outcome?named, $outcome?inherited))) then $outcome
           else if ($is-2.15) then ($resolve-id(string($side), $file-of($side))[exists(?named)], $outcome)[1]
           else ($legacy-partner($side)[exists(?interface)] ! map{'status': 'found', 'named': ?interface, 'owner': ?owner}, $outcome)[1]
  }"/>

  <!-- "Role.Name" speaks of that role alone, unless a member has that very name. -->
  <let name="holders-meant" value="function($side) {
    let $all := $holders-for($side),
        $named := $mapped-object($side)[starts-with(name($side), 'Role')]
                  [some $role in $reference-of(.) ! (string(.), tokenize(., '/')[last()]) satisfies starts-with($side, $role || '.')]
    return if (empty($named) or $all/*/@Name = $side) then $all else $named ! $role-side(.)
  }"/>

  <!-- What a side of a mapping names. If only CAEX 2.15 reads it so, its names are those that CAEX 3.0 writes. -->
  <let name="attribute-mapped" value="function($side) {
    let $holders := $holders-meant($side),
        $attribute := ($names-meant($side) ! $mapped(., $holders))[self::*:Attribute][1],
        $is-as-written := exists(($names-meant($side)[not(. = tail($name-readings(string($side))))], string($side)) ! $mapped(., $holders))
    return $attribute ! map{'status': 'found', 'named': ., 'path': map{'names': .[not($is-as-written)] ! $attribute-path(.)}}
  }"/>
  <let name="interface-mapped" value="function($side) {
    $interfaces-of($holders-meant($side))[@Name = ($names-meant($side), $split-path(string($side))[empty(?alias)]?names)][1]
    ! map{'status': 'found', 'named': .}
  }"/>
  <let name="sides-of" value="function($elements) {
    $elements[not($is-foreign(.))] ! @*[starts-with(name(), 'RefPartner') or starts-with(name(), 'Role') or starts-with(name(), 'SystemUnit')][normalize-space()]
  }"/>

  <!-- Only inside a class can a path be short, and so depend on its place. -->
  <let name="other-references" value="
    for $reference in $classes ! * ! $reference-of(.)
    return $record-of($reference, $resolve($reference)),
    $sides-of($files ! $document(.)?node/descendant::*:InternalLink) ! $record-of(., $side-meant(.)),
    $sides-of($files ! $document(.)?node/descendant::*:InterfaceIDMapping) ! $record-of(., $resolve-id(string(.), $file-of(.))),
    for $side in $sides-of($files ! $document(.)?node/descendant::*:InterfaceNameMapping)
    return $interface-mapped($side) ! $record-of($side, .),
    for $side in $sides-of($files ! $document(.)?node/descendant::*:AttributeNameMapping)
    return $attribute-mapped($side) ! $record-of($side, .)"/>

  <let name="typings" value="
    for $attribute in ($classes[self::*:AttributeType], $files ! $document(.)?node/*/* ! (
      if (self::*:InstanceHierarchy)
      then descendant::*:Attribute[@RefAttributeType or parent::*:Attribute or @AttributeDataType[not(map:contains($xs-types, string(.)))]]
      else descendant::*:Attribute))[not($is-foreign(.))]
    return let $chain := if ($attribute/ancestor-or-self::*/@RefAttributeType or not($attribute/ancestor::*:InstanceHierarchy))
                         then ($definitions($attribute), $overridden($attribute)) else $attribute
    return [generate-id($attribute), string($first-type($chain)), string($first-unit($chain))]"/>

  <pattern>
    <rule context="/*[$file-of(.) = 1]">
      <report id="model" test="true()">
        <value-of select="serialize(map{
          'keys': array{$files ! string-join($document(.)?node/descendant::*[@*] ! generate-id(.), ' ')},
          'references': array{$other-references}, 'usual': array{$usual-references},
          'typings': array{$typings}, 'types': $xs-types}, map{'method': 'json'})"/>
      </report>
    </rule>
  </pattern>
</schema>
