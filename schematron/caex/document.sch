<?xml version="1.0" encoding="UTF-8"?>
<!-- A $word that this file does not define is in the folder "vocabulary" beside it, or in the one above. -->
<group xmlns="http://purl.oclc.org/dsdl/schematron" xmlns:cc="urn:caexcheck:rules"
       xmlns:sqf="http://www.schematron-quickfix.com/validator/process">
  <title>Document</title>

  <rule context="*:CAEXFile">
    <let name="actual" value="$document($file-of(.))?name"/>
    <let name="stated" value="string(tokenize(string(@FileName), '[/\\]')[last()])"/>

    <p>FileName is not the actual name of the file. Letter case, and a folder before the name, are ignored.</p>
    <p class="why">People and tools that go by FileName may look for the wrong file. Write the actual name in FileName. Files are often
      renamed after export, so this is only a note.</p>
    <p class="unless">FileName is absent, or the document was passed to caexcheck without a file name.</p>
    <assert id="file-name-differs" sqf:fix="name-file" role="note" cc:clause="A.3.2" cc:applies="$actual != ''"
            cc:value="@FileName"
            test="$actual = '' or empty(@FileName) or lower-case(normalize-unicode($stated)) = lower-case(normalize-unicode($actual))">
      FileName is <value-of select="$quote(@FileName)"/>, but the file is named <value-of select="$quote($actual)"/>
      <emph>Hint:</emph> write FileName=<value-of select="$quote($actual)"/>
    </assert>
    <sqf:fix id="name-file" role="unsafe">
      <sqf:description><sqf:title>Writes the name of the file in place of the one that it was exported under.</sqf:title></sqf:description>
      <sqf:add node-type="attribute" target="FileName" select="$actual"/>
    </sqf:fix>
  </rule>

  <rule context="*:SourceDocumentInformation">
    <let name="blank" value="(@OriginName, @OriginID, @OriginVersion)[not(normalize-space())]"/>
    <let name="header" value="../*:AdditionalInformation/*:WriterHeader"/>
    <let name="in-header" value="function($field) { $header/*[local-name() = replace(name($field), 'Origin', 'Writer')] ! normalize-space() }"/>

    <p>OriginName, OriginID or OriginVersion of a SourceDocumentInformation is blank.</p>
    <p class="why">An importer needs all three to know which tool wrote the file, and so whose private attributes it is reading.
      Fill in the name, a lasting ID and the version of that tool.</p>
    <p class="unless">the XML attribute is absent altogether. Then schema-attribute-missing reports it.</p>
    <assert id="source-info-empty" sqf:fix="origin-from-header origin-unknown" role="error" cc:clause="A.2.2.5"
            cc:value="$blank ! name()"
            test="empty($blank)">
      SourceDocumentInformation has a blank <value-of select="string-join($blank ! name(), ' and ')"/>
      <emph>Hint:</emph> state the name, a lasting ID and the version of the tool that wrote the file
    </assert>
    <sqf:fix id="origin-from-header" use-when="count($header) = 1 and count(../*:SourceDocumentInformation) = 1 and (
        every $stated in (@OriginName, @OriginID, @OriginVersion) except $blank satisfies normalize-space($stated) = $in-header($stated))">
      <sqf:description><sqf:title>Copies what is blank from the WriterHeader, if that names the same tool.</sqf:title></sqf:description>
      <sqf:replace match="$blank[1]" select="$blank[1] ! $in-header(.)[1][. != '']"/>
    </sqf:fix>
    <sqf:fix id="origin-unknown" role="unsafe">
      <sqf:description><sqf:title>Writes "unknown" for what is blank.</sqf:title></sqf:description>
      <sqf:replace match="$blank[1]" select="'unknown'"/>
    </sqf:fix>
  </rule>

  <rule context="*:InterfaceClassLib | *:RoleClassLib | *:SystemUnitClassLib | *:AttributeTypeLib">
    <p>A library has no Version, or its Version is blank.</p>
    <p class="why">Without a version, nobody can tell whether two files use the same classes. Give the library a Version, such as
      1.0.0. In CAEX 2.15 this is a warning.</p>
    <assert id="library-version-missing" sqf:fix="add-version" role="error" cc:role-in-2.15="warning" cc:clause="A.2.2.7"
            test="exists(*:Version[normalize-space()])">
      <value-of select="$label(.)"/> has <value-of select="if (*:Version) then 'a blank' else 'no'"/> Version
      <emph>Hint:</emph> give it one, such as &lt;Version&gt;1.0.0&lt;/Version&gt;, after any Description
    </assert>
    <sqf:fix id="add-version" role="unsafe" use-when="empty(*:Version/*)">
      <sqf:description><sqf:title>Gives the library the version 1.0.0.</sqf:title></sqf:description>
      <sqf:add node-type="element" target="Version" select="'1.0.0'"/>
    </sqf:fix>
  </rule>

  <rule context="*:Revision/*:OldVersion[local-name(../..) = $class-kinds][normalize-space()]">
    <let name="class" value="../.."/>
    <let name="old" value="$resolve-path(normalize-space(.), $file-of(.), local-name($class))"/>

    <p>The OldVersion of a class is not the path of another class of the same kind.</p>
    <p class="why">In CAEX, a new version of a class is a new class that points back to the old one. Without that path, a tool
      cannot find the old class. Write the full path of the class that this one replaces. If the old class is not in the file,
      remove OldVersion or ignore this note. Many tools write a version number here.</p>
    <p class="unless">OldVersion is blank, or its path may lead into a file that was not read.</p>
    <assert id="revision-old-version" role="note" cc:clause="A.2.2.7"
            test="$old?status = 'unread' or exists($old?target[not(. is $class)])">
      OldVersion <value-of select="$quote(.)"/> is not the path of another <value-of select="local-name($class)"/>
      <emph>Hint:</emph> write the full path of the class that this one replaces
    </assert>
  </rule>

  <rule context="*:CAEXFile/*:SuperiorStandardVersion">
    <p>A SuperiorStandardVersion is blank.</p>
    <p class="why">This element names a further standard that the document follows. A blank one tells an importer nothing. Write
      the standard, such as AutomationML 2.10, or remove the element.</p>
    <assert id="superior-standard-empty" role="warning" cc:clause="A.2.2.3" test="normalize-space() != ''">
      SuperiorStandardVersion names no standard
      <emph>Hint:</emph> write the identification that the standard gives itself, such as AutomationML 2.10, or remove it
    </assert>
  </rule>
</group>
