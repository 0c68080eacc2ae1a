<?xml version="1.0" encoding="UTF-8"?>
<!-- A $word that this file does not define is in the folder "vocabulary" beside it, or in the one above. -->
<group xmlns="http://purl.oclc.org/dsdl/schematron" xmlns:cc="urn:caexcheck:rules">
  <title>AutomationML</title>

  <rule context="*:ExternalInterface[$is-standard(., 'ExternalDataConnector')][not($is-deleted(.))]
                 | *:InterfaceClass[$derives-from(., 'ExternalDataConnector')][not($is-deleted(.))]">
    <let name="stated" value="$own-value(., 'refURI')"/>
    <let name="address" value="normalize-space($stated)"/>
    <let name="file" value="$file-of(($stated, .)[1])"/>
    <let name="is-unset" value="ancestor::*:InstanceHierarchy and empty($value-at(., 'refURI')) and not($is-unread(.))"/>
    <!-- absent-data holds each refURI for which the loader found no local file or part. -->
    <let name="is-absent" value="map:contains($document($file)?absent-data, $address) and empty($id-in($address, $file, $file))"/>

    <p>The refURI of an ExternalDataConnector is unset, or names a local file or a part that is absent. In a container, so is any
      file on the author's disk. It may be unset outside a hierarchy, or if a class lies in a file that was not read. An address
      inherited from a checked file is judged on the class. Remote addresses are not tried. Older Module Type Packages write the
      ID of a hierarchy here, so any ID of the file is accepted.</p>
    <assert id="aml-external-data" role="warning" cc:value="$address"
            test="not($is-unset or $is-absent) or (some $judge in $address-judges satisfies $judge(.))">
      <value-of select="$label(.)"/>
      <value-of select="if ($is-unset) then 'has no refURI' else 'refers to ' || $quote($address) || ', which does not exist'"/>
      <emph>Hint:</emph>
      <value-of select="if ($is-unset) then 'give it an attribute refURI with the address of its data'
                        else ($quoting-advice($address), 'deliver that file too, or correct the address')[1]"/>
    </assert>
  </rule>
</group>
