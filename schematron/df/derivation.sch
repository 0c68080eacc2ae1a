<?xml version="1.0" encoding="UTF-8"?>
<!-- A $word that this file does not define is in the folder "vocabulary" beside it, or in the one above. -->
<group xmlns="http://purl.oclc.org/dsdl/schematron" xmlns:cc="urn:caexcheck:rules">
  <title>Digital Factory: references</title>

  <!-- The definitions that say what may stand in a collection or a body. None if one of them is not at hand. -->
  <let name="definitions-for" value="function($whole) {
    if ($model-kinds($whole) = 'CollectionOfDataElements') then $referred($whole, 'ReferenceToCDELdefinition')
    else let $descent := $descent-of($whole[$model-kinds(.) = ('DFassetBody', 'DFassetClassBody')]/..)
         return $descent[not($descent = '?')] ! $by-key(.)[$model-kinds(.) = 'DFassetClassDefinition']
  }"/>

  <!-- True if a data element or collection names a concept that another rule reports as malformed or absent. -->
  <let name="has-faulty-concept" value="function($member) {
    some $field in $model-fields($member, ('ReferenceToDET', 'ReferenceToCDELdefinition'))
    satisfies empty($reference-targets(generate-id($field))) and $split-identifier(string($value-of($field)))?supplier = ('', $whole-suppliers)
  }"/>

  <!-- False only if a link's end point cannot be that of an association. -->
  <!-- $descent-of: the keys of an asset or class and of all that it derives from; "?" for one that is not at hand. -->
  <let name="may-serve" value="function($link-end, $association-end) {
    let $descent := $descent-of($subject-of($link-end)),
        $due := $referred($association-end, ('ReferenceToDFassetClass', 'ReferenceToDFassetClassDefinition')),
        $due-cdel := $concepts-of(($association-end, $cdel-of($association-end))),
        $own-cdel := $cdel-of($link-end)
    return (empty($descent) or empty($due) or $descent = ('?', $due ! generate-id(.)))
       and (empty($due-cdel) or $concepts-of($own-cdel) = $due-cdel
            or (empty($own-cdel) and exists($model-values($link-end, 'ReferenceToCDEL'))))
  }"/>

  <rule context="*:InternalElement[$model-role(.) = ('DataElement', 'CollectionOfDataElements')]">
    <let name="definers" value="$definitions-for(..)"/>
    <!-- $concepts-of: what the ReferenceToDET and ReferenceToCDELdefinition of some elements name, as "supplier#code". -->
    <let name="concept" value="$concepts-of(.)[1]"/>

    <p>The body of an asset or class, or a collection, holds data that its definition does not list. For a body, the definitions of its
      classes and of all their parents count. Versions are ignored. Data that is listed but left out is not reported.</p>
    <p class="why">A receiver knows from the definition which data to expect, and has no place for other data. Add the concept of the data
      (its data element type or collection definition) to the definition, or remove the data.</p>
    <p class="unless">one of the definitions is not in the model, or the data names no concept. The rule also skips a concept that
      another rule reports as malformed or unknown.</p>
    <assert id="df-body-mismatch" role="error" cc:clause="5.4.2.3.3" cc:applies="exists($definers)"
            cc:related="$definers[1]" cc:related-message="the definition"
            cc:value="$concept"
            test="empty($definers) or empty($concept) or $concept = $concepts-of($definers) or $has-faulty-concept(.)">
      <value-of select="$quote($definers[1]/@Name)"/> does not provide for <value-of select="$quote(@Name)"/>
      (<value-of select="$concept"/>)
      <emph>Hint:</emph> add that concept to the definition, or remove the data
    </assert>
  </rule>

  <rule context="*:InternalElement[$model-role(.) = 'DFassetLink']">
    <let name="associations" value="$referred(., ('ReferenceToDFassetClassAssociation', 'ReferenceToGenericAssociation'))"/>
    <let name="due-ends" value="$model-parts($associations[count($associations) = 1], ('DFassetClassAssociationEndPoint', 'GenericAssociationEndPoint'))"/>
    <let name="ends" value="$model-parts(., 'DFassetLinkEndPoint')"/>
    <let name="stray" value="$ends[not(some $due in $due-ends satisfies $may-serve(., $due))][1]"/>
    <let name="unserved" value="$due-ends[not(some $end in $ends satisfies $may-serve($end, .))][1]"/>

    <p>The end points of a link do not fit its association, which defines that kind of link. Each end point must be an asset of a class or
      definition that the association names, with a collection of data elements (CDEL) of the stated definition. Each end of the
      association needs such an end point.</p>
    <p class="why">The association says which kinds of asset may be connected, and its rules do not hold for others. Link assets of
      those kinds, or use another association.</p>
    <p class="unless">the link does not have exactly one association, or the link or the association has fewer than two ends. An asset,
      class or definition that was not read is assumed to fit.</p>
    <assert id="df-link-end-mismatch" role="error" cc:clause="5.5.3" subject="$stray"
            cc:applies="count($due-ends) ge 2 and count($ends) ge 2"
            cc:related="($unserved, $associations)[1]" cc:related-message="what is due"
            cc:value="$unserved/@Name"
            test="count($due-ends) lt 2 or count($ends) lt 2 or empty(($stray, $unserved))">
      <value-of select="if (exists($stray)) then 'The end point ' || $quote($stray/@Name) || ' fits no end'
                        else 'No end point fits the end ' || $quote($unserved/@Name)"/> of <value-of select="$quote($associations/@Name)"/>
      <emph>Hint:</emph> link assets and CDELs of the kinds that the association names, or use another association
    </assert>
  </rule>

  <!-- An asset in the body of another. -->
  <rule context="*:InternalElement[$model-role(.) = 'DFasset'][$model-kinds(..) = 'DFassetBody']">
    <let name="identifier" value="$identifier-of(generate-id(.))"/>
    <let name="patterns" value="$model-parts($body-of(tail($descent-of(../..)) ! $by-key(.)), 'DFasset')"/>
    <let name="original" value="$patterns[$identifier-of(generate-id(.)) = $identifier][1]"/>
    <p>A part of an asset still has the ElementIdentifier that it has in the class from which the asset was made. Such a class with parts
      is called a composite class.</p>
    <p class="why">Every asset of that class then has a part with this identifier, and a tool that looks it up may find the wrong one.
      Give the part a new identifier, and update the links that name it.</p>
    <p class="unless">the class was not read.</p>
    <assert id="df-identifier-kept" role="warning" cc:clause="5.5.2.2" cc:applies="exists($patterns)" cc:value="$identifier"
            cc:related="$original" cc:related-message="the constituent of the class" test="empty($original)">
      <value-of select="$quote(@Name)"/> keeps the ElementIdentifier <value-of select="$quote($identifier)"/> of its class
      <emph>Hint:</emph> give it a new one, and update the links that name it
    </assert>
  </rule>
</group>
