<?xml version="1.0" encoding="UTF-8"?>
<schema xmlns="http://purl.oclc.org/dsdl/schematron" queryBinding="xslt3">
  <title>Words for messages and hints</title>

  <!-- For messages: a value in quotes, cut if it is long; an object by its kind and name. -->
  <let name="quote" value="function($text) {
    let $whole := string($text[1])
    return '&quot;' || (if (string-length($whole) gt 200) then substring($whole, 1, 197) || '...' else $whole) || '&quot;'
  }"/>
  <let name="quoted-list" value="function($texts) { string-join(distinct-values($texts) ! $quote(.), ', ') }"/>
  <let name="label" value="function($node) { string-join($node[1] ! (local-name(), @Name ! $quote(.)), ' ') }"/>

  <!--
    One cause is one finding. From entries of a cause and a node, this makes a map from the ID of a node to those that its
    finding stands for: itself, or, if ten or more share its cause, all of them for the first and none for the others.
  -->
  <let name="by-cause" value="function($entries) {
    let $causes := $grouped($entries)
    return map:merge(for $cause in map:keys($causes) return
      if (count($causes($cause)) lt 10) then $causes($cause) ! map:entry(generate-id(.), .)
      else map:entry(generate-id($causes($cause)[1]), $causes($cause)))
  }"/>
  <let name="one-of-many" value="function($nodes, $noun) {
    if (count($nodes) gt 1) then ' (the first of ' || count($nodes) || ' such ' || $noun || ')' else ''
  }"/>

  <!-- A name without case and spacing, then each way to drop one letter. Near names share one. -->
  <let name="spellings" value="function($text) {
    let $plain := lower-case(replace($text, '[\s_\-\[\]]', ''))
    return ($plain, if (string-length($plain) lt 4 or string-length($plain) gt 80) then () else
                    (1 to string-length($plain)) ! (substring($plain, 1, . - 1) || substring($plain, . + 1)))
  }"/>
  <let name="by-spelling" value="map:merge(for $kind in $class-kinds return map:entry($kind, $grouped(
    for $class in $classes[local-name() = $kind] return distinct-values($spellings(string($class/@Name))) ! map:entry(., $class))))"/>

  <!-- For a reference that names no class: a hint, 'did you mean "Pumps/Centrifugal"?', and that path again if no other is as near.
       Other digits mean other equipment, as in DN50 and DN80. -->
  <let name="near-miss" value="function($failed) { $nearest-class(string($failed), $kind-wanted(local-name($failed/..)), $file-of($failed), $failed/..) }"/>
  <let name="nearest-class" value="function($text, $kind, $file, $excepted) {
    let $names := $split-path($text)?names ! lower-case(normalize-space(.)),
        $alike := for $spelt in $by-spelling($kind) return $spellings(string($names[last()]))[map:contains($spelt, .)] ! array{$spelt(.)},
        $near := ($alike ! subsequence(?*, 1, 8))[not(. is $excepted)],
        $best := if (count($near/.) le 1) then $near else
          let $scores := $near ! count($names-of(.)[lower-case(.) = $names]) return index-of($scores, max($scores)) ! subsequence($near, ., 1)
    return $best[1] ! $path-to(., $file)[. != $text]
           ! map{'hint': 'did you mean ' || $quote(.) || '?', 'only': .[count($best/.) = 1][empty($alike[array:size(.) gt 8])]
                                                                    [replace(string($best[1]/@Name), '\D', '') = replace(string($names[last()]), '\D', '')]}
  }"/>
  <let name="did-you-mean" value="function($failed) { $near-miss($failed)?hint }"/>

  <!-- Where a path of several classes fails, in words. -->
  <let name="first-missing" value="function($failed) {
    if (not(contains(substring-after($failed, '/'), '/'))) then () else
    let $path := $split-path(string($failed)), $names := $path?names,
        $places := ($home-of($path, $file-of($failed))[. != 0] ! (., $reach(.)), $supplied-files),
        $found := (for $length in 1 to count($names) - 1
                   return $length[exists($places ! $by-path(.)($path-key(subsequence($names, 1, $length))))])[last()]
    return $found[count($names) gt 2] ! ('the path holds as far as ' || $quote($names[$found]) || ', which has no child ' || $quote($names[$found + 1]))
  }"/>

  <!-- The ID that a reference would name but for case, braces, hyphens or spaces, or nothing. -->
  <let name="plain-id" value="function($text) { lower-case(replace($text, '[\s{}\-]', '')) }"/>
  <let name="by-plain-id" value="map:merge($files ! map:entry(.,
    map:merge($instances-in(.) ! map:entry($plain-id(string(@ID)), string(@ID)))))"/>
  <let name="similar-id" value="function($failed) { $by-plain-id($file-of($failed))($plain-id(string($failed))) }"/>

  <!-- For an attribute that an object lacks: advice to rename one of nearly that name, or nothing. -->
  <let name="rename-to" value="function($object, $name) {
    let $near := $spellings($name)
    return $object[not(*:Attribute/@Name = $name)]/*:Attribute[$spellings(string(@Name)) = $near][1]
           ! ('rename the attribute ' || $quote(@Name) || ' to ' || $name)
  }"/>

  <let name="quoting-advice" value="function($address) {
    'remove the quotation marks around the address'[matches($address, '^\s*[&quot;''„“”‘’«].*[&quot;''“”‘’»]\s*$')]
  }"/>

  <!-- From entries of a key and a node: a map from the ID of each node that repeats a key to the first node with that key. -->
  <let name="firsts-of" value="function($entries) {
    let $alike := $grouped($entries)
    return map:merge(for $key in map:keys($alike) return tail($alike($key)) ! map:entry(generate-id(.), $alike($key)[1]))
  }"/>
</schema>
