<?xml version="1.0" encoding="UTF-8"?>
<!-- A $word that this file does not define is in the folder "vocabulary" beside it, or in the one above. -->
<group xmlns="http://purl.oclc.org/dsdl/schematron" xmlns:cc="urn:caexcheck:rules"
       xmlns:sqf="http://www.schematron-quickfix.com/validator/process">
  <title>External files</title>

  <let name="first-with-alias" value="map:merge($checked-files ! map:entry(., map:merge(
    $document(.)?node/*/*:ExternalReference[normalize-space(@Alias)] ! map:entry(string(@Alias), .))))"/>

  <!-- For each file with aliases, its first library, hierarchy, class or instance of each name. -->
  <let name="first-named" value="map:merge($checked-files[map:size($own-aliases(.)) gt 0]
    ! map:entry(., map:merge(($libraries-in(.), $classes-in(.), $instances-in(.)) ! map:entry(string(@Name), .))))"/>

  <!-- What came of loading the file of an ExternalReference. Its status is read, missing, not-followed, other-version or invalid. -->
  <let name="loading-of" value="function($external) {
    $external/@Path[normalize-space()] ! ($document($file-of(.))?references)(string(.))
  }"/>

  <!-- True if an ExternalReference is marked as deleted, and nothing that stays uses its alias. -->
  <let name="is-withdrawn" value="function($external) {
    $external/@ChangeMode = 'delete'
    and empty($external/../descendant::*/@*[starts-with(local-name(), 'Ref')]
              [$split-path(string(.))?alias = string($external/@Alias)][not($is-deleted(.))])
  }"/>

  <rule context="*:CAEXFile/*:ExternalReference">
    <let name="first" value="$first-with-alias($file-of(.))(string(@Alias))"/>
    <let name="shadowed" value="for $alias in @Alias[normalize-space()] return $first-named($file-of(.)) ! map:get(., string($alias))"/>

    <p>Two ExternalReferences in one file have the same alias.</p>
    <p class="why">A path that starts with this alias could mean either file. Give each ExternalReference an alias of its own.</p>
    <p class="unless">the alias is blank. Then external-reference-invalid reports it.</p>
    <assert id="alias-duplicate" sqf:fix="drop-repetition" role="error" cc:clause="A.2.12.1"
            cc:related="$first" cc:related-message="the alias is first declared here"
            cc:value="@Alias"
            test="empty($first) or $first is .">
      The alias <value-of select="$quote(@Alias)"/> is already declared
      <emph>Hint:</emph> give each ExternalReference an alias of its own
    </assert>
    <sqf:fix id="drop-repetition" use-when="empty(node()[not(self::text())]) and deep-equal(., $first)">
      <sqf:description><sqf:title>Removes a reference that repeats an earlier one exactly.</sqf:title></sqf:description>
      <sqf:delete match="."/>
    </sqf:fix>

    <p>An alias is also the name of a library, hierarchy, class or instance in the same file.</p>
    <p class="why">A path that starts with this word is easy to misread. Choose another alias.</p>
    <p class="unless">the alias is blank. Then external-reference-invalid reports it.</p>
    <assert id="alias-shadows-name" role="warning" cc:clause="A.2.12.2"
            cc:related="$shadowed" cc:related-message="the name is used here"
            cc:value="@Alias"
            test="empty($shadowed)">
      The alias <value-of select="$quote(@Alias)"/> is also the name of this file's <value-of select="local-name($shadowed)"/>
      <emph>Hint:</emph> choose another alias
    </assert>
  </rule>

  <rule context="*:CAEXFile/*:ExternalReference">
    <let name="blank" value="(@Path, @Alias)[not(normalize-space())]"/>

    <p>An ExternalReference has a blank Path or a blank Alias.</p>
    <p class="why">A tool needs the path to find the file, and the alias to refer to what is in it. Fill in both, or remove the
      ExternalReference.</p>
    <p class="unless">Path or Alias is absent altogether. Then schema-attribute-missing reports it.</p>
    <assert id="external-reference-invalid" role="error" cc:clause="A.2.12.1"
            cc:value="$blank ! name(), @Path, @Alias"
            test="empty($blank)">
      ExternalReference has a blank <value-of select="string-join($blank ! name(), ' and ')"/>
      <emph>Hint:</emph> state the file and an alias for it, or remove the reference
    </assert>

    <p>An ExternalReference holds more than a path and an alias. It has a header element, such as Description or Version.</p>
    <p class="why">The text of the standard allows only Path and Alias here, so an importer may drop the rest. Remove the header
      elements. The schema allows them, so this is a warning.</p>
    <assert id="external-reference-extra" role="warning" cc:clause="A.2.12.1"
            cc:value="@Alias"
            test="empty(*[$is-header(.)])">
      ExternalReference holds <value-of select="string-join(distinct-values(*[$is-header(.)] ! local-name()), ', ')"/>
      <emph>Hint:</emph> keep only Path and Alias
    </assert>
  </rule>

  <rule context="*:CAEXFile/*:ExternalReference">
    <let name="path" value="string(@Path)"/>
    <!-- A file that was read has a detail only if its true name differs in letter case. -->
    <let name="flaws" value="'has backslashes'[contains($path, '\')], 'starts with a drive letter'[matches($path, '^\s*[A-Za-z]:')],
                             $loading-of(.)[?status = 'read']?detail ! ('differs in letter case from ' || $quote(.))"/>

    <p>The Path of an ExternalReference is not a portable URI. It has a backslash or a drive letter, or its letter case differs
      from the name of the file.</p>
    <p class="why">Such a path works only on Windows. caexcheck still reads the file if it can find it, but other tools may not.
      Write a relative path with "/", spelled exactly as the file is.</p>
    <assert id="external-path-not-uri" sqf:fix="forward-slashes" role="warning" cc:clause="A.2.12.1"
            cc:value="@Path"
            test="empty($flaws)">
      Path <value-of select="$quote(@Path)"/> <value-of select="string-join($flaws, ' and ')"/>
      <emph>Hint:</emph> write a relative path with "/", spelled as the file is
    </assert>
    <sqf:fix id="forward-slashes" use-when="contains($path, '\') and not(matches($path, '^\s*([A-Za-z]:|[\\/])'))">
      <sqf:description><sqf:title>Writes "/" for each backslash of a relative path.</sqf:title></sqf:description>
      <sqf:add node-type="attribute" target="Path" select="translate($path, '\', '/')"/>
    </sqf:fix>
  </rule>

  <rule context="*:CAEXFile/*:ExternalReference">
    <let name="loading" value="$loading-of(.)"/>
    <let name="path" value="string(@Path)"/>

    <p>The file that an ExternalReference names does not exist. References that use its alias are not reported one by one.</p>
    <p class="why">An importer cannot find the classes and objects in that file. Deliver the file too, or correct the path. A
      relative path starts at the folder of the file that holds the ExternalReference.</p>
    <p class="unless">the ExternalReference is marked as deleted, and its alias is no longer used.</p>
    <assert id="external-file-missing" role="error" cc:clause="A.2.12.1"
            cc:value="@Path"
            test="not($loading?status = 'missing') or $is-withdrawn(.)">
      The file <value-of select="$quote(@Path)"/> does not exist
      <emph>Hint:</emph>
      <value-of select="($quoting-advice(@Path), '&quot;caexcheck libraries DIR&quot; writes the standard one'[matches($path, 'IEC62424(Role|Interface|Attribute)Lib\.aml$')]
                                                 ! (. || '; put it where the path leads'),
                         'deliver it with this file, or correct the path, which is relative to this file''s folder')[1]"/>
    </assert>

    <p>A referenced file was not read. It is on another computer, lies outside the allowed folders, or could not be opened.
      caexcheck never downloads a file.</p>
    <p class="why">The content of that file is not checked, so the verdict is at best incomplete. Put a copy with the same file
      name in a library folder, or allow caexcheck to read its folder. If only a Revision refers to the file, nothing in the plant
      depends on it. Then this is a note, and the verdict does not change.</p>
    <p class="unless">the ExternalReference is marked as deleted, and its alias is no longer used.</p>
    <assert id="external-not-followed" role="warning" flag="incomplete" cc:clause="A.2.12.1" cc:role-here="$serves-only-history(.)[.] ! 'note'"
            cc:value="@Path"
            test="not($loading?status = 'not-followed') or $is-withdrawn(.)">
      <value-of select="$quote(@Path)"/> was not read: <value-of select="$loading?detail"/>
      <emph>Hint:</emph> put a copy with the same file name in a --lib folder, or allow its folder with --root
    </assert>

    <p>A referenced file has another SchemaVersion than the file that refers to it.</p>
    <p class="why">Files that belong together must use the same edition of CAEX, because an importer reads them as one document.
      Export both files in the same edition.</p>
    <p class="unless">the ExternalReference is marked as deleted, and its alias is no longer used.</p>
    <assert id="external-version-mismatch" role="error" cc:clause="A.2.2.4"
            cc:value="@Path"
            test="not($loading?status = 'other-version') or $is-withdrawn(.)">
      <value-of select="$quote(@Path)"/> has SchemaVersion <value-of select="$quote($loading?detail)"/>, and this
      file <value-of select="$quote(../@SchemaVersion)"/>
      <emph>Hint:</emph> export both files in one edition of CAEX, or run "caexcheck upgrade" on both
    </assert>

    <p>A referenced file is not valid CAEX. It is not well-formed XML, is not a CAEX document, or breaks the schema.</p>
    <p class="why">An importer that cannot read one of the files cannot read the whole set. Correct the referenced file first.</p>
    <p class="unless">the file cannot be read as CAEX at all, but its ExternalReference is marked as deleted and its alias is no
      longer used.</p>
    <assert id="external-invalid" role="error" cc:clause="A.2.12.1"
            cc:value="@Path"
            test="(not($loading?status = 'invalid') or $is-withdrawn(.))
                  and (every $n in $loading?file satisfies $n = $file-of(.) or $document($n)?valid)">
      <value-of select="$quote(@Path)"/> is not valid CAEX:
      <value-of select="if ($loading?status = 'invalid') then $loading?detail else 'it breaks the schema'"/>
      <emph>Hint:</emph> mend that file first
    </assert>
  </rule>
</group>
