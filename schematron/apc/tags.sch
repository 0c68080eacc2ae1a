<?xml version="1.0" encoding="UTF-8"?>
<!-- A $word that this file does not define is in the folder "vocabulary" beside it, or in the one above. -->
<group xmlns="http://purl.oclc.org/dsdl/schematron" xmlns:cc="urn:caexcheck:rules">
  <title>AR APC: tags</title>

  <let name="tag-namesakes" value="$firsts-of(
    for $tag in $apc-objects('Tag')[not($apc-kind(..) = 'ComplexTag')]
    return $apc-around($tag, 'Device') ! map:entry(generate-id(($tag/ancestor::*[$apc-kind(.) = 'DeviceItem'][1], .)[1]) || ' ' || lower-case(string($tag/@Name)), $tag))"/>

  <!-- What is wrong with a tag's address, in words. A bare letter leaves it to the importer, and timers and counters have their own. -->
  <let name="tag-address-fault" value="function($tag) {
    let $address := $tag-address($tag), $width := $width-of($tag)
    return if ($tag/ancestor::*:InternalElement ! starts-with($apc-value(., 'TypeIdentifier'), 'CSP+:') = true()) then ()
           else if (empty($address))
           then 'is malformed'[$apc-value($tag, 'LogicalAddress')[not(matches(., '^%?([IEQAM]|[TCZ][0-9]+)$', 'i'))]]
                              [not($apc-word($tag, 'DataType') = ('timer', 'counter'))]
           else if ($address?bit gt 7) then 'has a bit above 7'
           else if (empty($width)) then ()
           else ('does not suit the type ' || $apc-value($tag, 'DataType'))[not(
             if ($address?width = ('', 'X')) then ($width = 1 and exists($address?bit)) or ($width = 64 and $address?bit = 0)
             else empty($address?bit) and $width = map{'B': 8, 'W': 16, 'D': 32, 'L': 64}($address?width))]
  }"/>

  <!-- For each module and direction whose channels are all of one length: the numbers that its first channel may have. -->
  <let name="first-numbers" value="
    let $channels := $grouped($apc-objects('Channel') ! map:entry(generate-id(..) || $apc-word(., 'IoType'), .))
    return map:merge(map:keys($channels)[count(distinct-values($channels(.) ! string($apc-value(., 'Length')))) = 1]
                     ! map:entry(., (0, min($channels(.) ! $as-whole($apc-value(., 'Number')))[. = 1])))"/>

  <!-- The places that a channel may have, if its module has one range of its direction. -->
  <let name="places-of" value="function($channel) {
    let $key := generate-id($channel/..) || $apc-word($channel, 'IoType'), $range := $ranges-of-items($key)
    return for $first in $first-numbers($key)[count($range) = 1], $number in $as-whole($apc-value($channel, 'Number')),
               $length in $as-whole($apc-value($channel, 'Length'))
           return $range?from + ($number - $first) * $length
  }"/>

  <!-- The input and output tags that start in no range of their controller. Ten or more of one controller are one finding. -->
  <let name="unmapped-tags" value="
    let $ranged := map:merge($address-ranges ! $controller-of(?object) ! map:entry(generate-id(.), true()))
    return $by-cause(for $tag in $apc-objects('Tag')[exists($tag-address(.)) and exists($directions-of(.))][empty($range-around(., .))]
                     return ($controller-of($tag) ! generate-id(.))[map:contains($ranged, .)] ! map:entry(., $tag))"/>

  <!-- The tags of a project of 1.4 or later whose address starts with a direction. Ten or more of one file are one finding. -->
  <let name="directed-tags" value="$by-cause(
    $apc-objects('Tag')[$tag-address(.)?area = ('I', 'E', 'Q', 'A')][matches(string($apc-version(root(.)/*)), '^(1\.([4-9]|[1-9][0-9])|[2-9])')]
    ! map:entry(string($file-of(.)), .))"/>

  <rule context="*:ExternalInterface[$apc-kind(.) = 'Tag']">
    <let name="namesake" value="$tag-namesakes(generate-id(.))"/>
    <let name="fault" value="$tag-address-fault(.)"/>
    <let name="directed" value="$directed-tags(generate-id(.))"/>
    <let name="unmapped" value="$unmapped-tags(generate-id(.))"/>

    <p>Two tags of one CPU have the same name. Letter case does not matter. The CPU of a tag is the nearest module that holds it, or
      else its device.</p>
    <p class="why">The program cannot tell the two tags apart. Rename one of them. EPLAN's help asks for names that are unique within a
      CPU.</p>
    <p class="unless">the tag is a member of a structured tag, or lies in no device.</p>
    <assert id="apc-tag-name-duplicate" role="error" cc:related="$namesake" cc:related-message="the first of that name" cc:value="@Name"
            test="empty($namesake)">
      <value-of select="$apc-label(.)"/> has the name of another, so the program cannot tell them apart
      <emph>Hint:</emph> give each its own name
    </assert>

    <p>The LogicalAddress of a tag is malformed, or does not suit its DataType. A Bool needs a byte and a bit from 0 to 7, as in %I4.3.
      Other types need B, W, D or L for their width, as in %IW4. For a type of 64 bits, a byte and the bit 0 are accepted too.</p>
    <p class="why">An importer cannot place the tag at this address. Correct the address or the DataType. The TIA Portal Openness manual
      (6.5.19, 6.5.36) describes the forms.</p>
    <p class="unless">the tag has no address, or only a letter such as %I. The rule also skips timers, counters and the tags of a CSP+
      device. If the width of the type is unknown, only the form of the address is checked.</p>
    <assert id="apc-tag-address" role="warning" cc:value="$apc-value(., 'LogicalAddress')" test="empty($fault)">
      <value-of select="$apc-label(.)"/> has the address <value-of select="$quote($apc-value(., 'LogicalAddress'))"/>, which <value-of select="$fault"/>
      <emph>Hint:</emph> give it one of the form <value-of select="($width-of(.) ! map{8: '%IB4', 16: '%IW4', 32: '%ID4', 64: '%I4.0'}(.), '%I4.3')[1]"/>
    </assert>

    <p>The LogicalAddress of a tag contains a direction, such as the I of %I4.0. From AR APC 1.4 on, only IoType gives the
      direction.</p>
    <p class="why">An importer may not expect the letter there. Remove the letter, and give the direction in IoType. We know this only
      from a third party's account of AR APC 1.4.0, 5.2.1, and from exports of TIA Portal, so it is a note.</p>
    <p class="unless">the project declares a version before 1.4, or no version.</p>
    <assert id="apc-tag-address-direction" role="note" cc:value="''" cc:covers="$directed" test="empty($directed)">
      <value-of select="$apc-label(.) || $one-of-many($directed, 'tags')"/> has a direction in its address
      <value-of select="$quote($apc-value(., 'LogicalAddress'))"/>
      <emph>Hint:</emph> write <value-of select="$quote(replace($apc-value(., 'LogicalAddress'), '^%?[A-Za-z]', ''))"/>, and give the direction in IoType
    </assert>

    <p>An input or output tag has an address that no module of its controller uses. Only the first bit of the tag is compared.</p>
    <p class="why">The program then reads or writes nothing in the plant. Give the tag the address of its channel, or add the module. This
      rule is our own conclusion, and TIA Portal does export such tags, so it is a note.</p>
    <p class="unless">the tag cannot be assigned to one controller, or no module of that controller has an address range.</p>
    <assert id="apc-tag-unmapped" role="note" cc:value="''" cc:covers="$unmapped" test="empty($unmapped)">
      <value-of select="$apc-label(.) || $one-of-many($unmapped, 'tags')"/> has the address
      <value-of select="$quote($apc-value(., 'LogicalAddress'))"/>, where no module has an <value-of select="$directions-of(.)[1]"/>
      <emph>Hint:</emph> give it the address of its channel, or add the module
    </assert>
  </rule>

  <rule context="*:ExternalInterface[$apc-kind(.) = 'Tag'][exists($linked-to(., 'Channel'))]">
    <let name="tag" value="."/>
    <let name="channels" value="$linked-to(., 'Channel')"/>
    <let name="opposed" value="$channels[$apc-word(., 'IoType')[. = $directions] != $directions-of($tag)][1]"/>
    <!-- The tag's only channel, if it is analog for a Bool or digital for a wider type, and its Length is not the tag's width. -->
    <let name="unfit" value="$channels[count($channels) = 1][$apc-word(., 'Type') = $width-of($tag) ! (if (. = 1) then 'analog' else 'digital')]
                             [not($as-whole($apc-value(., 'Length')) = $width-of($tag))]"/>
    <!-- The linked channel with the lowest place; nothing if one is opposed, or the place of one is not known. -->
    <let name="lowest" value="sort($channels[empty($opposed)][every $other in $channels satisfies exists($places-of($other))], (),
                                   function($channel) { $places-of($channel)[1] })[1]"/>

    <p>A tag is linked to a channel of the wrong direction or the wrong kind. The direction of a tag comes from its IoType and from the
      letter of its address. The kind is wrong for a Bool on an analog channel, and for a wider tag on a single digital channel.</p>
    <p class="why">The tag cannot carry the signal of that channel; see the TIA Portal Openness manual (6.5.19). A wrong direction is an
      error, and a wrong kind is a warning. Link the tag to the right channel, or correct the tag.</p>
    <p class="unless">only the kind differs, and the Length of the channel equals the width of the tag.</p>
    <assert id="apc-tag-channel-kind" role="error" cc:role-here="'warning'[empty($opposed)]" cc:related="$opposed, $unfit"
            cc:related-message="the channel" cc:value="if (exists($opposed)) then 'direction' else 'width'" test="empty(($opposed, $unfit))">
      <value-of select="$apc-label(.)"/> is
      <value-of select="if (exists($opposed)) then 'an ' || $directions[. != $apc-word($opposed, 'IoType')] else 'of the type ' || $apc-value(., 'DataType')"/>,
      and is linked to the <value-of select="($opposed ! $apc-word(., 'IoType'), $unfit ! $apc-word(., 'Type'))[1], $apc-name(($opposed, $unfit)[1])"/>
      <emph>Hint:</emph> link it to its own channel, or mend its <value-of select="if (exists($opposed)) then 'IoType and address' else 'DataType'"/>
    </assert>

    <p>The address of a tag differs from the address of the channel that it is linked to. A channel lies at the StartAddress of its
      module, plus its Number times its Length. Channels count from 0. If the lowest Number is 1, counting from 1 is accepted too. If the
      tag has several channels, the lowest one counts.</p>
    <p class="why">The program uses another signal than the one that is wired; see the TIA Portal Openness manual (6.5.19). Give the tag
      the address of its channel, or link it to the right channel.</p>
    <p class="unless">the module does not have exactly one address range of that direction, or those channels differ in Length. The rule
      also skips a tag with no address, a faulty address or the wrong direction.</p>
    <assert id="apc-tag-channel-address" role="warning" cc:related="$lowest" cc:related-message="the channel"
            cc:applies="exists($lowest)" cc:value="$apc-value(., 'LogicalAddress')"
            test="empty($lowest) or empty($tag-address(.)) or exists($tag-address-fault(.)) or $tag-address(.)?from = $places-of($lowest)">
      <value-of select="$apc-label(.)"/> has the address <value-of select="$quote($apc-value(., 'LogicalAddress'))"/>, and
      <value-of select="$apc-name($lowest)"/> is at <value-of select="$lowest ! $place-in-words($places-of(.)[last()])"/>,
      so the program uses another signal than the one that is wired
      <emph>Hint:</emph> give it the address of its channel, or link it to the right one
    </assert>
  </rule>
</group>
