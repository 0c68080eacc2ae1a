<?xml version="1.0" encoding="UTF-8"?>
<schema xmlns="http://purl.oclc.org/dsdl/schematron" queryBinding="xslt3">
  <title>Classes that hold instances of classes (A.2.8.5)</title>

  <!-- The class whose body holds an instance. -->
  <let name="class-holding" value="function($node) { $node/ancestor::*[local-name() = $class-kinds][1] }"/>

  <!-- The classes, with their bases, that the instances around a node were copied from. -->
  <let name="classes-around" value="function($node) {
    $lineage($node/ancestor::*[self::*:InternalElement or self::*:ExternalInterface or self::*:RoleRequirements] ! $class-of(.))
  }"/>

  <!-- One instance for each reference. A short path also depends on the kind of the parent. -->
  <let name="one-of-each" value="function($instances) {
    map:merge($instances ! map:entry(string(@RefBaseSystemUnitPath || @RefBaseClassPath || local-name(..)), .))?*
  }"/>

  <!-- For each class, the classes that come with it: its base, and those of the instances that it holds. -->
  <let name="class-parts" value="map:merge(
    for $class in $classes[self::*:SystemUnitClass or self::*:InterfaceClass]
    return let $inside := if ($class/self::*:SystemUnitClass) then $class/*:InternalElement/descendant-or-self::*:InternalElement
                          else $class/*:ExternalInterface/descendant-or-self::*:ExternalInterface
    return map:entry(generate-id($class), distinct-values(
      ($bases(generate-id($class)), $one-of-each($inside[not($is-deleted(.) or $is-foreign(.))]) ! $class-of(.))
      ! generate-id(.))))"/>

  <!-- Classes that lead to no cycle of parts are peeled off, which in a sound library leaves none. -->
  <let name="entangled" value="
    let $wholes := $grouped(for $whole in map:keys($class-parts), $part in $class-parts($whole) return map:entry($part, $whole))
    return $until(
      map{'left': map:merge(map:keys($class-parts) ! map:entry(., count($class-parts(.)))), 'peel': map:keys($class-parts)[empty($class-parts(.))]},
      function($peeling) { empty($peeling?peel) },
      function($peeling) {
        let $touched := $peeling?peel ! $wholes(.),
            $counts := fold-left($touched, $peeling?left, function($open, $one) { map:put($open, $one, $open($one) - 1) })
        return map{'left': $counts, 'peel': distinct-values($touched)[$counts(.) = 0]}
      })?left"/>

  <!-- True if making an instance of a class needs an instance of another, at any remove. -->
  <let name="brings-along" value="function($class, $other) {
    $class ! $entangled(generate-id(.)) > 0 and $reachable(generate-id($class), $class-parts) = generate-id($other)
  }"/>
</schema>
