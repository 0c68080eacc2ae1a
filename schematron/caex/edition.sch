<?xml version="1.0" encoding="UTF-8"?>
<!-- A $word that this file does not define is in the folder "vocabulary" beside it, or in the one above. -->
<group xmlns="http://purl.oclc.org/dsdl/schematron" xmlns:cc="urn:caexcheck:rules"
       xmlns:sqf="http://www.schematron-quickfix.com/validator/process">
  <title>Document</title>

  <let name="lacks-only-namespace" value="function($root) {
    namespace-uri($root) = '' and $root/@SchemaVersion = '3.0'
    and empty(($root//*:InterfaceNameMapping, $root//*:InternalElement/*:MappingObject,
               $root[not(*:SourceDocumentInformation)]/*:AdditionalInformation/*:WriterHeader))
  }"/>

  <rule context="/*">
    <let name="namespace" value="string(namespace-uri())"/>
    <let name="is-an-edition" value="@SchemaVersion = ('3.0', '2.15')"/>
    <let name="version-due" value="map{'http://www.dke.de/CAEX': '3.0', '': '2.15'}($namespace)"/>
    <let name="is-caex" value="local-name() = 'CAEXFile' and exists($version-due)"/>

    <p>The file is not a CAEX document. Its root element must be CAEXFile, in the namespace http://www.dke.de/CAEX for CAEX 3.0,
      or in no namespace for CAEX 2.15.</p>
    <p class="why">An importer finds nothing to read under another name or namespace. No other rule is applied to this file.
      Export it as CAEX, or correct the root element.</p>
    <assert id="not-caex" role="error" cc:clause="A.2.2.2"
            cc:value="local-name(), $namespace"
            test="$is-caex">
      Not a CAEX document: the root element is <value-of select="$quote(local-name())"/> in
      <value-of select="if ($namespace) then 'the namespace ' || $quote($namespace) else 'no namespace'"/>
      <emph>Hint:</emph>
      <value-of select="if (@*[local-name() = 'version'][contains(namespace-uri(), 'omg.org')] or local-name() = 'XMI')
                        then 'this is an XMI model of Eclipse EMF, with other names for all elements; export it as CAEX from that tool'
                        else 'Eclipse EMF writes the location of the schema as a namespace; '[matches($namespace, '^(platform|file):|\.(xsd|ecore)$')]
                        || (if (@SchemaVersion = '2.15') then 'CAEX 2.15 has no namespace, so remove it and its prefix'
                            else 'CAEX 3.0 starts with &lt;CAEXFile xmlns=&quot;http://www.dke.de/CAEX&quot; SchemaVersion=&quot;3.0&quot; ...&gt;')"/>
    </assert>

    <p>SchemaVersion is unknown, or does not fit the namespace. Version 3.0 needs the namespace http://www.dke.de/CAEX. Version
      2.15 has no namespace.</p>
    <p class="why">A tool cannot tell which edition of CAEX to read. No other rule is applied to this file. Write 3.0 or 2.15,
      with the namespace that goes with it.</p>
    <p class="unless">SchemaVersion is absent altogether. Then schema-attribute-missing reports it.</p>
    <assert id="version-unsupported" sqf:fix="add-namespace add-namespace-to-all" role="error" cc:clause="A.2.2.4" cc:applies="$is-caex"
            cc:value="@SchemaVersion"
            test="not($is-caex) or empty(@SchemaVersion) or @SchemaVersion = $version-due">
      SchemaVersion <value-of select="$quote(@SchemaVersion)"/>
      <value-of select="if (not($is-an-edition)) then 'is not an edition of CAEX'
                        else if ($namespace) then 'does not fit the namespace of CAEX 3.0'
                        else 'needs the CAEX namespace, and CAEXFile has none'"/>
      <emph>Hint:</emph> write SchemaVersion="3.0" with xmlns="http://www.dke.de/CAEX", or
      SchemaVersion="2.15" with no namespace<value-of select="'; if the file mixes the two editions, run &quot;caexcheck upgrade&quot;'
                                                              [$is-an-edition]"/>
    </assert>
    <sqf:fix id="add-namespace" use-when="$lacks-only-namespace(.) and empty(.//*[namespace-uri() = ''][$is-foreign(.)])">
      <sqf:description><sqf:title>Adds the namespace to a file of CAEX 3.0 that has no form of 2.15.</sqf:title></sqf:description>
      <sqf:add node-type="attribute" target="xmlns" select="'http://www.dke.de/CAEX'"/>
    </sqf:fix>
    <sqf:fix id="add-namespace-to-all" role="unsafe" use-when="$lacks-only-namespace(.)">
      <sqf:description><sqf:title>Adds it although a vendor's elements move into that namespace too.</sqf:title></sqf:description>
      <sqf:add node-type="attribute" target="xmlns" select="'http://www.dke.de/CAEX'"/>
    </sqf:fix>
  </rule>
</group>
