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
    [generate-id($reference/..), name($reference), $fields-of($outcome, $file-of($reference))]
  }"/>

  <let name="usual-references" value="
    for $n in $files, $on in map:keys($kind-wanted), $text in map:keys($resolved($n)($on))[normalize-space()]
    return [$n, $on, $text, $fields-of($resolved($n)($on)($text), $n)]"/>

  <!-- A side in the form of the other edition breaks a rule, and means the same. -->
  <let name="side-meant" value="function($side) {
    let $outcome := $resolve-side($side)
    return if (exists(($outcome?named, $outcome?inherited))) then $outcome
           else if ($is-2.15) then ($resolve-id(string($side), $file-of($side))[exists(?named)], $outcome)[1]
           else ($legacy-partner($side)[exists(?interface)] ! map{'status': 'found', 'named': ?interface, 'owner': ?owner}, $outcome)[1]
  }"/>

  <!-- Only inside a class can a path be short, and so depend on its place. -->
  <let name="other-references" value="
    for $reference in $classes ! * ! $reference-of(.)
    return $record-of($reference, $resolve($reference)),
    for $side in ($files ! $document(.)?node/descendant::*:InternalLink)[not($is-foreign(.))] ! (@RefPartnerSideA, @RefPartnerSideB)[normalize-space()]
    return $record-of($side, $side-meant($side)),
    for $side in ($files ! $document(.)?node/descendant::*:InterfaceIDMapping)[not($is-foreign(.))] ! (@RoleInterfaceID, @SystemUnitInterfaceID)[normalize-space()]
    return $record-of($side, $resolve-id(string($side), $file-of($side)))"/>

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
