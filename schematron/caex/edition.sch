<?xml version="1.0" encoding="UTF-8"?>
<!-- A $word that this file does not define is in the folder "vocabulary" beside it, or in the one above. -->
<group xmlns="http://purl.oclc.org/dsdl/schematron" xmlns:cc="urn:caexcheck:rules">
  <title>Document</title>

  <rule context="/*">
    <let name="namespace" value="string(namespace-uri())"/>
    <let name="version-due" value="map{'http://www.dke.de/CAEX': '3.0', '': '2.15'}($namespace)"/>
    <let name="is-caex" value="local-name() = 'CAEXFile' and exists($version-due)"/>

    <p>The root element is not that of a CAEX document. An importer finds nothing to read under another
      name or namespace, so no other rule is applied.</p>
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

    <p>SchemaVersion is unknown, or does not fit the namespace. CAEX 3.0 is in the namespace http://www.dke.de/CAEX, and CAEX 2.15
      is in none. Without a certain edition no other rule is applied. If it is absent altogether, the schema reports that.</p>
    <assert id="version-unsupported" role="error" cc:clause="A.2.2.4" cc:applies="$is-caex"
            cc:value="@SchemaVersion"
            test="not($is-caex) or empty(@SchemaVersion) or @SchemaVersion = $version-due">
      SchemaVersion <value-of select="$quote(@SchemaVersion)"/>
      <value-of select="if (not(@SchemaVersion = ('3.0', '2.15'))) then 'is not an edition of CAEX'
                        else if ($namespace) then 'does not fit the namespace of CAEX 3.0'
                        else 'needs the CAEX namespace, and CAEXFile has none'"/>
      <emph>Hint:</emph> write SchemaVersion="3.0" with xmlns="http://www.dke.de/CAEX", or
      SchemaVersion="2.15" with no namespace
    </assert>
  </rule>
</group>
