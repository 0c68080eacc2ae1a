<?xml version="1.0" encoding="UTF-8"?>
<schema xmlns="http://purl.oclc.org/dsdl/schematron" xmlns:cc="urn:caexcheck:rules" queryBinding="xslt3">
  <title>What the references of a Digital Factory name (clause 4)</title>

  <let name="kind-referred" value="map{
    'ReferenceToCDEL': 'CollectionOfDataElements', 'ReferenceToCDELdefinition': 'CDELdefinition',
    'ReferenceToDataElement': 'DataElement', 'ReferenceToDET': 'DataElementType', 'ReferenceToDFasset': 'DFasset',
    'ReferenceToRole': 'DFasset', 'ReferenceToPSasset': 'DFasset', 'ReferenceToDFassetClass': 'DFassetClass',
    'ReferenceToDFassetClassAssociation': 'DFassetClassAssociation', 'ReferenceToGenericAssociation': 'GenericAssociation',
    'ReferenceToDFassetClassDefinition': 'DFassetClassDefinition'}"/>
  <let name="header-of" value="function($element) { $model-parts($element, ('DFassetHeader', 'LibraryEntryHeader')) }"/>
  <let name="body-of" value="function($element) { $model-parts($element, ('DFassetBody', 'DFassetClassBody')) }"/>

  <!-- The ElementIdentifier of each model element that has one, itself or in its header. -->
  <let name="identifier-of" value="map:merge(
    for $element in $model-elements[not($model-kinds(.) = ('DFassetHeader', 'LibraryEntryHeader'))]
    return $model-values(($element, $header-of($element)), 'ElementIdentifier')[1] ! map:entry(generate-id($element), .))"/>
  <let name="trail-of" value="function($element) { $element/ancestor-or-self::* ! $identifier-of(generate-id(.)) }"/>

  <!-- Elements by their whole trail of identifiers, and by each end of that trail. -->
  <let name="by-trail" value="$grouped($model-elements[map:contains($identifier-of, generate-id(.))]
                                       ! map:entry(string-join($trail-of(.), '/'), .))"/>
  <let name="by-trail-end" value="$grouped(
    for $ended in $model-elements[map:contains($identifier-of, generate-id(.))]
    return let $steps := $trail-of($ended)
    return (1 to count($steps)) ! map:entry(string-join(subsequence($steps, .), '/'), $ended))"/>

  <!--
    What a reference names, of any kind. An IRDI names a concept, whatever the version. A URI is tried from the
    enclosing elements outwards, and then anywhere; an element of the right kind goes first.
  -->
  <let name="named-by" value="function($field) {
    for $written in $value-of($field) ! normalize-space(.)
    return if ($field-data-types($field-type($field)) = 'IRDI')
    then (let $irdi := $split-identifier($written), $namesakes := $concepts-by-code($irdi?code)[?supplier = $irdi?supplier]
          return ($namesakes[?version = $irdi?version], $namesakes)[1]?element)
    else let $steps := $trail-of($field),
             $due-kind := $kind-referred($field-type($field)),
             $tried := for $length in reverse(0 to count($steps))
                       return map{'found': $by-trail(string-join((subsequence($steps, 1, $length), $written), '/'))},
             $fitting := $tried[$model-kinds(?found) = $due-kind][1]
         return if (exists($fitting)) then $fitting?found
                else if ($model-kinds($by-trail-end($written)) = $due-kind) then $by-trail-end($written)
                else ($tried[exists(?found)], map{'found': $by-trail-end($written)})[1]?found
  }"/>

  <!-- The one element of the right kind that each reference names. A CDEL is looked for in its asset or class, below. -->
  <let name="reference-targets" value="map:merge(
    for $field in $model-fields($model-elements, map:keys($kind-referred)[. != 'ReferenceToCDEL'])
    return let $fitting := $named-by($field)[$model-kinds(.) = $kind-referred($field-type($field))]
    return $fitting[count($fitting) = 1] ! map:entry(generate-id($field), .))"/>
  <let name="referred" value="function($referrers, $by-types) { $model-fields($referrers, $by-types) ! $reference-targets(generate-id(.)) }"/>

  <!-- What an asset, class or definition derives from: classes, then definitions. "?" stands for one that is not at hand. -->
  <let name="by-key" value="map:merge($model-elements ! map:entry(generate-id(.), .))"/>
  <let name="origins" value="map:merge(
    for $derived in $model-elements[$model-kinds(.) = ('DFasset', 'DFassetClass', 'DFassetClassDefinition')]
    return map:entry(generate-id($derived),
      $model-fields(($derived, $header-of($derived)), ('ReferenceToDFassetClass', 'ReferenceToDFassetClassDefinition'))
        [exists($value-of(.))] ! ($reference-targets(generate-id(.)) ! generate-id(.), '?')[1]))"/>
  <!-- Remembering its results saves 27% on 1,000 assets. -->
  <let name="descent-of" cc:remember="true" value="function($descendant) { $descendant ! $reachable(generate-id(.), $origins) }"/>

  <!-- The asset or class at an end point, and the CDEL that the end point names there, own or inherited. -->
  <let name="subject-of" value="function($end-point) { $referred($end-point, ('ReferenceToDFasset', 'ReferenceToDFassetClass'))[1] }"/>
  <let name="cdel-of" value="function($end-point) {
    (for $written in $model-values($end-point, 'ReferenceToCDEL')
     return $body-of($descent-of($subject-of($end-point)) ! $by-key(.))/descendant::*:InternalElement
              [$model-kinds(.) = 'CollectionOfDataElements'][ends-with('/' || $written, '/' || $identifier-of(generate-id(.)))])[1]
  }"/>

  <!-- Concepts without their versions, so that they compare even if their dictionary is not at hand. -->
  <let name="concepts-of" value="function($element) {
    $model-values($element, ('ReferenceToDET', 'ReferenceToCDELdefinition')) ! $split-identifier(.) ! (?supplier || '#' || ?code)
  }"/>
</schema>
