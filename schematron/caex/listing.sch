<?xml version="1.0" encoding="UTF-8"?>
<!--
  Not a rule: reports once, as JSON, what the vocabulary resolves in the whole set. Python reads it into the model of
  _model/objects.py, and resolves nothing itself. An element is named by its key, and "" is none.
    keys        for each file, the keys of all its elements in document order
    references  element, XML attribute, status, target, owner, whether it is a mirror's, the file behind its alias, its names
    typings     attribute, data type, unit; where it states or inherits one
-->
<schema xmlns="http://purl.oclc.org/dsdl/schematron" queryBinding="xslt3">
  <let name="own-elements" value="function($names) { $files ! $document(.)?node/descendant::*[local-name() = $names][not($is-foreign(.))] }"/>

  <let name="record-of" value="function($reference, $outcome) {
    let $alias := $outcome?path?alias,
        $path := ($reference/root()/*/*:ExternalReference[@Alias = $alias]/@Path, $alias)[1]
    return [generate-id($reference/..), name($reference), string($outcome?status),
            generate-id(($outcome?target, $outcome?named, $outcome?inherited)[1]), generate-id($outcome?owner[1]),
            exists($outcome?mirror), string($path), array{$outcome?path?names}]
  }"/>

  <!-- A side in the form of the other edition breaks a rule, and means the same. -->
  <let name="side-meant" value="function($side) {
    let $outcome := $resolve-side($side)
    return if (exists(($outcome?named, $outcome?inherited))) then $outcome
           else if ($is-2.15) then ($resolve-id(string($side), $file-of($side))[exists(?named)], $outcome)[1]
           else ($legacy-partner($side)[exists(?interface)] ! map{'status': 'found', 'named': ?interface, 'owner': ?owner}, $outcome)[1]
  }"/>

  <let name="all-references" value="
    for $reference in ($files ! $references-on(., map:keys($kind-wanted)))[normalize-space()][not($is-foreign(.))]
    return $record-of($reference, $resolve($reference)),
    for $side in $own-elements('InternalLink') ! (@RefPartnerSideA, @RefPartnerSideB)[normalize-space()]
    return $record-of($side, $side-meant($side)),
    for $side in $own-elements('InterfaceIDMapping') ! (@RoleInterfaceID, @SystemUnitInterfaceID)[normalize-space()]
    return $record-of($side, $resolve-id(string($side), $file-of($side)))"/>

  <let name="typings" value="
    for $attribute in $own-elements(('Attribute', 'AttributeType'))
    return let $chain := if ($attribute/ancestor-or-self::*/@RefAttributeType or not($attribute/ancestor::*:InstanceHierarchy))
                         then ($definitions($attribute), $overridden($attribute)) else $attribute
    return [generate-id($attribute), string($first-type($chain)), string($first-unit($chain))][?2 or ?3]"/>

  <pattern>
    <rule context="/*[$file-of(.) = 1]">
      <report id="model" test="true()">
        <value-of select="serialize(map{
          'keys': array{$files ! string-join($document(.)?node/descendant::* ! generate-id(.), ' ')},
          'references': array{$all-references}, 'typings': array{$typings}}, map{'method': 'json'})"/>
      </report>
    </rule>
  </pattern>
</schema>
