<?xml version="1.0" encoding="UTF-8"?>
<schema xmlns="http://purl.oclc.org/dsdl/schematron" queryBinding="xslt3">
  <title>Inheritance (A.2.8.4)</title>

  <let name="bases" value="map:merge(
    for $class in $classes, $stated in $reference-of($class)
    return ($or-short-path($resolve-path(string($stated), $file-of($class), local-name($class)), $class)?target,
            $as-meant($split-path(string($stated))) ! $resolve-path(., $file-of($class), local-name($class))[?status = 'found']?target)[1]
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
</schema>
