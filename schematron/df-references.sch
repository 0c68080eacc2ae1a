<?xml version="1.0" encoding="UTF-8"?>
<pattern xmlns="http://purl.oclc.org/dsdl/schematron" xmlns:cc="urn:caexcheck:rules" id="df-references">
  <title>Digital Factory: references</title>

  <let name="kind-referred" value="map{
    'ReferenceToCDEL': 'CollectionOfDataElements', 'ReferenceToCDELdefinition': 'CDELdefinition',
    'ReferenceToDataElement': 'DataElement', 'ReferenceToDET': 'DataElementType', 'ReferenceToDFasset': 'DFasset',
    'ReferenceToRole': 'DFasset', 'ReferenceToPSasset': 'DFasset', 'ReferenceToDFassetClass': 'DFassetClass',
    'ReferenceToDFassetClassAssociation': 'DFassetClassAssociation', 'ReferenceToGenericAssociation': 'GenericAssociation',
    'ReferenceToDFassetClassDefinition': 'DFassetClassDefinition'}"/>

  <let name="header-of" value="function($headed) { $df-parts($headed, ('DFassetHeader', 'LibraryEntryHeader')) }"/>
  <let name="body-of" value="function($bodied) { $df-parts($bodied, ('DFassetBody', 'DFassetClassBody')) }"/>

  <!-- The ElementIdentifier of each model element that has one, itself or in its header. -->
  <let name="identifier-of" value="map:merge(
    for $identified in $df?elements[not($df-kinds(.) = ('DFassetHeader', 'LibraryEntryHeader'))]
    return $df-texts(($identified, $header-of($identified)), 'ElementIdentifier')[1] ! map:entry(generate-id($identified), .))"/>
  <let name="trail-of" value="function($trailed) { $trailed/ancestor-or-self::* ! $identifier-of(generate-id(.)) }"/>

  <!-- Elements by their whole trail of identifiers, and by each end of that trail. -->
  <let name="by-trail" value="$grouped($df?elements[map:contains($identifier-of, generate-id(.))]
                                       ! map:entry(string-join($trail-of(.), '/'), .))"/>
  <let name="by-trail-end" value="$grouped(
    for $ended in $df?elements[map:contains($identifier-of, generate-id(.))]
    return let $steps := $trail-of($ended)
    return (1 to count($steps)) ! map:entry(string-join(subsequence($steps, .), '/'), $ended))"/>

  <!--
    What a reference names, of any kind. An IRDI names a concept, whatever the version. A URI is tried from the
    enclosing elements outwards, and then anywhere; an element of the right kind goes first.
  -->
  <let name="named-by" value="function($referring-field) {
    for $written in $value-of($referring-field) ! normalize-space(.)
    return if (($df?types)(($df?fields)(generate-id($referring-field))) = 'IRDI')
    then (let $irdi := $split-identifier($written), $namesakes := ($df-concepts?by-code)($irdi?code)[?supplier = $irdi?supplier]
          return ($namesakes[?version = $irdi?version], $namesakes)[1]?element)
    else let $steps := $trail-of($referring-field),
             $due-kind := $kind-referred(($df?fields)(generate-id($referring-field))),
             $tried := ((for $length in reverse(0 to count($steps))
                         return map{'found': $by-trail(string-join((subsequence($steps, 1, $length), $written), '/'))}),
                        map{'found': $by-trail-end($written)})
         return ($tried[$df-kinds(?found) = $due-kind], $tried[exists(?found)])[1]?found
  }"/>

  <!-- The one element of the right kind that each reference names. A CDEL is looked for in its asset or class, below. -->
  <let name="targets" value="map:merge(
    for $field in $df-fields($df?elements, map:keys($kind-referred)[. != 'ReferenceToCDEL'])
    return let $fitting := $named-by($field)[$df-kinds(.) = $kind-referred(($df?fields)(generate-id($field)))]
    return $fitting[count($fitting) = 1] ! map:entry(generate-id($field), .))"/>
  <let name="referred" value="function($referrers, $by-types) { $df-fields($referrers, $by-types) ! $targets(generate-id(.)) }"/>

  <!-- What an asset, class or definition derives from: classes, then definitions. "?" stands for one that is not at hand. -->
  <let name="by-key" value="map:merge($df?elements ! map:entry(generate-id(.), .))"/>
  <let name="origins" value="map:merge(
    for $derived in $df?elements[$df-kinds(.) = ('DFasset', 'DFassetClass', 'DFassetClassDefinition')]
    return map:entry(generate-id($derived),
      $df-fields(($derived, $header-of($derived)), ('ReferenceToDFassetClass', 'ReferenceToDFassetClassDefinition'))
        [exists($value-of(.))] ! ($targets(generate-id(.)) ! generate-id(.), '?')[1]))"/>
  <let name="descent-of" value="function($descendant) { $descendant ! $reachable(generate-id(.), $origins) }"/>

  <!-- The asset or class at an end point, and the CDEL that the end point names there, own or inherited. -->
  <let name="subject-of" value="function($end-point) { $referred($end-point, ('ReferenceToDFasset', 'ReferenceToDFassetClass'))[1] }"/>
  <let name="cdel-of" value="function($cdel-end) {
    (for $written in $df-texts($cdel-end, 'ReferenceToCDEL')
     return $body-of($descent-of($subject-of($cdel-end)) ! $by-key(.))/descendant::*:InternalElement
              [$df-kinds(.) = 'CollectionOfDataElements'][ends-with('/' || $written, '/' || $identifier-of(generate-id(.)))])[1]
  }"/>

  <!-- Concepts without their versions, so that they compare even if their dictionary is not at hand. -->
  <let name="concepts-of" value="function($conceiving) {
    $df-texts($conceiving, ('ReferenceToDET', 'ReferenceToCDELdefinition')) ! $split-identifier(.) ! (?supplier || '#' || ?code)
  }"/>

  <!-- False only if a link's end point cannot be that of an association. -->
  <let name="may-serve" value="function($link-end, $association-end) {
    let $descent := $descent-of($subject-of($link-end)),
        $due := $referred($association-end, ('ReferenceToDFassetClass', 'ReferenceToDFassetClassDefinition')),
        $due-cdel := $concepts-of(($association-end, $cdel-of($association-end))),
        $own-cdel := $cdel-of($link-end)
    return (empty($descent) or empty($due) or $descent = ('?', $due ! generate-id(.)))
       and (empty($due-cdel) or $concepts-of($own-cdel) = $due-cdel
            or (empty($own-cdel) and exists($df-texts($link-end, 'ReferenceToCDEL'))))
  }"/>

  <rule context="*[local-name() = $open-kinds]//* | *[local-name() = $open-kinds]//@*"><p>Not CAEX content.</p></rule>

  <rule context="*:Attribute[($df?fields)(generate-id(.)) = map:keys($kind-referred)][exists($value-of(.))]">
    <let name="field" value="."/>
    <let name="type" value="($df?fields)(generate-id($field))"/>
    <let name="text" value="normalize-space($value-of($field))"/>
    <let name="due" value="$kind-referred($type)"/>
    <let name="is-irdi" value="($df?types)($type) = 'IRDI'"/>
    <let name="irdi" value="$split-identifier($text)"/>
    <let name="named" value="if ($type = 'ReferenceToCDEL') then $cdel-of($owner-of($field)) else $named-by($field)"/>
    <let name="in-sheets" value="($settings?dictionary ! (?codes)($irdi?code) ! ?*)[$is-irdi][?supplier = ($irdi?supplier, '')]?kind"/>
    <let name="steps" value="tokenize($text, '/')"/>
    <let name="may-be-inherited" value="$due = ('DataElement', 'DFasset') and (some $length in 1 to count($steps) - 1 satisfies
      exists($df-texts($header-of($by-trail-end(string-join(subsequence($steps, 1, $length), '/'))), 'ReferenceToDFassetClass')))"/>
    <let name="is-absent" value="empty($named) and empty($in-sheets) and not($may-be-inherited)
                                 and not(contains($text, ' ')) and (not($is-irdi) or $irdi?supplier != '')"/>
    <let name="descent" value="$descent-of($subject-of($owner-of($field[$type = 'ReferenceToCDEL'])))"/>
    <let name="should-be-here" value="
      if ($is-irdi) then $irdi?supplier = ($df-concepts?suppliers, $settings?dictionary?suppliers?*[$type = 'ReferenceToDET'])
      else if ($type = 'ReferenceToCDEL') then exists($descent) and (every $key in $descent[$origins(.) = '?'] satisfies
                                                    empty($df-texts($header-of($by-key($key)), 'ReferenceToDFassetClass')))
      else not(matches($text, '^[A-Za-z][A-Za-z0-9+.\-]*:'))
           or (some $length in 1 to count(tokenize($text, '/')) - 1
               satisfies map:contains($by-trail, string-join(subsequence(tokenize($text, '/'), 1, $length), '/')))"/>

    <p>A reference names nothing, though its dictionary, library or factory is at hand. For a data element type,
      df-det-unknown reports this.</p>
    <assert id="df-reference-unresolved" role="error" cc:clause="4" test="not($is-absent and $should-be-here) or $type = 'ReferenceToDET'">
      <value-of select="$type"/> <value-of select="$quote($text)"/> names no <value-of select="$due"/>
      <emph>Hint:</emph> write its <value-of select="if ($is-irdi) then 'ConceptIdentifier' else 'ElementIdentifier'"/>, or add it
    </assert>

    <p>A reference leads to a dictionary, library or factory that is not at hand. That is legal, but nothing can be
      checked against its target.</p>
    <assert id="df-reference-not-supplied" role="warning" cc:clause="4" test="not($is-absent) or $should-be-here or $type = 'ReferenceToCDEL'">
      The <value-of select="$due"/> <value-of select="$quote($text)"/> is not supplied
      <emph>Hint:</emph> reference its file, or give it with --lib or --dictionary
    </assert>

    <p>A reference names a model element of the wrong kind. In a parcel dictionary, a data element type is a property,
      and the other concepts are classes.</p>
    <assert id="df-reference-wrong-kind" role="error" cc:clause="4" cc:applies="exists(($named, $in-sheets))"
            cc:related="$named[1]" cc:related-message="what it names"
            test="empty(($named, $in-sheets)) or $df-kinds($named) = $due
                  or $in-sheets = (if ($type = 'ReferenceToDET') then 'property' else 'class')">
      <value-of select="$type"/> <value-of select="$quote($text)"/> names a <value-of select="($df-kinds($named), $in-sheets)[1]"/>
      <emph>Hint:</emph> name a <value-of select="$due"/>
    </assert>
  </rule>

  <rule context="*:InternalElement[($df?roles)(generate-id(.)) = ('DataElement', 'CollectionOfDataElements')]">
    <let name="member" value="."/>
    <let name="is-collected" value="$df-kinds($member/..) = 'CollectionOfDataElements'"/>
    <let name="descent" value="$descent-of($member/..[$df-kinds(.) = ('DFassetBody', 'DFassetClassBody')]/..)"/>
    <let name="definers" value="if ($is-collected) then $referred($member/.., 'ReferenceToCDELdefinition')
                                else $descent[not($descent = '?')] ! $by-key(.)[$df-kinds(.) = 'DFassetClassDefinition']"/>
    <let name="concept" value="$concepts-of($member)[1]"/>
    <let name="is-reported" value="some $stated in $df-fields($member, ('ReferenceToDET', 'ReferenceToCDELdefinition'))
                                   satisfies empty($targets(generate-id($stated)))
                                             and $split-identifier(string($value-of($stated)))?supplier = ('', $df-concepts?suppliers)"/>

    <p>A body or a collection holds data that its definition does not provide. A body follows the definitions of its
      classes, at any remove. It is judged only if the model holds them all; what it leaves out is not judged.</p>
    <assert id="df-body-mismatch" role="error" cc:clause="5.4.2.3.3" cc:applies="exists($definers)"
            cc:related="$definers[1]" cc:related-message="the definition"
            test="empty($definers) or $is-reported or not($concept[not(. = $concepts-of($definers))])">
      <value-of select="$quote($definers[1]/@Name)"/> does not provide for <value-of select="$quote($member/@Name)"/>
      (<value-of select="$concept"/>)
      <emph>Hint:</emph> add that concept to the definition, or remove the data
    </assert>
  </rule>

  <rule context="*:InternalElement[($df?roles)(generate-id(.)) = 'DFassetLink']">
    <let name="link" value="."/>
    <let name="associations" value="$referred($link, ('ReferenceToDFassetClassAssociation', 'ReferenceToGenericAssociation'))"/>
    <let name="due-ends" value="$df-parts($associations[count($associations) = 1], ('DFassetClassAssociationEndPoint', 'GenericAssociationEndPoint'))"/>
    <let name="ends" value="$df-parts($link, 'DFassetLinkEndPoint')"/>
    <let name="is-judged" value="count($due-ends) ge 2 and count($ends) ge 2"/>
    <let name="stray" value="(for $end in $ends[$is-judged] return $end[not(some $due in $due-ends satisfies $may-serve($end, $due))])[1]"/>
    <let name="unserved" value="(for $due in $due-ends[$is-judged] return $due[not(some $end in $ends satisfies $may-serve($end, $due))])[1]"/>

    <p>The end points of a link do not fit its association. Each must be an asset of one of the association's classes or
      definitions, with a CDEL of the stated definition, and each end of the association must be met.</p>
    <assert id="df-link-end-mismatch" role="error" cc:clause="5.5.3" subject="$stray" cc:applies="$is-judged"
            cc:related="($unserved, $associations)[1]" cc:related-message="what is due" test="empty($stray) and empty($unserved)">
      <value-of select="if (exists($stray)) then 'The end point ' || $quote($stray/@Name) || ' fits no end'
                        else 'No end point fits the end ' || $quote($unserved/@Name)"/> of <value-of select="$quote($associations/@Name)"/>
      <emph>Hint:</emph> link assets and CDELs of the kinds that the association names, or use another association
    </assert>
  </rule>
</pattern>
