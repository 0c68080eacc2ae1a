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

    <p>The Address of a module is malformed. It must be a list with the RefSemantic OrderedListType, though an unordered list is
      accepted too. Each entry needs the IoType Input or Output. A StartAddress must be a whole number, 0 or more.</p>
    <p class="why">An importer that cannot read the address assigns its own. Correct the part that the finding names. The TIA Portal
      Openness manual (6.5.26) describes the form.</p>
    <p class="unless">the entry has no values at all.</p>
    <assert id="apc-address-invalid" role="warning" cc:value="$faults" test="empty($faults)">
      <value-of select="$apc-label(.)"/> has an Address with <value-of select="string-join($faults, ' and ')"/>, so an importer assigns its own
      <emph>Hint:</emph> in an ordered list, give each entry a StartAddress in bytes, a Length in bits, and the IoType Input or Output
    </assert>

    <p>Two modules of one controller use the same input addresses, or the same output addresses. Two address entries of one module must
      not overlap either.</p>
    <p class="why">One address then stands for two signals. The finding is a warning if a module fills only part of a byte and has no
      BitOffset, since such modules may be packed together. Give one module a free StartAddress. This rule is our own conclusion.</p>
    <p class="unless">one of the modules lies inside the other, or an entry has no Length. The rule also skips a device that cannot be
      assigned to exactly one controller.</p>
    <assert id="apc-address-overlap" role="error" cc:role-here="'warning'[($overlap?own, $overlap?other)?packed = true()]" cc:related="$overlap?other?object"
            cc:related-message="the other module" cc:value="$range-in-words($overlap?own)" test="empty($overlap)">
      <value-of select="$apc-label(.)"/> has the <value-of select="$range-in-words($overlap?own)"/>, which overlap the
      <value-of select="$range-in-words($overlap?other)"/> of <value-of select="$apc-name($overlap?other?object)"/>
      <emph>Hint:</emph> give it a StartAddress that is free in <value-of select="$apc-name($controller-of(.))"/>
    </assert>
  </rule>
</group>
