<?xml version="1.0" encoding="UTF-8"?>
<!-- A $word that this file does not define is in the folder "vocabulary" beside it, or in the one above. -->
<group xmlns="http://purl.oclc.org/dsdl/schematron" xmlns:cc="urn:caexcheck:rules">
  <title>AR APC: the addresses of modules</title>

  <!-- What is wrong with the list of a module's addresses, in words. -->
  <let name="address-faults" value="function($item) {
    let $entries := $address-entries($item)
    return distinct-values((
      'no RefSemantic OrderedListType'[exists($entries)]
        [not($apc-attributes($item, 'Address')/*:RefSemantic[contains(@CorrespondingAttributePath, 'ListType')])],
      $entries[not($apc-word(., 'IoType') = $directions)] ! ($apc-value(., 'IoType') ! ('the IoType ' || $quote(.)), 'no IoType')[1],
      ($entries ! $apc-value(., 'StartAddress'))[empty($as-whole(.))] ! ('the StartAddress ' || $quote(.))))
  }"/>

  <!-- A range of a module, and the earlier one that it overlaps. A module may span the ranges of those inside it. -->
  <let name="overlap-of" value="function($item) {
    (for $range in $directions ! $ranges-of-items(generate-id($item) || .), $other in $range-around($item, $range?entry)
     return map{'own': $range, 'other': $other}
            [empty(($other?object intersect $item/ancestor::*, $item intersect $other?object/ancestor::*))])[1]
  }"/>

  <rule context="*:InternalElement[$apc-kind(.) = $item-roles][exists($address-entries(.))]">
    <let name="faults" value="$address-faults(.)"/>
    <!-- Ranges are compared within one controller: a device with a CPU or tags, and the devices on its IO systems. -->
    <let name="overlap" value="$overlap-of(.)"/>

    <p>The Address of a module is malformed. It is a list with the RefSemantic OrderedListType; each entry has the IoType Input or
      Output, and any StartAddress is a whole number from 0. An unordered list passes too, and an entry without values is not
      judged. Evidence: the TIA Portal Openness manual (6.5.26).</p>
    <assert id="apc-address-invalid" role="warning" cc:value="$faults" test="empty($faults)">
      <value-of select="$apc-label(.)"/> has an Address with <value-of select="string-join($faults, ' and ')"/>, so an importer assigns its own
      <emph>Hint:</emph> in an ordered list, give each entry a StartAddress in bytes, a Length in bits, and the IoType Input or Output
    </assert>

    <p>Two modules of one controller use the same inputs, or the same outputs. Two entries of one module count too, but a module may
      span those inside it. Not compared are entries without a Length, and devices whose one controller cannot be told. It is a
      warning if a module fills no whole byte and has no BitOffset, since it may be packed. Evidence: inference.</p>
    <assert id="apc-address-overlap" role="error" cc:role-here="'warning'[($overlap?own, $overlap?other)?packed = true()]" cc:related="$overlap?other?object"
            cc:related-message="the other module" cc:value="$range-in-words($overlap?own)" test="empty($overlap)">
      <value-of select="$apc-label(.)"/> has the <value-of select="$range-in-words($overlap?own)"/>, which overlap the
      <value-of select="$range-in-words($overlap?other)"/> of <value-of select="$apc-name($overlap?other?object)"/>
      <emph>Hint:</emph> give it a StartAddress that is free in <value-of select="$apc-name($controller-of(.))"/>
    </assert>
  </rule>
</group>
