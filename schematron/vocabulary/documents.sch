<?xml version="1.0" encoding="UTF-8"?>
<schema xmlns="http://purl.oclc.org/dsdl/schematron" queryBinding="xslt3">
  <title>The set of documents (A.2.12)</title>

  <!-- What the user has set: "profiles" to apply in any case, a "designation-pattern", and a "dictionary" (see df/values.sch). -->
  <let name="settings" value="map{}"/>

  <!--
    One map for each document, the input first. A document's place in this sequence is its number.
      node        its document node
      name        the name of its file, or '' if it has none
      supplied    true for a library that only answers references
      packaged    true for a part of a container that names its root document as AutomationML does
      archive     nothing, or for an input that is a part a map: its name in the archive (part), whether that is an Asset Administration
                  Shell (shell), the suffix of the archive if this is its only root (suffix), and an array of the names of its .aml parts (documents)
      valid       false if it breaks the XSD
      absent-data a map whose keys are the refURI values that name an absent local file or part
      references  for each ExternalReference/@Path, a map:
        status      read, missing, not-followed, invalid or other-version
        file        the number of the document, if read
        detail      why it was not read, or the file's true name if the letter case differs
    This default follows references with doc(). caexcheck puts what its loader read in its place.
  -->
  <let name="documents" value="
    let $address := function($external) {
          let $uri := iri-to-uri(translate(normalize-space($external/@Path), '\', '/'))
          return if ($uri = '' or matches($uri, '^([A-Za-z][A-Za-z0-9+.\-]*:|//)')) then ()
                 else resolve-uri($uri, base-uri($external))
        },
        $edition := string(/*/@SchemaVersion),
        $set := $until(
          map{'all': root(.), 'new': root(.)},
          function($grown) { empty($grown?new) },
          function($grown) {
            let $new := ($grown?new ! */*:ExternalReference ! $address(.))[doc-available(.)] ! doc(.),
                $added := $new[*:CAEXFile/@SchemaVersion = $edition] except $grown?all
            return map{'all': ($grown?all, $added), 'new': $added}
          })?all
    return for $member in $set
    return map{
      'node': $member, 'supplied': false(), 'packaged': false(), 'valid': true(), 'absent-data': map{},
      'name': string(tokenize(string(base-uri($member)), '/')[last()][not(contains(., '%'))]),
      'references': map:merge(
        for $stated in $member/*/*:ExternalReference
        return let $uri := $address($stated), $read := $uri[doc-available(.)] ! doc(.)
        return map:entry(string($stated/@Path),
          if (empty($uri)) then map{'status': 'not-followed', 'detail': 'it is not a relative path'}
          else if (empty($read)) then map{'status': 'missing'}
          else if (empty($read/*:CAEXFile)) then map{'status': 'invalid', 'detail': 'it is not a CAEX document'}
          else if (not($read/*/@SchemaVersion = $edition))
          then map{'status': 'other-version', 'detail': string($read/*/@SchemaVersion)}
          else map{'status': 'read', 'file': (for $n in 1 to count($set) return $n[$set[$n] is $read])}))}"/>

  <let name="files" value="1 to count($documents)"/>
  <let name="document" value="map:merge(for $n in $files return map:entry($n, $documents[$n]))"/>
  <let name="supplied-files" value="$files[$document(.)?supplied]"/>
  <let name="checked-files" value="$files[not($document(.)?supplied)]"/>
  <let name="file-numbers" value="map:merge($files ! map:entry(generate-id($document(.)?node), .))"/>
  <let name="is-single" value="count($files) = 1"/>
  <let name="file-of" value="function($node) {
    if ($is-single) then 1 else $file-numbers(generate-id(root($node)))
  }"/>

  <!-- The files of a set have one edition. CAEX 2.15 is in no namespace. -->
  <let name="is-2.15" value="string(namespace-uri($document(1)?node/*)) = ''"/>

  <!-- For each file, the file that each alias of its own stands for: 0 if that was not read, or the alias has two meanings. -->
  <let name="own-aliases" value="map:merge(for $n in $files return map:entry($n,
    let $meanings := $grouped($document($n)?node/*/*:ExternalReference[normalize-space(@Alias)]
                              ! map:entry(string(@Alias), (($document($n)?references)(string(@Path))?file, 0)[1]))
    return map:merge(map:keys($meanings) ! map:entry(., if ($meanings(.) != $meanings(.)[1]) then 0 else $meanings(.)[1]))))"/>

  <!-- The same with those of the files that refer to it, since one document may be split over several files. -->
  <let name="aliases" value="map:merge(for $n in $files return map:entry($n,
    if ($n = 1 or $document($n)?supplied) then $own-aliases($n)
    else map:merge(($own-aliases($n), $referrers($n) ! $own-aliases(.)))))"/>
  <!-- For each file, the first alias that it has for each other file, unless that reference is marked as deleted. -->
  <let name="first-aliases" value="map:merge(for $n in $files return map:entry($n,
    let $live := $document($n)?node/*/*:ExternalReference[not(@ChangeMode = 'delete')][normalize-space(@Alias)]
    return map:merge($live ! map:entry($own-aliases($n)(string(@Alias)), string(@Alias)))))"/>
  <let name="referrers" value="$grouped(for $n in $checked-files return $reach($n) ! map:entry(., $n))"/>

  <!-- The files from which a file can be reached that was not read. What they seem to lack may be there. -->
  <let name="unsure-files" value="
    let $unread := $files[let $n := . return exists($document($n)?node/*/*:ExternalReference[not(@ChangeMode = 'delete')]
                          [normalize-space(@Path)][empty(($document($n)?references)(string(@Path))?file)][not($serves-only-history(.))])]
    return $files[(., $reach(.)) = $unread]"/>

  <!-- True for an ExternalReference whose alias only a Revision uses, to name another version of a class or a library. -->
  <let name="serves-only-history" value="function($external) {
    let $uses := function($texts) { exists($texts[contains(., '@')][$split-path(normalize-space(.))?alias = string($external/@Alias)]) }
    return $uses($external/../descendant::*:Revision/(*:OldVersion, *:NewVersion))
           and not($uses($files ! $document(.)?node/descendant::*/@*[starts-with(local-name(), 'Ref')]))
  }"/>

  <!-- For each file, the other files that it references, at any remove. -->
  <let name="reach" value="
    let $referenced := map:merge($files ! map:entry(., distinct-values(
          $document(.) ! (for $p in ?node/*/*:ExternalReference/@Path return (?references)(string($p))?file))))
    return map:merge($files ! map:entry(., tail($reachable(., $referenced))))"/>
</schema>
