<?xml version="1.0" encoding="UTF-8"?>
<schema xmlns="http://purl.oclc.org/dsdl/schematron" queryBinding="xslt3">
  <title>References to classes and to masters (A.2.8.5, A.2.8.7)</title>

  <!--
    Resolves an ID, with or without an alias. The status is found or alias-omitted, with what is
    named; or ambiguous, no-id, alias-undeclared, unread.
  -->
  <let name="resolve-id" value="function($text, $file) {
    if (map:contains($by-id($file), $text))
    then (if (map:contains($duplicate-ids($file), $text)) then map{'status': 'ambiguous'}
          else map{'status': 'found', 'named': $by-id($file)($text)})
    else
    let $path := $split-path($text),
        $id := string-join($path?names, '/'),
        $home := $home-of($path, $file),
        $holder := $home[. != 0]
                   ! (if (exists($id-in($id, ., $file))) then . else $reach(.)[exists($id-in($id, ., $file))][1]),
        $held := $holder ! $id-in($id, ., $file)
    return map:put(
      if (empty($home)) then map{'status': 'alias-undeclared'}
      else if ($home = 0 or (empty($holder) and $home = $unsure-files)) then map{'status': 'unread'}
      else if (empty($holder)) then map{'status': 'no-id'}
      else if (map:contains($duplicate-ids($holder), $held)) then map{'status': 'ambiguous'}
      else map{'status': if ($holder = $home) then 'found' else 'alias-omitted', 'named': $by-id($holder)($held)},
      'path', $path)
  }"/>

  <!-- Resolves "ID/attribute/attribute". An ID may hold slashes itself, so every split is tried. -->
  <let name="resolve-attribute" value="function($text, $file) {
    let $path := $split-path($text),
        $home := $home-of($path, $file)[. != 0],
        $splits :=
      for $length in 1 to count($path?names), $place in $home
      return let $owned := $resolve-id('[' || string-join(subsequence($path?names, 1, $length), '/') || ']', $place),
                 $owner := $owned?named,
                 $class := $reference-of($owner)
                           ! $resolve-path(string(.), $file-of(.), $kind-wanted(local-name(..)))?target,
                 $holders := ($owner, $owner/*:RoleRequirements, $lineage($class)),
                 $rest := subsequence($path?names, $length + 1),
                 $master := $fold($rest, $holders,
                                      function($parents, $child) { $parents ! *:Attribute[@Name = $child] })[1]
      return if ($owned?status = 'ambiguous') then $owned
             else if (empty($owner)) then ()
             else if (empty($master)) then (
               ($holders/*:Attribute/descendant-or-self::*:Attribute)[not($path?bracketed)]
                 [string-join($attribute-path(.), '/') = string-join($rest, '/')][1]
               ! map{'status': 'unescaped', 'named': ., 'owner': $owner, 'path': $path,
                     'proper': $path?alias ! (. || '@') || $in-brackets((string($owner/@ID), $attribute-path(.)))},
               map{'status': if ($reference-of($owner) ! $resolve-path(string(.), $file-of(.), $kind-wanted(local-name(..)))?status = 'unread')
                             then 'unread' else 'no-attribute', 'owner': $owner, 'path': $path})[1]
             else map{'status': $owned?status, 'named': $master, 'owner': $owner, 'path': $path}
    return ($splits[exists(?named)], $splits)[1]
  }"/>

  <!-- Resolves the reference of an element: a path to a class or, failing that, a mirror's master.
       One that is only misspelt has the status syntax, and what it means. -->
  <let name="resolve-text" value="function($text, $file, $element-name) {
    let $outcome := $resolve-as-written($text, $file, $element-name)
    return if (not($outcome?status = ('syntax', 'bare', 'no-class', 'no-library', 'no-id', 'no-attribute'))) then $outcome else
      let $path := $split-path($text), $meant := $as-meant($path) ! $resolve-as-written(., $file, $element-name)[?status = 'found']
      return if (empty($meant)) then $outcome
             else map:merge((map{'status': 'syntax', 'fault': $misspelling-of($path), 'proper': $as-meant($path)[$meant?mirror]}, $meant))
  }"/>
  <let name="resolve-as-written" value="function($text, $file, $element-name) {
    let $class := $resolve-path($text, $file, $kind-wanted($element-name)),
        $instance := $element-name = ('InternalElement', 'ExternalInterface'),
        $master := if ($instance)
                   then (if ($is-2.15) then $resolve-master-by-name($text, $file, $element-name) else (),
                         $resolve-id($text, $file))[1]
                        [?status != 'alias-undeclared' and (?status != 'unread' or $class?status = 'bare')]
                   else if ($element-name = 'Attribute' and empty($class?target))
                   then $resolve-attribute($text, $file)
                   else ()
    return if ((not($instance) or contains($text, '/')) and exists($class?target)) then $class
    else if (exists($master[not(?status = 'no-id')]) or (exists($master) and ($class?status = 'bare' or $master?by-path)))
    then map:put($master, 'mirror', true())
    else if ($element-name = 'Attribute' and $class?status = 'no-library' and exists($uuid($class?path?names[1])))
    then map{'status': 'no-id', 'mirror': true(), 'path': $class?path}
    else $class
  }"/>

  <!-- The references of a file on some kinds of element. -->
  <let name="references-on" value="function($file, $kinds) {
    for $kind in $kinds return $document($file)?node ! (
      if ($kind = 'Attribute') then descendant::*:Attribute ! @RefAttributeType
      else if ($kind = 'AttributeType') then descendant::*:AttributeType ! @RefAttributeType
      else if ($kind = 'InternalElement') then descendant::*:InternalElement ! @RefBaseSystemUnitPath
      else if ($kind = 'ExternalInterface') then descendant::*:ExternalInterface ! @RefBaseClassPath
      else if ($kind = 'RoleRequirements') then descendant::*:RoleRequirements ! @RefBaseRoleClassPath
      else if ($kind = 'SupportedRoleClass') then descendant::*:SupportedRoleClass ! @RefRoleClassPath
      else if ($kind = 'InterfaceClass') then descendant::*:InterfaceClass ! @RefBaseClassPath
      else if ($kind = 'RoleClass') then descendant::*:RoleClass ! @RefBaseClassPath
      else descendant::*:SystemUnitClass ! @RefBaseClassPath)
  }"/>

  <!-- Each distinct reference is resolved once for each file and kind of element. -->
  <let name="resolved" value="map:merge(for $n in $files return map:entry($n, map:merge(
    for $on in map:keys($kind-wanted) return map:entry($on, map:merge(
      distinct-values($references-on($n, $on)) ! string(.) ! map:entry(., $resolve-text(., $n, $on)))))))"/>

  <!-- The texts of all references, in any file, that come to one of some outcomes. -->
  <let name="texts-that" value="function($test) {
    map:merge(for $by-text in $resolved?*?*, $written in map:keys($by-text)[$test($by-text(.))] return map:entry($written, true()))
  }"/>

  <let name="mirroring" value="$texts-that(function($result) { exists($result?mirror) })"/>
  <let name="has-mirrors" value="map:size($mirroring) gt 0"/>

  <!-- What a reference attribute comes to: see resolve-path, resolve-id and resolve-attribute. -->
  <let name="resolve" value="function($reference) {
    $reference ! $or-short-path($resolved($file-of(.))(local-name(..))(string(.)), parent::*)
  }"/>

  <!-- The class of an instance, the type of an attribute, the base of a class, or the role named. -->
  <let name="class-of" value="function($element) { $resolve($reference-of($element))?target }"/>
  <let name="is-mirror" value="function($element) {
    $has-mirrors and exists($resolve($reference-of($element)[map:contains($mirroring, string(.))])?mirror)
  }"/>
  <let name="master-of" value="function($element) {
    if (not($has-mirrors)) then () else
    $resolve($reference-of($element)[map:contains($mirroring, string(.))])[?mirror]?named[local-name() = local-name($element)]
  }"/>

  <!-- True if its class, or a base of that, lies in a file that was not read. -->
  <let name="is-unread" value="function($element) {
    $resolve($reference-of(($element, $lineage($class-of($element)))[last()]))?status = 'unread'
  }"/>

  <!-- True if all that an element inherits is at hand, so that a member's absence can be judged. -->
  <let name="is-complete" value="function($element) {
    empty($reference-of(($element, $lineage($class-of($element)))[last()]))
  }"/>

  <!-- The paths of a class and its bases, nearest first. One that is not at hand counts as it is written. -->
  <let name="paths-in" value="function($outcome) {
    let $line := $lineage($outcome?target)
    return ($line ! string-join($names-of(.), '/'),
            ($outcome, $resolve($reference-of($line[last()])))[empty(?target)][empty(?mirror)]?path ! string-join(?names, '/'))
  }"/>

  <!-- For each file, what a function makes of those paths, by the text of each reference on some kinds of element. -->
  <let name="by-reference" value="function($element-names, $of-paths) {
    map:merge(for $n in $files return map:entry($n, map:merge(
      for $on in $element-names, $written in map:keys($resolved($n)($on))
      return map:entry($written, $of-paths($paths-in($resolved($n)($on)($written)))))))
  }"/>
</schema>
