<?xml version="1.0" encoding="UTF-8"?>
<!-- A $word that this file does not define is in the folder "vocabulary" beside it, or in the one above. -->
<group xmlns="http://purl.oclc.org/dsdl/schematron" xmlns:cc="urn:caexcheck:rules">
  <title>AutomationML</title>

  <let name="header-fields" value="('WriterName', 'WriterID', 'WriterVendor', 'WriterVendorURL', 'WriterVersion', 'WriterRelease',
                                    'LastWritingDateTime')"/>

  <!-- What is wrong with one WriterHeader, in words. Some tools write its fields as XML attributes, which have no order. -->
  <let name="flaw-of" value="function($header) {
    let $names := $header/* ! local-name()[. = $header-fields], $lacking := $header-fields[not(. = $header/(*, @*) ! local-name())],
        $date := $header/(*, @*)[local-name() = 'LastWritingDateTime'][1] ! normalize-space(.)
    return if (exists($lacking)) then 'lacks ' || string-join($lacking, ', ')
           else if (count($names) gt count(distinct-values($names))) then 'repeats ' || $names[count(index-of($names, .)) gt 1][1]
           else if (not(deep-equal($names, $header-fields[. = $names]))) then 'has its fields out of order'
           else ('has the LastWritingDateTime ' || $quote($date) || ', which is no xs:dateTime such as 2024-05-31T14:30:00+02:00')
                [not($fits($date, 'dateTime') or $fits($date, 'date'))]
  }"/>

  <rule context="*:CAEXFile">
    <let name="claims" value="$version-claims(.)"/>
    <let name="due" value="if ($is-2.15) then '2.0' else 'AutomationML 2.10'"/>
    <let name="wrong" value="$claims[normalize-space() != $due][1]"/>
    <let name="is-later" value="matches(normalize-space($wrong), '^(AutomationML ?)?(([3-9]|[1-9][0-9])(\.|$)|2\.(1[1-9]|[2-9][0-9]))', 'i')"/>

    <p>The AutomationML version is missing, or does not fit the file's edition of CAEX. CAEX 3.0 needs "AutomationML 2.10" in
      SuperiorStandardVersion. CAEX 2.15 needs "2.0" in AutomationMLVersion of an AdditionalInformation. A file must use only the
      form of its own edition. It needs the version as soon as it uses the AutomationML base libraries, or is in an AutomationML
      container.</p>
    <p class="why">An importer chooses by this version how to read the file, and all files of a set must agree on it. State the
      version that fits. If the file really is of a later edition, ask whether the receiver can read that.</p>
    <assert id="aml-version" role="warning" subject="$wrong"
            cc:value="$wrong"
            test="exists($claims) and empty($wrong)">
      <value-of select="if (empty($claims)) then 'No version of AutomationML is stated'
                        else if ($is-later) then $quote($wrong) || ' is a later edition than 2.10, and its own rules were not checked'
                        else if (not($is-2.15) and $wrong/parent::*:AdditionalInformation)
                        then 'AutomationMLVersion is how CAEX 2.15 states the version, and this is CAEX 3.0'
                        else 'The version ' || $quote($wrong) || ' is not ' || $quote($due)"/>
      <emph>Hint:</emph>
      <value-of select="if ($is-later) then 'ask whether the receiver reads that edition; another label alone does not convert the file'
                        else if ($is-2.15) then 'state it only as &lt;AdditionalInformation AutomationMLVersion=&quot;2.0&quot;/&gt;'
                        else 'state it only as &lt;SuperiorStandardVersion&gt;AutomationML 2.10&lt;/SuperiorStandardVersion&gt;'"/>
    </assert>
  </rule>

  <rule context="*:CAEXFile[$is-2.15]">
    <let name="headers" value="*:AdditionalInformation/*:WriterHeader"/>
    <let name="flawed" value="($headers[exists($flaw-of(.))], $headers[2])[1]"/>
    <let name="flaw" value="($flawed ! $flaw-of(.), $flawed ! 'stands twice')[1]"/>

    <p>The WriterHeader of an AutomationML 2.0 file is missing or faulty. The file needs exactly one. Each field must appear once, and in
      the right order. The order is not checked for fields that are written as XML attributes. LastWritingDateTime must be a date, with or
      without a time.</p>
    <p class="why">Only this header tells an importer which tool wrote the file. Put one WriterHeader in the file's
      AdditionalInformation, with WriterName, WriterID, WriterVendor, WriterVendorURL, WriterVersion, WriterRelease and
      LastWritingDateTime.</p>
    <p class="unless">the file is CAEX 3.0, which has SourceDocumentInformation for this purpose.</p>
    <assert id="aml-writer-header" role="warning" subject="$flawed" cc:value="$flaw" test="exists($headers) and empty($flawed)">
      <value-of select="if (empty($headers)) then 'There is no WriterHeader' else 'WriterHeader ' || $flaw"/>
      <emph>Hint:</emph> one WriterHeader in the file's AdditionalInformation holds <value-of select="string-join($header-fields, ', ')"/>
    </assert>
  </rule>
</group>
