<?xml version="1.0" encoding="UTF-8"?>
<!--
  The entry point of the rules: the shared vocabulary, then one included pattern for each topic.

  The vocabulary stands here because ISO Schematron includes single elements only, and scopes a
  pattern's variables to that pattern. pyschematron defines included variables after all others, so
  here only functions may use them.

  Element names are written *:Name, so that one source serves editions of CAEX with and without a namespace.
-->
<schema xmlns="http://purl.oclc.org/dsdl/schematron" queryBinding="xslt3">
  <title>CAEX (IEC 62424:2016)</title>
  <ns prefix="map" uri="http://www.w3.org/2005/xpath-functions/map"/>
  <ns prefix="xs" uri="http://www.w3.org/2001/XMLSchema"/>

  <!-- What the user has set: "profiles" to apply in any case, a "designation-pattern", and a "dictionary" (see df-values.sch). -->
  <let name="settings" value="map{}"/>

  <!-- ==== Loops ============================================================================ -->

  <!-- Applies $step until $done. It recurses by halves, so a million steps need twenty frames. -->
  <let name="until" value="function($start, $done, $step) {
    let $repeat := function($again, $state, $depth) {
      if ($done($state)) then $state
      else if ($depth = 0) then $step($state)
      else let $less := $depth - 1, $half := $again($again, $state, $less)
           return $again($again, $half, $less)
    }
    return $repeat($repeat, $start, 24)
  }"/>

  <!-- fold-left from a sequence: pyschematron's takes only a single item to start from. -->
  <let name="fold" value="function($over, $from-items, $next) {
    fold-left($over, map{'at': $from-items}, function($so-far, $item) { map{'at': $next($so-far?at, $item)} })?at
  }"/>

  <!-- One map from entries, with all values of each key. caexcheck puts a linear one in its place: Saxon's is quadratic. -->
  <let name="grouped" value="function($entries) { map:merge($entries, map{'duplicates': 'combine'}) }"/>

  <!-- The keys that a map of key to keys leads to from $seeds, those included, nearest first. -->
  <let name="reachable" value="function($seeds, $edges) {
    $until(
      map{'seen': map:merge($seeds ! map:entry(., true())), 'order': $seeds, 'new': $seeds},
      function($walk) { empty($walk?new) },
      function($walk) {
        let $new := distinct-values($walk?new ! $edges(.))[not(map:contains($walk?seen, .))]
        return map{'seen': fold-left($new, $walk?seen, function($seen, $key) { map:put($seen, $key, true()) }),
                   'order': ($walk?order, $new), 'new': $new}
      })?order
  }"/>

  <!-- ==== The set of documents (A.2.12) ==================================================== -->

  <!--
    One map for each document, the input first. A document's place in this sequence is its number.
      node        its document node
      name        the name of its file, or '' if it has none
      supplied    true for a library that only answers references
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
      'node': $member, 'supplied': false(), 'valid': true(), 'absent-data': map{},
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
  <let name="is-2.15" value="string(namespace-uri($document(1)?node ! *)) = ''"/>

  <!-- For each file, where it says that it is AutomationML; and the files that are taken for AutomationML. -->
  <let name="aml-claims" value="map:merge($files ! map:entry(., $document(.)?node ! (
    */*:SuperiorStandardVersion[starts-with(lower-case(normalize-space()), 'automationml')],
    */*:AdditionalInformation/@AutomationMLVersion)))"/>
  <let name="aml-files" value="map:merge($files[$settings?profiles = 'aml' or exists($aml-claims(.))] ! map:entry(., true()))"/>

  <!-- For each file, the file that each of its aliases stands for, or 0 if that was not read. -->
  <let name="aliases" value="map:merge(for $n in $files return map:entry($n, map:merge(
    $document($n)?node ! */*:ExternalReference[normalize-space(@Alias)]
    ! map:entry(string(@Alias), (($document($n)?references)(string(@Path))?file, 0)[1]))))"/>

  <!-- For each file, the other files that it references, at any remove. -->
  <let name="reach" value="
    let $referenced := map:merge($files ! map:entry(., distinct-values(
          $document(.) ! (for $p in ?node ! */*:ExternalReference/@Path return (?references)(string($p))?file))))
    return map:merge($files ! map:entry(., tail($reachable(., $referenced))))"/>

  <!-- The elements that may hold any markup, which is not CAEX; and the names of those elements and of all inside them. -->
  <let name="open-kinds" value="('AdditionalInformation',
    ('Value', 'DefaultValue', 'RequiredValue', 'RequiredMinValue', 'RequiredMaxValue')[$is-2.15])"/>
  <let name="foreign-names" value="distinct-values($files ! $document(.)?node
    ! (if ($is-2.15) then descendant::*[* or @*][local-name() = $open-kinds] else descendant::*:AdditionalInformation)
    ! descendant-or-self::* ! local-name())"/>
  <let name="is-foreign" value="function($enclosed) {
    local-name($enclosed/ancestor-or-self::*[1]) = $foreign-names and exists($enclosed/ancestor::*[local-name() = $open-kinds])
  }"/>

  <!-- ==== Objects and their IDs (A.2.2.6) ================================================== -->

  <let name="class-kinds" value="('InterfaceClass', 'RoleClass', 'SystemUnitClass', 'AttributeType')"/>

  <!-- For each file: its libraries and hierarchies; its classes and types; whatever has an ID. -->
  <let name="libraries-in" value="map:merge($files ! map:entry(., $document(.)?node ! */*[
    local-name() = ('InstanceHierarchy', $class-kinds ! (. || 'Lib'))]))"/>
  <let name="classes-in" value="map:merge($files ! map:entry(., $until(
    map{'all': (), 'new': $libraries-in(.)},
    function($level) { empty($level?new) },
    function($level) {
      let $new := $level?new ! *[local-name() = $class-kinds] return map{'all': ($level?all, $new), 'new': $new}
    })?all))"/>
  <let name="identified-in" value="map:merge($files ! map:entry(.,
    $document(.)?node ! descendant::*[@ID][normalize-space(@ID)][not($is-foreign(@ID))]))"/>

  <let name="classes" value="$files ! $classes-in(.)"/>
  <let name="instances-in" value="map:merge($files ! map:entry(.,
    $identified-in(.)[self::*:InternalElement or self::*:ExternalInterface]))"/>

  <!-- For each file, the first object with each ID. An instance goes before a class or a link. -->
  <let name="by-id" value="map:merge($files ! map:entry(., map:merge(
    ($instances-in(.), $identified-in(.)[not(self::*:InternalElement or self::*:ExternalInterface)])
    ! map:entry(string(@ID), .))))"/>
  <let name="duplicate-ids" value="map:merge(for $n in $files return map:entry($n, map:merge(
    $instances-in($n)[not($by-id($n)(string(@ID)) is .)] ! map:entry(string(@ID), true()))))"/>

  <!-- A UUID without its braces, hyphens and capitals; nothing for any other text. -->
  <let name="uuid" value="function($text) {
    if (string-length($text) lt 32 or string-length($text) gt 47) then () else
    let $lower := lower-case($text),
        $digits := translate(if (starts-with($lower, 'urn:uuid:')) then substring($lower, 10) else $lower, '{}', '')
    return if (translate($digits, '123456789abcdef', '000000000000000')
               = ('00000000-0000-0000-0000-000000000000', '00000000000000000000000000000000'))
           then translate($digits, '-', '') else ()
  }"/>

  <!-- The ID under which a file holds an object. AutomationML compares UUIDs by value. -->
  <let name="by-uuid" value="map:merge(for $n in $files return map:entry($n, map:merge(
    for $holding-id in $instances-in($n) return $uuid(string($holding-id/@ID)) ! map:entry(., string($holding-id/@ID)))))"/>
  <let name="id-in" value="function($sought-id, $searched-file, $asking-file) {
    if (map:contains($by-id($searched-file), $sought-id)) then $sought-id
    else if (map:contains($aml-files, $asking-file)) then $uuid($sought-id) ! $by-uuid($searched-file)(.)
    else ()
  }"/>

  <let name="has-deletions" value="$files ! $document(.)?node ! descendant::*/@ChangeMode = 'delete'"/>
  <let name="is-deleted" value="function($node) { $has-deletions and exists($node/ancestor-or-self::*[@ChangeMode = 'delete']) }"/>
  <let name="is-header" value="function($node) {
    local-name($node) = ('Description', 'Version', 'Revision', 'Copyright', 'AdditionalInformation',
                         'SourceObjectInformation')
  }"/>

  <!-- For messages: a value in quotes, cut if it is long; an object by its kind and name. -->
  <let name="quote" value="function($text) {
    let $whole := string($text[1])
    return '&quot;' || (if (string-length($whole) gt 200) then substring($whole, 1, 197) || '...' else $whole) || '&quot;'
  }"/>
  <let name="label" value="function($node) { string-join($node[1] ! (local-name(), @Name ! $quote(.)), ' ') }"/>

  <!-- ==== Paths (A.2.9) ==================================================================== -->

  <!--
    A path's alias, if any, and its names. Inside brackets a bracket may stand bare, which is what an
    XML character reference leaves after parsing, or behind a backslash, as tools write it.
  -->
  <let name="split-path" value="function($text) {
    let $alias := if (starts-with($text, '['))
                  then substring-before($text, ']@[')[. != '' and not(contains(., ']/['))] ! (. || ']')
                  else substring-before($text, '@')[. != '' and not(contains(., '/'))],
        $rest := if (exists($alias)) then substring($text, string-length($alias) + 2) else $text,
        $bracketed := starts-with($rest, '[') and ends-with($rest, ']'),
        $inside := function($segment) {
          replace(replace($segment, '\\\[|&amp;#(91|x5[Bb]);', '['), '\\\]|&amp;#(93|x5[Dd]);', ']')
        }
    return map{
      'alias': $alias ! (if (starts-with(., '[')) then $inside(substring(., 2, string-length(.) - 2)) else .),
      'written': $rest, 'bracketed': $bracketed,
      'names': if ($bracketed) then tokenize(substring($rest, 2, string-length($rest) - 2), '\]/\[') ! $inside(.)
               else tokenize($rest, '/')}
  }"/>

  <!-- What is wrong with the form of a split path, or nothing. Asked only of paths that name nothing. -->
  <let name="syntax-fault" value="function($split) {
    let $bare := replace($split?written, '\\[\[\]]', '_'),
        $segments := if ($split?bracketed) then tokenize(substring($bare, 2, string-length($bare) - 2), '\]/\[')
                     else tokenize($bare, '/')
    return if (string-length(translate($bare, '[', '')) != string-length(translate($bare, ']', '')))
           then 'its brackets are unbalanced'
           else if (empty($segments) or $segments = '' or starts-with($bare, '@')) then 'it has an empty segment'
           else if (exists($segments[matches(., '^[^\[]*\]|\[[^\]]*$')
                                     or (not($split?bracketed) and matches(., '^\[[^\[\]]*\]($|@)'))]))
           then 'only some of its segments have brackets'
           else ()
  }"/>

  <let name="names-of" value="function($node) { $node/ancestor-or-self::*[parent::*] ! string(@Name) }"/>
  <let name="path-key" value="function($parts) { string-join($parts, '&#xFDD0;') }"/>

  <!-- The full path by which a file refers to a class, with brackets where they are needed. -->
  <let name="path-to" value="function($goal, $seen-from) {
    string($goal ! (
      let $names := $names-of(.), $there := $file-of(.),
          $alias := if ($there = $seen-from) then () else
            ($document($seen-from)?node ! */*:ExternalReference/@Alias[$aliases($seen-from)(string(.)) = $there])[1],
          $brackets := some $name in ($names, $alias ! string(.)) satisfies matches($name, '[/@]|^\['),
          $written := ($alias ! string(.), $names)
                      ! (if ($brackets) then '[' || replace(., '([\[\]])', '\\$1') || ']' else .)
      return if (exists($alias)) then $written[1] || '@' || string-join(tail($written), '/')
             else string-join($written, '/')))
  }"/>

  <!-- The standard spells one type and one library in two ways (Figures 21, D.2, D.6). A path may use either. -->
  <let name="other-spelling" value="function($text) {
    (replace($text, 'GMPrelevant$', 'GMPRelevant'), replace($text, 'GMPRelevant$', 'GMPrelevant'),
     replace($text, '^ExtlEC', 'ExtIEC'), replace($text, '^ExtIEC', 'ExtlEC'))[. != $text]
  }"/>

  <!-- For each file: libraries and classes by their names; and those that need brackets, by the path without them. -->
  <let name="by-path" value="map:merge(for $n in $files return map:entry($n, $grouped((
    ($libraries-in($n), $classes-in($n)) ! map:entry($path-key($names-of(.)), .),
    for $slipped in $libraries-in($n)[ends-with(@Name, 'EC62424AttributeLib')] ! (., *:AttributeType)
    return $other-spelling($path-key($names-of($slipped))) ! map:entry(., $slipped)))))"/>
  <let name="by-unescaped-path" value="map:merge($files ! map:entry(., $grouped(
    $classes-in(.)[some $name in $names-of(.) satisfies matches($name, '[/@]|^\[')]
    ! map:entry(string-join($names-of(.), '/'), .))))"/>

  <!-- The file that a split path points into: nothing if its alias is undeclared, 0 if unread. -->
  <let name="home-of" value="function($split, $origin) {
    if (exists($split?alias)) then $aliases($origin)($split?alias) else $origin
  }"/>

  <!--
    Resolves a path to a class of one kind. The result is a map:
      status  found, alias-omitted or unescaped, each with a target; wrong-kind, with what is named;
              or syntax, alias-undeclared, unread, bare, no-library, no-class
      path    the split path
    Without its library, a bracket in a bracketed name may be an escaped one, and is no fault.
  -->
  <let name="resolve-path" value="function($path-text, $path-file, $path-kind) {
    let $path := $split-path($path-text),
        $home := $home-of($path, $path-file)[. != 0],
        $library := string($path?names[1]),
        $near := $home ! (if (exists($by-path(.)($path-key($path?names)))) then . else (., $reach(.))),
        $holding := $near[exists($by-path(.)($library)[not(self::*:InstanceHierarchy)])],
        $searched := if (exists($holding) or empty($home)) then $holding
                     else $supplied-files[map:contains($by-path(.), $library)],
        $named := $searched ! $by-path(.)($path-key($path?names)),
        $target := $named[local-name() = $path-kind][1]
    return map:put(
      if (exists($target)) then map{'target': $target, 'status':
        if (not($path?bracketed) and contains($path?written, '@')) then 'unescaped'
        else if ($file-of($target) = $home or empty($holding)) then 'found' else 'alias-omitted'}
      else
        let $unescaped := (
              ($path-file, $reach($path-file), $supplied-files) ! $by-unescaped-path(.)($path-text),
              for $at in 1 to count(tokenize($path-text, '@')) - 1
              return let $before := string-join(subsequence(tokenize($path-text, '@'), 1, $at), '@')
              return $aliases($path-file)($before)[. != 0]
                     ! $by-unescaped-path(.)(substring($path-text, string-length($before) + 2))
            )[local-name() = $path-kind][1],
            $member := if (empty($searched) and empty($near ! $by-path(.)($library))) then () else
              for $length in reverse(1 to count($path?names) - 1)
              return $fold(subsequence($path?names, $length + 1),
                               distinct-values(($searched, $home)) ! $by-path(.)($path-key(subsequence($path?names, 1, $length))),
                               function($parents, $child) {
                                 $parents[not(ends-with(local-name(), 'Lib'))]
                                 ! (*:Attribute, *:ExternalInterface, *:InternalElement)[@Name = $child]
                               }),
            $fault := $syntax-fault($path)[
              exists($searched) or not($path?bracketed) or matches($library, '[\[\]]') or count($path?names) lt 2
              or $path?names = '' or exists($path?names[matches(., '\]/|/\[')])]
        return if (exists($unescaped)) then map{'status': 'unescaped', 'target': $unescaped}
        else if (count($path?names) gt 1 and exists(($named, $member)))
        then map{'status': 'wrong-kind', 'named': ($named, $member)[1]}
        else if (exists($fault)) then map{'status': 'syntax', 'fault': $fault}
        else if (empty($home-of($path, $path-file))) then map{'status': 'alias-undeclared'}
        else if (empty($home)) then map{'status': 'unread'}
        else if (count($path?names) = 1) then map{'status': 'bare'}
        else if (empty($searched)) then map{'status': 'no-library'}
        else map{'status': 'no-class'},
      'path', $path)
  }"/>

  <!-- The kind of class that each element refers to. -->
  <let name="kind-wanted" value="map{
    'InterfaceClass': 'InterfaceClass', 'ExternalInterface': 'InterfaceClass',
    'SystemUnitClass': 'SystemUnitClass', 'InternalElement': 'SystemUnitClass',
    'RoleClass': 'RoleClass', 'RoleRequirements': 'RoleClass', 'SupportedRoleClass': 'RoleClass',
    'AttributeType': 'AttributeType', 'Attribute': 'AttributeType'}"/>

  <!-- The attribute by which an element refers to its class, base, role or master, unless empty. -->
  <let name="reference-of" value="function($node) {
    $node ! (if (self::*:Attribute or self::*:AttributeType) then @RefAttributeType
             else if (self::*:InternalElement) then @RefBaseSystemUnitPath
             else if (self::*:RoleRequirements) then @RefBaseRoleClassPath
             else if (self::*:SupportedRoleClass) then @RefRoleClassPath
             else if (map:contains($kind-wanted, local-name())) then @RefBaseClassPath else ())[normalize-space()]
  }"/>

  <!-- A.2.9.1: the name of the directly enclosing class is a short path to it. -->
  <let name="or-short-path" value="function($outcome, $referrer) {
    if ($outcome?status = 'found' and not($outcome?mirror)) then $outcome else
    let $enclosing := $referrer/parent::*[local-name() = $kind-wanted(local-name($referrer))],
        $path := $outcome?path
    return if (empty($enclosing) or empty($path)) then $outcome
    else if (empty($path?alias) and count($path?names) = 1 and $enclosing/@Name = $path?names)
    then map{'status': 'found', 'target': $enclosing, 'path': $path}
    else if ($enclosing/@Name = $reference-of($referrer))
    then map{'status': 'unescaped', 'target': $enclosing, 'path': $path}
    else $outcome
  }"/>

  <!-- ==== Inheritance (A.2.8.4) ============================================================ -->

  <let name="bases" value="map:merge(
    for $class in $classes, $stated in $reference-of($class)
    return $or-short-path($resolve-path(string($stated), $file-of($class), local-name($class)), $class)?target
           ! map:entry(generate-id($class), .))"/>

  <!-- Jumping ever further up, 2^24 bases in all, leaves only the classes that lie on a cycle. -->
  <let name="on-cycle" value="
    let $far := fold-left(1 to 24, $bases, function($jumps, $round) {
      map:merge(map:keys($jumps) ! (let $from := . return $jumps(generate-id($jumps($from))) ! map:entry($from, .)))
    })
    return map:merge(map:keys($far) ! map:entry(generate-id($far(.)), true()))"/>

  <let name="lineages" value="
    let $heirs := $grouped(
      $classes[not(map:contains($on-cycle, generate-id(.)))]
      ! map:entry(string($bases(generate-id(.)) ! generate-id(.)), .))
    return $until(
      map{'known': map{}, 'next': ($heirs(''), $classes[map:contains($on-cycle, generate-id(.))])},
      function($generation) { empty($generation?next) },
      function($generation) {
        map{'known': fold-left($generation?next, $generation?known, function($known, $heir) {
              map:put($known, generate-id($heir),
                ($heir, $bases(generate-id($heir))[not(map:contains($on-cycle, generate-id($heir)))]
                        ! $known(generate-id(.))))
            }),
            'next': $generation?next ! $heirs(generate-id(.))}
      })?known"/>

  <!-- A class and its bases, nearest first. It ends early at a cycle or an unresolved base. -->
  <let name="lineage" value="function($node) { $node ! $lineages(generate-id(.)) }"/>

  <!-- The items before the first one that is marked as deleted: what is left of an inherited member. -->
  <let name="surviving" value="function($items) {
    if (empty($items[@ChangeMode = 'delete'])) then $items
    else subsequence($items, 1, index-of($items ! (@ChangeMode = 'delete'), true())[1] - 1)
  }"/>

  <!-- ==== References by ID, and mirrors (A.2.8.7) ========================================== -->

  <!--
    Resolves an ID, with or without an alias. The status is found or alias-omitted, with what is
    named; or ambiguous, no-id, alias-undeclared, unread.
  -->
  <let name="resolve-id" value="function($id-text, $id-file) {
    if (map:contains($by-id($id-file), $id-text))
    then (if (map:contains($duplicate-ids($id-file), $id-text)) then map{'status': 'ambiguous'}
          else map{'status': 'found', 'named': $by-id($id-file)($id-text)})
    else
    let $path := $split-path($id-text),
        $id := string-join($path?names, '/'),
        $home := $home-of($path, $id-file),
        $holder := $home[. != 0]
                   ! (if (exists($id-in($id, ., $id-file))) then . else $reach(.)[exists($id-in($id, ., $id-file))][1]),
        $held := $holder ! $id-in($id, ., $id-file)
    return map:put(
      if (empty($home)) then map{'status': 'alias-undeclared'}
      else if ($home = 0) then map{'status': 'unread'}
      else if (empty($holder)) then map{'status': 'no-id'}
      else if (map:contains($duplicate-ids($holder), $held)) then map{'status': 'ambiguous'}
      else map{'status': if ($holder = $home) then 'found' else 'alias-omitted', 'named': $by-id($holder)($held)},
      'path', $path)
  }"/>

  <!-- Resolves "ID/attribute/attribute". An ID may hold slashes itself, so every split is tried. -->
  <let name="resolve-attribute" value="function($attribute-text, $attribute-file) {
    let $path := $split-path($attribute-text),
        $home := $home-of($path, $attribute-file)[. != 0],
        $splits :=
      for $length in 1 to count($path?names), $place in $home
      return let $owned := $resolve-id('[' || string-join(subsequence($path?names, 1, $length), '/') || ']', $place),
                 $owner := $owned?named,
                 $class := $reference-of($owner)
                           ! $resolve-path(string(.), $file-of(.), $kind-wanted(local-name(..)))?target,
                 $master := $fold(subsequence($path?names, $length + 1), ($owner, $owner/*:RoleRequirements, $lineage($class)),
                                      function($parents, $child) { $parents ! *:Attribute[@Name = $child] })[1]
      return if ($owned?status = 'ambiguous') then $owned
             else if (empty($owner)) then ()
             else if (empty($master)) then map{'status': 'no-attribute', 'owner': $owner, 'path': $path}
             else map{'status': $owned?status, 'named': $master, 'owner': $owner, 'path': $path}
    return ($splits[exists(?named)], $splits)[1]
  }"/>

  <include href="vocabulary-2.15.sch"/>

  <!-- Resolves the reference of an element: a path to a class or, failing that, a mirror's master. -->
  <let name="resolve-text" value="function($any-text, $any-file, $element-name) {
    let $class := $resolve-path($any-text, $any-file, $kind-wanted($element-name)),
        $instance := $element-name = ('InternalElement', 'ExternalInterface'),
        $master := if ($instance)
                   then (if ($is-2.15) then ($by-2.15?master)($any-text, $any-file, $element-name) else (),
                         $resolve-id($any-text, $any-file))[1][not(?status = ('alias-undeclared', 'unread'))]
                   else if ($element-name = 'Attribute' and empty($class?target))
                   then $resolve-attribute($any-text, $any-file)
                   else ()
    return if ((not($instance) or contains($any-text, '/')) and exists($class?target)) then $class
    else if (exists($master[not(?status = 'no-id')]) or (exists($master) and ($class?status = 'bare' or $master?by-path)))
    then map:put($master, 'mirror', true())
    else if ($element-name = 'Attribute' and $class?status = 'no-library' and exists($uuid($class?path?names[1])))
    then map{'status': 'no-id', 'mirror': true(), 'path': $class?path}
    else $class
  }"/>

  <!-- For each file and kind of element, the references of its instances, attributes, roles and classes. -->
  <let name="references-in" value="map:merge($files ! map:entry(., $document(.)?node ! map{
    'Attribute': descendant::*:Attribute/@RefAttributeType, 'AttributeType': descendant::*:AttributeType/@RefAttributeType,
    'InternalElement': descendant::*:InternalElement/@RefBaseSystemUnitPath,
    'ExternalInterface': descendant::*:ExternalInterface/@RefBaseClassPath,
    'RoleRequirements': descendant::*:RoleRequirements/@RefBaseRoleClassPath,
    'SupportedRoleClass': descendant::*:SupportedRoleClass/@RefRoleClassPath,
    'InterfaceClass': descendant::*:InterfaceClass/@RefBaseClassPath, 'RoleClass': descendant::*:RoleClass/@RefBaseClassPath,
    'SystemUnitClass': descendant::*:SystemUnitClass/@RefBaseClassPath}))"/>

  <!-- Each distinct reference is resolved once for each file and kind of element. -->
  <let name="resolved" value="map:merge(for $n in $files return map:entry($n, map:merge(
    for $on in map:keys($kind-wanted) return map:entry($on, map:merge(
      distinct-values($references-in($n)($on)) ! string(.) ! map:entry(., $resolve-text(., $n, $on)))))))"/>

  <!-- The texts of all references, in any file, that come to one of some outcomes. -->
  <let name="texts-that" value="function($outcome-test) {
    map:merge(for $n in $files, $on in map:keys($kind-wanted), $written in map:keys($resolved($n)($on))
              return map:entry($written, true())[$outcome-test($resolved($n)($on)($written))])
  }"/>

  <let name="mirroring" value="$texts-that(function($result) { exists($result?mirror) })"/>

  <!-- What a reference attribute comes to: see resolve-path, resolve-id and resolve-attribute. -->
  <let name="resolve" value="function($reference) {
    $reference ! $or-short-path($resolved($file-of(.))(local-name(..))(string(.)), parent::*)
  }"/>

  <!-- The class of an instance, the type of an attribute, the base of a class, or the role named. -->
  <let name="class-of" value="function($subject) { $resolve($reference-of($subject))?target }"/>
  <let name="is-mirror" value="function($subject) { exists($resolve($reference-of($subject)[map:contains($mirroring, string(.))])?mirror) }"/>
  <let name="master-of" value="function($subject) {
    if (map:size($mirroring) = 0) then () else
    $resolve($reference-of($subject)[map:contains($mirroring, string(.))])[?mirror]?named[local-name() = local-name($subject)]
  }"/>

  <!-- True if all that an element inherits is at hand, so that a member's absence can be judged. -->
  <let name="is-complete" value="function($judged) {
    empty($reference-of(($judged, $lineage($class-of($judged)))[last()]))
  }"/>

  <!--
    What one side of an InternalLink comes to (A.2.6.3): see resolve-id. In CAEX 2.15 a side is "owner:interface",
    and the result also has the owner. An interface that the owner only has from its class or role is "inherited",
    not "named". The status is then also no-interface, or unknown if a class is not at hand.
  -->
  <let name="resolve-side" value="function($side) {
    if (not(normalize-space($side))) then ()
    else if (not($is-2.15)) then $resolve-id(string($side), $file-of($side))
    else
      let $owned := ($by-2.15?partner)(string($side), $file-of($side), $side/../..),
          $bearer := $owned?owner ! ($master-of(.), .)[1],
          $playing := $bearer ! (., *:RoleRequirements, *:SupportedRoleClass, $lineage($class-of(.)) ! *:SupportedRoleClass),
          $own := ($bearer ! (., *:RoleRequirements) ! *:ExternalInterface[@Name = $owned?interface])[1],
          $inherited := if (exists($own)) then () else
            $surviving($playing ! $lineage($class-of(.)) ! *:ExternalInterface[@Name = $owned?interface])[1]
      return if (empty($bearer)) then $owned
      else if (exists($own)) then map:put($owned, 'named', $own)
      else if (exists($inherited)) then map:put($owned, 'inherited', $inherited)
      else map:put($owned, 'status', if (exists($playing[not($is-complete(.))])) then 'unknown' else 'no-interface')
  }"/>
  <let name="partner" value="function($link-side) { $resolve-side($link-side)?named[self::*:ExternalInterface] }"/>

  <!-- The InternalElement or class that an interface belongs to. -->
  <let name="owner-of" value="function($node) {
    $node ! ancestor::*[not(self::*:ExternalInterface or self::*:RoleRequirements)][1]
  }"/>

  <!-- ==== Near misses, for hints =========================================================== -->

  <!-- A name without case and spacing, then each way to drop one letter. Near names share one. -->
  <let name="spellings" value="function($text) {
    let $plain := lower-case(replace($text, '[\s_\-\[\]]', ''))
    return ($plain, if (string-length($plain) lt 4 or string-length($plain) gt 80) then () else
                    (1 to string-length($plain)) ! (substring($plain, 1, . - 1) || substring($plain, . + 1)))
  }"/>
  <let name="by-spelling" value="$grouped(
    for $class in $classes, $spelling in distinct-values($spellings(string($class/@Name)))
    return map:entry(local-name($class) || ' ' || $spelling, $class))"/>

  <!-- 'did you mean "Pumps/Centrifugal"?' for a reference that names no class, or nothing. -->
  <let name="did-you-mean" value="function($failed) {
    let $names := $split-path(string($failed))?names ! lower-case(normalize-space(.)),
        $file := $file-of($failed),
        $near := ($spellings(string($names[last()]))
                  ! subsequence($by-spelling($kind-wanted(local-name($failed/..)) || ' ' || .), 1, 8))
                 [not(. is $failed/..)],
        $scores := $near ! count($names-of(.)[lower-case(.) = $names]),
        $best := if (empty($near)) then () else $near[index-of($scores, max($scores))[1]]
    return $best ! $path-to(., $file)[. != $failed] ! ('did you mean ' || $quote(.) || '?')
  }"/>

  <!-- The ID that a reference would name but for case, braces, hyphens or spaces, or nothing. -->
  <let name="plain-id" value="function($text) { lower-case(replace($text, '[\s{}\-]', '')) }"/>
  <let name="by-plain-id" value="map:merge($files ! map:entry(.,
    map:merge($instances-in(.) ! map:entry($plain-id(string(@ID)), string(@ID)))))"/>
  <let name="similar-id" value="function($failed) { $by-plain-id($file-of($failed))($plain-id(string($failed))) }"/>

  <!-- ==== Attributes (A.2.4) =============================================================== -->

  <!-- The Value or, if that is absent or blank, the DefaultValue. -->
  <let name="value-of" value="function($node) { ($node/*:Value, $node/*:DefaultValue)[normalize-space()][1] }"/>

  <!-- The definitions of the attribute at a path of names below holders, each with its types. -->
  <let name="attributes-at" value="function($holders, $steps) {
    $fold($steps, $holders, function($parents, $child) {
      $surviving($parents ! *:Attribute[@Name = $child]) ! (., $lineage(@RefAttributeType/.. ! $class-of(.)))
    })
  }"/>

  <!-- The element that holds an attribute, and the names that lead from there to the attribute. -->
  <let name="holder-of" value="function($node) { $node/ancestor-or-self::*[not(self::*:Attribute)][1] }"/>
  <let name="attribute-path" value="function($node) { $node/ancestor-or-self::*:Attribute ! string(@Name) }"/>

  <!-- An attribute or type, then all that defines it through attribute types, nearest first. -->
  <let name="definitions" value="function($attribute) {
    if ($attribute/self::*:AttributeType) then $lineage($attribute)
    else $fold($attribute/ancestor-or-self::*:Attribute,
                   $lineage($holder-of($attribute)/self::*:AttributeType),
                   function($outer, $inner) {
                     $inner, $lineage($inner/@RefAttributeType/.. ! $class-of(.)),
                     if (count($outer) gt 1) then $attributes-at(tail($outer), string($inner/@Name)) else ()
                   })
  }"/>

  <!-- True if a data type has a prefix other than xs, whose meaning depends on the place. -->
  <let name="has-own-prefixes" value="exists(distinct-values($files ! $document(.)?node ! descendant::*:Attribute/@AttributeDataType)
                                             [contains(., ':') and not(starts-with(., 'xs:'))])"/>

  <!-- For cc:alike: equal for attributes of one document that get their data type and constraints from the same types. -->
  <let name="typing" value="function($node) {
    if (not($node/self::*:Attribute) or $node/ancestor::*:AttributeType
        or $has-own-prefixes) then generate-id($node)
    else (string($node/@AttributeDataType),
          $node/ancestor-or-self::*:Attribute ! (string(@Name), string(@RefAttributeType)))
  }"/>

  <!-- The built-in types of XSD 1.0 and 1.1, each with the family that decides its form and order. -->
  <let name="data-types" value="map:merge((
    ('string', 'normalizedString', 'token', 'anyURI', 'anyType', 'anySimpleType', 'anyAtomicType') ! map:entry(., 'text'),
    ('integer', 'long', 'int', 'short', 'byte', 'unsignedLong', 'unsignedInt', 'unsignedShort', 'unsignedByte',
     'positiveInteger', 'nonNegativeInteger', 'negativeInteger', 'nonPositiveInteger') ! map:entry(., 'integer'),
    ('float', 'double') ! map:entry(., 'floating'),
    ('duration', 'dayTimeDuration', 'yearMonthDuration') ! map:entry(., 'duration'),
    ('dateTime', 'dateTimeStamp', 'date', 'time', 'gYearMonth', 'gYear', 'gMonthDay', 'gMonth', 'gDay')
      ! map:entry(., 'calendar'),
    ('NCName', 'ID', 'IDREF', 'ENTITY') ! map:entry(., 'NCName'),
    ('IDREFS', 'ENTITIES') ! map:entry(., 'NCNames'),
    ('QName', 'NOTATION') ! map:entry(., 'QName'),
    ('decimal', 'boolean', 'hexBinary', 'base64Binary', 'language', 'Name', 'NMTOKEN', 'NMTOKENS') ! map:entry(., .)))"/>
  <let name="integer-minimum" value="map{
    'long': -9223372036854775808, 'int': -2147483648, 'short': -32768, 'byte': -128, 'unsignedLong': 0,
    'unsignedInt': 0, 'unsignedShort': 0, 'unsignedByte': 0, 'positiveInteger': 1, 'nonNegativeInteger': 0}"/>
  <let name="integer-maximum" value="map{
    'long': 9223372036854775807, 'int': 2147483647, 'short': 32767, 'byte': 127,
    'unsignedLong': 18446744073709551615, 'unsignedInt': 4294967295, 'unsignedShort': 65535, 'unsignedByte': 255,
    'negativeInteger': -1, 'nonPositiveInteger': 0}"/>
  <let name="calendar-forms" value="
    let $year := '-?([1-9][0-9]{3,}|0[0-9]{3})', $month := '(0[1-9]|1[0-2])', $day := '(0[1-9]|[12][0-9]|3[01])',
        $date := $year || '-' || $month || '-' || $day,
        $time := '(([01][0-9]|2[0-3]):[0-5][0-9]:[0-5][0-9](\.[0-9]+)?|24:00:00(\.0+)?)',
        $zone := '(Z|[+\-]((0[0-9]|1[0-3]):[0-5][0-9]|14:00))'
    return map{'dateTime': $date || 'T' || $time || $zone || '?', 'dateTimeStamp': $date || 'T' || $time || $zone,
               'date': $date || $zone || '?', 'time': $time || $zone || '?',
               'gYearMonth': $year || '-' || $month || $zone || '?', 'gYear': $year || $zone || '?',
               'gMonthDay': '--' || $month || '-' || $day || $zone || '?',
               'gMonth': '--' || $month || $zone || '?', 'gDay': '---' || $day || $zone || '?'}"/>

  <!-- The local name of the built-in type that an element declares; nothing if none or unknown. -->
  <let name="declared-type" value="function($node) {
    $node/@AttributeDataType ! (
      let $written := normalize-space(.), $name := substring-after($written, ':')
      return if (map:contains($data-types, $name)
                 and (starts-with($written, 'xs:')
                      or (if (substring-before($written, ':')[. != ''] = in-scope-prefixes($node))
                          then namespace-uri-from-QName(resolve-QName($written, $node)) = 'http://www.w3.org/2001/XMLSchema'
                          else false())))
             then $name else ())
  }"/>
  <let name="first-type" value="function($chain) { $declared-type($chain[normalize-space(@AttributeDataType)][1]) }"/>

  <!-- An attribute's data type, its own or from its attribute type. -->
  <let name="data-type" value="function($typed) {
    if (normalize-space($typed/@AttributeDataType)) then $declared-type($typed)
    else if (exists($typed ! ancestor-or-self::* ! @RefAttributeType)) then $first-type($definitions($typed))
    else ()
  }"/>

  <!-- True if a text is in the lexical space of a type. Patterns, since engines cast too freely. -->
  <let name="fits" value="function($text, $type-name) {
    let $family := $data-types($type-name), $v := normalize-space($text)
    return if ($family = 'text') then true()
    else if ($family = 'boolean') then $v = ('true', 'false', '1', '0')
    else if ($family = 'integer') then
      (if (matches($v, '^[+\-]?[0-9]+$'))
       then not(xs:decimal($v) &lt; $integer-minimum($type-name) or xs:decimal($v) &gt; $integer-maximum($type-name))
       else false())
    else if ($family = 'decimal') then matches($v, '^[+\-]?([0-9]+(\.[0-9]*)?|\.[0-9]+)$')
    else if ($family = 'floating') then matches($v, '^([+\-]?(([0-9]+(\.[0-9]*)?|\.[0-9]+)([eE][+\-]?[0-9]+)?|INF)|NaN)$')
    else if ($family = 'calendar') then
      matches($v, '^' || $calendar-forms($type-name) || '$')
      and not(matches($v, '^-?[0-9]*-(02-3|(04|06|09|11)-31)'))
      and (not(matches($v, '^-?[0-9]+-02-29'))
           or matches($v, '^-?[0-9]*(0[48]|[2468][048]|[13579][26]|([02468][048]|[13579][26])00)-02-29'))
    else if ($family = 'duration') then
      matches($v, '^-?P([0-9]+Y)?([0-9]+M)?([0-9]+D)?(T([0-9]+H)?([0-9]+M)?(([0-9]+(\.[0-9]*)?|\.[0-9]+)S)?)?$')
      and not(matches($v, '[PT]$'))
      and not($type-name = 'dayTimeDuration' and matches($v, '^[^T]*[YM]'))
      and not($type-name = 'yearMonthDuration' and matches($v, '[DT]'))
    else if ($family = 'hexBinary') then string-length($v) mod 2 = 0 and not(matches($v, '[^0-9a-fA-F]'))
    else if ($family = 'base64Binary') then
      (let $packed := translate($v, ' ', '')
       return string-length($packed) mod 4 = 0
              and not(matches(replace($packed, '([AEIMQUYcgkosw048]=|[AQgw]==)$', ''), '[^A-Za-z0-9+/]')))
    else if ($family = 'language') then matches($v, '^[a-zA-Z]{1,8}(-[a-zA-Z0-9]{1,8})*$')
    else if ($family = 'NMTOKENS') then (every $token in tokenize($v) satisfies matches($token, '^\c+$'))
    else if ($family = 'NMTOKEN') then matches($v, '^\c+$')
    else if ($family = 'Name') then matches($v, '^\i\c*$')
    else (every $token in (if ($family = 'NCNames') then tokenize($v)
                           else if ($family = 'QName' and count(tokenize($v, ':')) = 2) then tokenize($v, ':')
                           else $v)
          satisfies matches($token, '^\i\c*$') and not(contains($token, ':')))
  }"/>

  <!--
    Compares two texts as values of a type: -1, 0 or 1; nothing if they have no order. Texts of an
    unordered type are compared as numbers if both are numbers, as in Figure A.27.
  -->
  <let name="order" value="function($left, $right, $compared-as) {
    let $texts := (normalize-space($left), normalize-space($right)),
        $family := $data-types($compared-as),
        $pair :=
          if ($family = 'calendar') then
            (if (count($texts[matches(., '(Z|[+\-][0-9]{2}:[0-9]{2})$')]) = 1) then ()
             else if ($compared-as = 'date') then $texts[. castable as xs:date] ! xs:date(.)
             else if ($compared-as = 'time') then $texts[. castable as xs:time] ! xs:time(.)
             else if ($compared-as = 'gYear') then $texts[matches(., '^-?[0-9]+$')] ! xs:decimal(.)
             else $texts[. castable as xs:dateTime] ! xs:dateTime(.))
          else if ($family = 'duration') then
            (if (every $t in $texts satisfies $t castable as xs:dayTimeDuration) then $texts ! xs:dayTimeDuration(.)
             else $texts[. castable as xs:yearMonthDuration] ! xs:yearMonthDuration(.))
          else if ($family = 'boolean') then $texts[$fits(., 'boolean')] ! number(. = ('true', '1'))
          else if ($family != 'floating' and (every $t in $texts satisfies $fits($t, 'decimal'))) then $texts ! xs:decimal(.)
          else $texts[. != 'NaN' and $fits(., 'double')] ! replace(., '^\+', '')
               ! (if ($compared-as = 'float') then xs:float(.) else xs:double(.))
    return if (count($pair) != 2) then () else if ($pair[1] lt $pair[2]) then -1 else if ($pair[1] gt $pair[2]) then 1 else 0
  }"/>

  <!-- The constraints of a chain of definitions. One that is marked as deleted hides its namesakes,
       and an attribute's replaces those of its attribute type. -->
  <let name="constraints-of" value="function($chain) {
    let $all := $chain ! *:Constraint
    return for $name in distinct-values($all ! string(@Name)) return (
      let $left := $surviving($all[string(@Name) = $name])
      return if (empty($left[1]/ancestor::*:AttributeType)) then $left[empty(ancestor::*:AttributeType)] else $left)
  }"/>

  <!-- The constraints that a value breaks. A value or a bound outside the data type is judged elsewhere,
       and a constraint in another unit not at all. -->
  <let name="broken" value="function($candidate, $constraints, $value-type) {
    let $as := ($value-type, 'string')[1]
    return if (empty($constraints) or empty($candidate)) then () else if (not($fits($candidate, $as))) then () else
    $constraints[not(../@Unit[normalize-space()] != $candidate/../@Unit[normalize-space()])][
      let $minimum := (*:OrdinalScaledType/*:RequiredMinValue)[1][normalize-space()][$fits(., $as)],
          $maximum := (*:OrdinalScaledType/*:RequiredMaxValue)[1][normalize-space()][$fits(., $as)],
          $listed := *:NominalScaledType/*:RequiredValue ! normalize-space(.)
      return (($minimum ! $order($candidate, ., $as) = -1 or $maximum ! $order($candidate, ., $as) = 1)
              and not($minimum and $maximum and $order($minimum, $maximum, $as) = 1))
          or ($listed != '' and not($listed = normalize-space($candidate))
              and not($data-types($as) = ('integer', 'decimal', 'floating', 'boolean', 'calendar', 'duration')
                      and $listed ! $order($candidate, ., $as) = 0)
              and not($as = 'hexBinary' and $listed ! upper-case(.) = upper-case(normalize-space($candidate))))]
  }"/>

  <!-- A constraint in words: 'at least 1 and at most 15', or 'one of "In", "Out"'. -->
  <let name="demand" value="function($constraint) {
    let $listed := $constraint/*:NominalScaledType/*:RequiredValue[normalize-space()]
    return if (exists($listed))
    then 'one of ' || string-join((subsequence($listed, 1, 10) ! $quote(.), '...'[count($listed) gt 10]), ', ')
    else string-join((
      $constraint/*:OrdinalScaledType/*:RequiredMinValue[normalize-space()] ! ('at least ' || normalize-space(.)),
      $constraint/*:OrdinalScaledType/*:RequiredMaxValue[normalize-space()] ! ('at most ' || normalize-space(.))), ' and ')
  }"/>

  <!-- The constraints that an attribute's value breaks, of its own or of its attribute type. -->
  <let name="own-broken" value="function($valued) {
    if (empty($valued/*:Constraint) and empty($valued ! ancestor-or-self::* ! @RefAttributeType)) then () else
    let $all := $constraints-of($definitions($valued)),
        $nearest := for $name in distinct-values($all ! string(@Name))
                    return let $namesakes := $all[string(@Name) = $name] return $namesakes[.. is $namesakes[1]/..]
    return if (empty($all)) then () else $broken($value-of($valued), $nearest, $data-type($valued))
  }"/>

  <!-- ==== PCE requests (clauses 6 and 7) =================================================== -->

  <!-- True for a well-formed function outside the bubble, such as AH (6.3.8); and the interface classes of 7.5.2 b. -->
  <let name="is-limit" value="function($text) { matches($text, '^O?A?S?Z?(H{1,3}|L{1,3})?$') and matches($text, '^[OASZ]') }"/>
  <let name="standard-classes" value="('SignalSink', 'SignalSource', 'AlarmSource', 'IndicationSource',
                                       'SensorSink', 'FinalControllingEquipmentSource')"/>

  <include href="pce-vocabulary.sch"/>

  <!-- ==== The Digital Factory (IEC 62832-2) ================================================ -->

  <include href="df-vocabulary.sch"/>

  <!-- The kind of a model element, or of a mirror's master, with its parent kinds; its parts and fields of some kinds. -->
  <let name="df-kinds" value="function($modelled) {
    $modelled ! ($master-of(.), .)[1] ! ($df?roles)(generate-id(.)) ! ($df?is-a)(.)
  }"/>
  <let name="df-parts" value="function($whole, $part-kinds) {
    $whole ! *:InternalElement[not(@ChangeMode = 'delete')][$df-kinds(.) = $part-kinds] ! ($master-of(.), .)[1]
  }"/>
  <let name="df-fields" value="function($fielded, $field-types) {
    $fielded ! (., *:RoleRequirements) ! *:Attribute[($df?fields)(generate-id(.)) = $field-types]
  }"/>
  <let name="df-texts" value="function($texted, $text-types) { $df-fields($texted, $text-types) ! $value-of(.) ! normalize-space(.) }"/>

  <!-- An IRDI as "supplier#code#version", with "##", without a version, or behind a prefix such as "IRDI:". -->
  <let name="split-identifier" value="function($identifier) {
    let $pieces := tokenize(replace(normalize-space($identifier), '^[A-Za-z][A-Za-z_\-]*:+(//)?\s*', ''), '#+')
    return if (count($pieces) = 1) then map{'supplier': '', 'code': $pieces[1], 'version': ''}
           else map{'supplier': string($pieces[1]), 'code': string($pieces[2]), 'version': replace(string($pieces[3]), '^0+(.)', '$1')}
  }"/>

  <!-- The type of XML Schema for a DFMdataType, if it is one of IEC 61360 that has such a form. -->
  <let name="df-xsd-type" value="function($typing) {
    $df-texts($typing, 'DFMdataType')[1] ! upper-case(.) ! (
      if (starts-with(., 'DATE_TIME')) then 'dateTime'
      else map{'INT': 'integer', 'INTEGER': 'integer', 'REAL': 'double', 'NUMBER': 'double', 'BOOLEAN': 'boolean',
               'DATE': 'date', 'TIME': 'time'}(replace(., '^ENUM_|_.*', '')))
  }"/>

  <include href="df-concepts.sch"/>

  <!-- ==== Topics =========================================================================== -->

  <phase id="edition">
    <active pattern="edition"/>
  </phase>
  <phase id="caex">
    <active pattern="edition"/>
    <active pattern="document"/>
    <active pattern="identity"/>
    <active pattern="names"/>
    <active pattern="datatypes"/>
    <active pattern="constraints"/>
    <active pattern="paths"/>
    <active pattern="inheritance"/>
    <active pattern="links"/>
    <active pattern="mirrors"/>
    <active pattern="roles"/>
    <active pattern="external"/>
  </phase>
  <phase id="pce">
    <active pattern="pce-requests"/>
    <active pattern="pce-letters"/>
    <active pattern="pce-wiring"/>
    <active pattern="pce-attributes"/>
  </phase>
  <phase id="aml">
    <active pattern="aml"/>
  </phase>
  <phase id="df">
    <active pattern="df-values"/>
    <active pattern="df-structure"/>
    <active pattern="df-references"/>
  </phase>

  <include href="edition.sch"/>
  <include href="document.sch"/>
  <include href="identity.sch"/>
  <include href="names.sch"/>
  <include href="datatypes.sch"/>
  <include href="constraints.sch"/>
  <include href="paths.sch"/>
  <include href="inheritance.sch"/>
  <include href="links.sch"/>
  <include href="mirrors.sch"/>
  <include href="roles.sch"/>
  <include href="external.sch"/>
  <include href="pce-requests.sch"/>
  <include href="pce-letters.sch"/>
  <include href="pce-wiring.sch"/>
  <include href="pce-attributes.sch"/>
  <include href="aml.sch"/>
  <include href="df-values.sch"/>
  <include href="df-structure.sch"/>
  <include href="df-references.sch"/>
</schema>
