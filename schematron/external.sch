<?xml version="1.0" encoding="UTF-8"?>
<pattern xmlns="http://purl.oclc.org/dsdl/schematron" xmlns:cc="urn:caexcheck:rules" id="external">
  <title>External files</title>

  <let name="first-with-alias" value="map:merge($checked-files ! map:entry(., map:merge(
    $document(.)?node ! */*:ExternalReference[normalize-space(@Alias)] ! map:entry(string(@Alias), .))))"/>

  <rule context="*[local-name() = $open-kinds]//* | *[local-name() = $open-kinds]//@*"><p>Not CAEX content.</p></rule>

  <rule context="*:CAEXFile/*:ExternalReference">
    <let name="file" value="$file-of(.)"/>
    <let name="blank" value="(@Path, @Alias)[not(normalize-space())]"/>
    <let name="outcome-here" value="@Path[normalize-space()] ! ($document($file)?references)(string(.))"/>
    <let name="status" value="$outcome-here?status"/>
    <let name="first" value="$first-with-alias($file)(string(@Alias))"/>
    <let name="shadowed" value="@Alias[normalize-space()] ! $by-path($file)(string(.))[1]"/>
    <let name="alias" value="string(@Alias)"/>
    <let name="is-withdrawn" value="@ChangeMode = 'delete' and empty(../descendant::*/@*[starts-with(local-name(), 'Ref')]
                                    [$split-path(string(.))?alias = $alias][not($is-deleted(.))])"/>
    <let name="address-written" value="string(@Path)"/>
    <let name="true-name" value="$outcome-here[?status = 'read']?detail"/>
    <let name="flaws" value="('has backslashes'[contains($address-written, '\')],
                              'starts with a drive letter'[matches($address-written, '^\s*[A-Za-z]:')],
                              $true-name ! ('differs in letter case from ' || $quote(.)))"/>

    <p>Two external references share an alias. A path that starts with it could mean either file.</p>
    <assert id="alias-duplicate" role="error" cc:clause="A.2.12.1"
            cc:related="$first" cc:related-message="the alias is first declared here" test="empty($first) or $first is .">
      The alias <value-of select="$quote(@Alias)"/> is already declared
      <emph>Hint:</emph> give each ExternalReference an alias of its own
    </assert>

    <p>An alias is also the name of a library or hierarchy in the same file. Paths that start with it are
      easily misread.</p>
    <assert id="alias-shadows-name" role="warning" cc:clause="A.2.12.2"
            cc:related="$shadowed" cc:related-message="the name is used here" test="empty($shadowed)">
      The alias <value-of select="$quote(@Alias)"/> is also the name of this file's <value-of select="local-name($shadowed)"/>
      <emph>Hint:</emph> choose another alias
    </assert>

    <p>An external reference has a blank path or alias. It needs both to be of use.</p>
    <assert id="external-reference-invalid" role="error" cc:clause="A.2.12.1" test="empty($blank)">
      ExternalReference has a blank <value-of select="string-join($blank ! name(), ' and ')"/>
      <emph>Hint:</emph> state the file and an alias for it, or remove the reference
    </assert>

    <p>An external reference stores more than a path and an alias. The schema allows a header here, and
      the text does not.</p>
    <assert id="external-reference-extra" role="warning" cc:clause="A.2.12.1" test="empty(*[$is-header(.)])">
      ExternalReference holds <value-of select="string-join(distinct-values(*[$is-header(.)] ! local-name()), ', ')"/>
      <emph>Hint:</emph> keep only Path and Alias
    </assert>

    <p>The path of an external reference is not a portable URI. Backslashes, drive letters and a wrong
      letter case work on Windows only. The file is read all the same where it can be found.</p>
    <assert id="external-path-not-uri" role="warning" cc:clause="A.2.12.1" test="empty($flaws)">
      Path <value-of select="$quote(@Path)"/> <value-of select="string-join($flaws, ' and ')"/>
      <emph>Hint:</emph> write a relative path with "/", spelled as the file is
    </assert>

    <p>A referenced file is absent. References through its alias are not reported again. A reference that is marked
      as deleted needs no file, unless its alias is still in use.</p>
    <assert id="external-file-missing" role="error" cc:clause="A.2.12.1" test="not($status = 'missing') or $is-withdrawn">
      The file <value-of select="$quote(@Path)"/> does not exist
      <emph>Hint:</emph> deliver it with this file, or correct the path, which is relative to this file's folder
    </assert>

    <p>A referenced file was not read. It is remote, lies outside the allowed folders, or could not be
      opened. Nothing is ever fetched, so the verdict is at best incomplete.</p>
    <assert id="external-not-followed" role="warning" flag="incomplete" cc:clause="A.2.12.1"
            test="not($status = 'not-followed')">
      <value-of select="$quote(@Path)"/> was not read: <value-of select="$outcome-here?detail"/>
      <emph>Hint:</emph> put a copy with the same file name in a --lib folder, or allow its folder with --root
    </assert>

    <p>A referenced file has another schema version. The files of one set must all have the same.</p>
    <assert id="external-version-mismatch" role="error" cc:clause="A.2.2.4" test="not($status = 'other-version')">
      <value-of select="$quote(@Path)"/> has SchemaVersion <value-of select="$quote($outcome-here?detail)"/>, and this
      file <value-of select="$quote(../@SchemaVersion)"/>
      <emph>Hint:</emph> export both files in one edition of CAEX
    </assert>

    <p>A referenced file is not a well-formed, schema-valid CAEX document. A set of files is only as
      readable as each of them.</p>
    <assert id="external-invalid" role="error" cc:clause="A.2.12.1"
            test="not($status = 'invalid') and (every $n in $outcome-here?file satisfies $n = $file or $document($n)?valid)">
      <value-of select="$quote(@Path)"/> is not valid CAEX:
      <value-of select="if ($status = 'invalid') then $outcome-here?detail else 'it breaks the schema'"/>
      <emph>Hint:</emph> mend that file first
    </assert>
  </rule>
</pattern>
