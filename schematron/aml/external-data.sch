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

    <p>An ExternalDataConnector has no refURI, or its refURI names a file that does not exist. In a container, the file must be a
      part of the container. A file on the author's disk does not count there.</p>
    <p class="why">The receiver cannot open the data, such as a geometry or a document. Deliver the file too, or correct the
      refURI.</p>
    <p class="unless">the connector is marked as deleted, or the address is remote. A missing refURI is not reported outside an
      InstanceHierarchy, or if the connector's class is in a file that was not read. An address that is inherited from a class in a
      checked file is reported only on that class. Any ID in the same file is accepted as an address, because older Module Type Packages
      write the ID of a hierarchy here. The MTP rules check the references of a package to its aspects.</p>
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
