<?xml version="1.0" encoding="UTF-8"?>
<schema xmlns="http://purl.oclc.org/dsdl/schematron" queryBinding="xslt3">
  <title>How paths are written (A.2.9)</title>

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

  <!--
    A split path, written anew as its author may have meant it; nothing if it is written as it should be. Some tools put brackets on only
    the segments that need them, write a backslash before a bracket without those, or write backslashes between the segments.
  -->
  <let name="as-meant" value="function($split) {
    for $written in $split?written[matches(., '\\|(^|/)\[')] return
    let $parted := if (contains($written, '/')) then $written else replace($written, '\\([^\[\]])', '/$1'),
        $names := tokenize(replace($parted || '/', '\[((\\.|[^\]\\])*)\]/|([^/]*)/', '$1$3&#xFDD0;'), '&#xFDD0;')[position() lt last()]
                  ! replace(., '\\([\[\]])', '$1')
    return ($split?alias ! ($in-brackets(.) || '@') || $in-brackets($names))[not(deep-equal($names, $split?names))]
  }"/>
  <let name="misspelling-of" value="function($split) {
    if (matches($split?written, '(^|/)\[')) then 'only some of its segments have brackets'
    else if (matches($split?written, '\\[\[\]]')) then 'it has a backslash before a bracket, and no brackets around its segments'
    else 'it has backslashes between its segments'
  }"/>

  <!-- What is wrong with the form of a split path, or nothing. Asked only of paths that name nothing. -->
  <let name="syntax-fault" value="function($split) {
    if (matches($split?written, '^[^\[\]/@]+(/[^\[\]/]+)*$')) then () else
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

  <let name="in-brackets" value="function($names) { string-join($names ! ('[' || replace(replace(., '\[', '\\['), '\]', '\\]') || ']'), '/') }"/>

  <!-- The full path by which a file refers to a class, with brackets where they are needed. -->
  <let name="path-to" value="function($class, $seen-from) {
    string($class ! (
      let $names := $names-of(.), $there := $file-of(.),
          $alias := if ($there = $seen-from) then () else $first-aliases($seen-from)($there),
          $brackets := some $name in ($names, $alias ! string(.)) satisfies matches($name, '[/@]|^\['),
          $written := ($alias ! string(.), $names)
                      ! (if ($brackets) then $in-brackets(.) else .)
      return if (exists($alias)) then $written[1] || '@' || string-join(tail($written), '/')
             else string-join($written, '/')))
  }"/>

  <!-- The standard spells one type and one library in two ways (Figures 21, D.2, D.6). A path may use either. -->
  <let name="other-spelling" value="function($text) {
    (replace($text, 'GMPrelevant$', 'GMPRelevant'), replace($text, 'GMPRelevant$', 'GMPrelevant'),
     replace($text, '^ExtlEC', 'ExtIEC'), replace($text, '^ExtIEC', 'ExtlEC'))[. != $text]
  }"/>
</schema>
