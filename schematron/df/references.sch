<?xml version="1.0" encoding="UTF-8"?>
<!-- A $word that this file does not define is in the folder "vocabulary" beside it, or in the one above. -->
<group xmlns="http://purl.oclc.org/dsdl/schematron" xmlns:cc="urn:caexcheck:rules">
  <title>Digital Factory: references</title>

  <!-- What a reference names in the model, and the kinds of what it names in a parcel dictionary. -->
  <let name="named-in-model" value="function($field) {
    if ($field-type($field) = 'ReferenceToCDEL') then $cdel-of($owner-of($field)) else $named-by($field)
  }"/>
  <let name="kinds-in-sheets" value="function($field) {
    for $irdi in $split-identifier(string($value-of($field)))[$is-irdi($field)]
    return ($consulted ! (?codes)($irdi?code) ! ?*)[?supplier = ($irdi?supplier, '')]?kind
  }"/>
  <let name="is-irdi" value="function($field) { $field-data-types($field-type($field)) = 'IRDI' }"/>

  <!-- The trails that a URI starts with: "a" and "a/b" for "a/b/c". -->
  <let name="beginnings" value="function($text) {
    let $steps := tokenize($text, '/') return (1 to count($steps) - 1) ! string-join(subsequence($steps, 1, .), '/')
  }"/>

  <!-- True if a well-formed reference names nothing, and cannot mean what an asset has from its class. -->
  <let name="names-nothing" value="function($field) {
    let $text := normalize-space($value-of($field))
    return empty($named-in-model($field)) and empty($kinds-in-sheets($field))
           and not(contains($text, ' ')) and (not($is-irdi($field)) or $split-identifier($text)?supplier != '')
           and not($kind-referred($field-type($field)) = ('DataElement', 'DFasset')
                   and exists($model-values($header-of($beginnings($text) ! $by-trail-end(.)), 'ReferenceToDFassetClass')))
  }"/>

  <!-- True if the dictionary, library or factory that a reference leads into is at hand. -->
  <!-- A URI without a scheme counts as leading into the files at hand, unless a referenced file was not read. -->
  <let name="home-is-at-hand" value="function($field) {
    let $text := normalize-space($value-of($field)), $type := $field-type($field)
    return if ($file-of($field) = $unsure-files and $type != 'ReferenceToCDEL' and not($is-irdi($field))) then false()
           else if ($is-irdi($field))
           then $split-identifier($text)?supplier = ($whole-suppliers, $consulted?suppliers?*[$type = 'ReferenceToDET'])
           else if ($type = 'ReferenceToCDEL')
           then (let $descent := $descent-of($subject-of($owner-of($field)))
                 return exists($descent) and empty($model-values($header-of($descent[$origins(.) = '?'] ! $by-key(.)), 'ReferenceToDFassetClass')))
           else not(matches($text, '^[A-Za-z][A-Za-z0-9+.\-]*:')) or exists($beginnings($text)[map:contains($by-trail, .)])
  }"/>

  <rule context="*:Attribute[exists($field-type(.) ! $kind-referred(.))][exists($value-of(.))]">
    <let name="type" value="$field-type(.)"/>
    <let name="text" value="normalize-space($value-of(.))"/>
    <let name="due" value="$kind-referred($type)"/>
    <let name="is-absent" value="$names-nothing(.)"/>

    <p>The target of a reference does not exist, although its dictionary, library or factory was read.</p>
    <p class="why">A receiver cannot follow the reference. Correct the identifier, or add the missing element.</p>
    <p class="unless">the reference contains a space, is an IRDI (the identifier of a dictionary entry) without a supplier, or leads to
      something that an asset may inherit from its class. For an unknown data element type, see df-det-unknown.</p>
    <assert id="df-reference-unresolved" role="error" cc:clause="4"
            cc:value="$text"
            test="not($is-absent and $home-is-at-hand(.)) or $type = 'ReferenceToDET'">
      <value-of select="$type"/> <value-of select="$quote($text)"/> names no <value-of select="$due"/>
      <emph>Hint:</emph> write its <value-of select="if ($is-irdi(.)) then 'ConceptIdentifier' else 'ElementIdentifier'"/>, or add it
    </assert>

    <p>A reference leads into a dictionary, library or factory that was not supplied.</p>
    <p class="why">Nothing can be checked against the target. Such a reference is allowed, so you need to act only if you want it checked.
      Then refer to the file that holds the target, or supply that file with --lib or --dictionary.</p>
    <p class="unless">the reference is a ReferenceToCDEL (to a collection of data elements), contains a space, or is an IRDI (the
      identifier of a dictionary entry) without a supplier. The rule also skips a path to something that an asset may inherit from its
      class.</p>
    <assert id="df-reference-not-supplied" role="warning" flag="unfollowed" cc:clause="4"
            cc:value="$text"
            test="not($is-absent) or $home-is-at-hand(.) or $type = 'ReferenceToCDEL'">
      The <value-of select="$due"/> <value-of select="$quote($text)"/> is not supplied
      <emph>Hint:</emph> reference its file, or give it with --lib or --dictionary
    </assert>
  </rule>

  <rule context="*:Attribute[exists($field-type(.) ! $kind-referred(.))][exists($value-of(.))]">
    <let name="type" value="$field-type(.)"/>
    <let name="text" value="normalize-space($value-of(.))"/>
    <let name="due" value="$kind-referred($type)"/>
    <let name="named" value="$named-in-model(.)"/>
    <let name="in-sheets" value="$kinds-in-sheets(.)"/>

    <p>A reference names an element of the wrong kind, such as an asset where a class is needed. In a dictionary in the sheet format of
      IEC 62656 (parcels), a data element type must be a property, and every other concept a class.</p>
    <p class="why">A receiver finds the target, but cannot use it in this place. Name an element of the kind that the finding gives.</p>
    <p class="unless">the target is not found.</p>
    <assert id="df-reference-wrong-kind" role="error" cc:clause="4" cc:applies="exists(($named, $in-sheets))"
            cc:related="$named[1]" cc:related-message="what it names"
            cc:value="$text"
            test="empty(($named, $in-sheets)) or $model-kinds($named) = $due
                  or $in-sheets = (if ($type = 'ReferenceToDET') then 'property' else 'class')">
      <value-of select="$type"/> <value-of select="$quote($text)"/> names a <value-of select="($model-kinds($named), $in-sheets)[1]"/>
      <emph>Hint:</emph> name a <value-of select="$due"/>
    </assert>
  </rule>
</group>
