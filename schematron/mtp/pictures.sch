<?xml version="1.0" encoding="UTF-8"?>
<!-- A $word that this file does not define is in the folder "vocabulary" beside it, or in the one above. -->
<group xmlns="http://purl.oclc.org/dsdl/schematron" xmlns:cc="urn:caexcheck:rules">
  <title>MTP: pictures</title>

  <!-- The measures of a picture, a symbol or a line that cannot be drawn. -->
  <let name="bad-measures" value="function($object) {
    if ($mtp-kind($object) = 'line')
    then 'Edgepath'[count(tokenize($mtp-value($object, .), ';')[count(tokenize(., ',') ! $as-number(normalize-space(.))) = 2]) lt 2]
    else (('Width', 'Height')[not($as-number($mtp-value($object, .)) &gt; 0)],
          ('X', 'Y')[$mtp-kind($object) = 'symbol'][empty($as-number($mtp-value($object, .)))])
  }"/>

  <rule context="*:InternalElement[$mtp-kind(.) = ('picture', 'symbol', 'line')]">
    <let name="object" value="."/>
    <let name="bad" value="$bad-measures(.)"/>

    <p>A picture, a symbol or a line has no usable size or position. A picture and a symbol need a Width and a Height above 0. A symbol
      also needs numbers as X and Y. A line needs an Edgepath of at least two points, such as "0,0;10,0".</p>
    <p class="why">The object cannot be drawn, so the operator does not see it. The viewer of the AASX Package Explorer drops such a
      picture or line. Correct the values that the finding names.</p>
    <assert id="mtp-picture-geometry" role="warning" cc:value="$bad" test="empty($bad)">
      <value-of select="$mtp-label(.)"/> has
      <value-of select="string-join(for $name in $bad return ($mtp-value($object, $name) ! ('the ' || $name || ' ' || $quote(.)), 'no ' || $name)[1], ', ')"/>,
      so the operator does not see it
      <emph>Hint:</emph> <value-of select="if ($bad = 'Edgepath') then 'give it two or more points' else 'give it a place, and a size above 0'"/>
    </assert>
  </rule>

  <!-- A symbol without a RefID is static. -->
  <rule context="*:InternalElement[$mtp-kind(.) = 'symbol'][exists($ref-id(.))][$package-has(., ('tag', 'instances'))]">
    <p>A symbol in a picture has a RefID that no tag has. Every element of the InstanceList counts as a tag, and the spelling of a GUID
      does not matter.</p>
    <p class="why">The symbol shows no value and opens no faceplate, since the importers Recipol and the AASX Package Explorer find the
      tag by the RefID. Before generation 1.1 this is a note, because static symbols had a RefID too. Give the symbol the RefID of its
      tag, or an empty RefID if the symbol is static.</p>
    <p class="unless">the symbol has no RefID. The rule also skips a package that has neither tags nor an InstanceList, and a package with
      a file that was not read.</p>
    <assert id="mtp-picture-refid" role="warning" cc:role-here="$before-1.1(., 'note')" cc:value="$ref-id(.)"
            test="exists($tags-with(., $ref-id(.)))">
      <value-of select="$mtp-label(.)"/> shows no live value: no tag has its RefID <value-of select="$quote($ref-id(.))"/>
      <emph>Hint:</emph> give it the RefID of its tag, or an empty one if it is static
    </assert>
  </rule>
</group>
