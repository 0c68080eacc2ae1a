<?xml version="1.0" encoding="UTF-8"?>
<!-- A $word that this file does not define is in the folder "vocabulary" beside it, or in the one above. -->
<group xmlns="http://purl.oclc.org/dsdl/schematron" xmlns:cc="urn:caexcheck:rules">
  <title>MTP: tags</title>

  <p>A tag is a DataAssembly. Its RefID is the key by which services, process values and symbols name it.</p>

  <let name="tags-by-name" value="$grouped(
    for $tag in $mtp-objects('tag') return $mtp-value($tag, 'TagName') ! map:entry($package-of($tag) || ' ' || ., $tag))"/>

  <!-- The attributes of its class and the bases of that which a tag lacks, unless a vendor's class gives it their value. -->
  <let name="absent-attributes" value="function($tag) {
    let $line := $lineage($class-of($tag)), $own := map:merge($tag/*:Attribute ! map:entry(string(@Name), true()))
    return distinct-values($line ! *:Attribute ! string(@Name))[not(map:contains($own, .))]
           [let $definitions-left := $attributes-at($line, .)
            return exists($definitions-left) and empty($definitions-left[not(starts-with($names-of(.)[1], 'MTP'))][$has-value(.)])]
  }"/>

  <!-- The lower bounds, such as VSclMin, that are constants above their upper bounds. -->
  <let name="reversed-bounds" value="function($tag) {
    ('VScl', 'V')[let $bounds := $tag/*:Attribute[empty($link-in(.))], $stem := .
                  return $bounds[@Name = $stem || 'Min'] ! $as-number($said-by(.)) &gt; $bounds[@Name = $stem || 'Max'] ! $as-number($said-by(.))]
  }"/>

  <rule context="*:InternalElement[$mtp-kind(.) = 'tag']">
    <let name="name" value="$mtp-value(., 'TagName')"/>
    <!-- The first tag of the package with this TagName, and the first with this RefID. Either may be this tag itself. -->
    <let name="namesake" value="$tags-by-name($package-of(.) || ' ' || $name)[1]"/>
    <let name="twin" value="$tags-with(., $ref-id(.))[$mtp-kind(.) = 'tag'][1]"/>
    <let name="absent" value="$absent-attributes(.)"/>
    <let name="reversed" value="$reversed-bounds(.)"/>

    <p>Two tags of a package have the same RefID. The spelling of a GUID does not matter.</p>
    <p class="why">A service or a symbol with this RefID could mean either tag, and the importer Orchestrion refuses the file. Give one
      tag a new RefID, and update the services and symbols that belong to it.</p>
    <assert id="mtp-refid-duplicate" role="error" cc:related="$twin" cc:related-message="the first with it" cc:value="$ref-id(.)"
            test="empty($twin) or $twin is .">
      <value-of select="$mtp-label(.)"/> has the RefID of <value-of select="$twin ! $mtp-name(.)"/>, so an importer cannot tell them apart
      <emph>Hint:</emph> give it a new RefID, and change that of the services and symbols that mean it
    </assert>

    <p>A tag (a DataAssembly) has no TagName.</p>
    <p class="why">The TagName is the name that the operator sees. The importer Orchestrion needs it to name a service, a procedure or a
      parameter, and the standard library has it for all other tags. Before generation 1.1 this is a note. Give the attribute TagName a
      value.</p>
    <p class="unless">the class of the tag is in a file that was not read.</p>
    <assert id="mtp-tagname-missing" role="error" cc:role-here="$before-1.1(., 'note')" cc:value="''"
            test="exists($name) or $is-unread(.)">
      <value-of select="$mtp-label(.)"/> has no TagName, so the control system has no name to show for it
      <emph>Hint:</emph> <value-of select="($rename-to(., 'TagName'), 'give its attribute TagName a value')[1]"/>
    </assert>

    <p>Two tags of a package have the same TagName. Names that differ in letter case count as different.</p>
    <p class="why">The importer Orchestrion refuses the file. Give each tag its own TagName. One vendor's tool gives a service and its
      procedure the same name, so this is only a warning.</p>
    <assert id="mtp-tagname-duplicate" role="warning" cc:related="$namesake" cc:related-message="the first of that name" cc:value="$name"
            test="empty($namesake) or $namesake is .">
      Two tags are named <value-of select="$quote($name)"/>, which a strict importer refuses
      <emph>Hint:</emph> give each its own TagName
    </assert>

    <p>A tag (a DataAssembly) lacks attributes that its class defines.</p>
    <p class="why">The faceplate for that class expects all attributes of the standard library. Add each missing attribute, as a link to
      an OPC UA item or as a constant. Current vendors' exports have them all. Before generation 1.1 this is a note, since the drafts of
      the MTP standard leave out whole groups.</p>
    <p class="unless">the class was not read, or a vendor's class gives the attribute a value.</p>
    <assert id="mtp-attribute-missing" role="warning" cc:role-here="$before-1.1(., 'note')" cc:value="$absent" test="empty($absent)">
      <value-of select="$mtp-label(.)"/> lacks <value-of select="string-join((subsequence($absent, 1, 6), '...'[count($absent) gt 6]), ', ')"/>
      of its class <value-of select="$quote($class-of(.)/@Name)"/>
      <emph>Hint:</emph> add each as a link or a constant
    </assert>

    <p>In a tag, VSclMin is above VSclMax, or VMin is above VMax.</p>
    <p class="why">The two values may have been swapped by mistake. Swap the values, unless the scale is meant to run backwards. This rule
      is our own conclusion, and a reversed scale may be intended, so it is a note.</p>
    <p class="unless">one of the values is a link to an item, or comes from the class and not from the tag itself.</p>
    <assert id="mtp-scale-reversed" role="note" cc:value="$reversed" test="empty($reversed)">
      <value-of select="$mtp-label(.)"/> has <value-of select="string-join($reversed ! (. || 'Min above ' || . || 'Max'), ' and ')"/>
      <emph>Hint:</emph> swap them, unless the scale is to run backwards
    </assert>
  </rule>
</group>
