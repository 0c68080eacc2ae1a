<?xml version="1.0" encoding="UTF-8"?>
<pattern xmlns="http://purl.oclc.org/dsdl/schematron" xmlns:cc="urn:caexcheck:rules" id="inheritance">
  <title>Inheritance</title>

  <!-- The class whose body holds an instance. -->
  <let name="container" value="function($node) { $node/ancestor::*[local-name() = $class-kinds][1] }"/>

  <!-- One instance for each reference. A short path also depends on the kind of the parent. -->
  <let name="one-of-each" value="function($instances) {
    map:merge($instances ! map:entry(string(@RefBaseSystemUnitPath || @RefBaseClassPath || local-name(..)), .))?*
  }"/>

  <!-- For each class, the classes that come with it: its base, and those of the instances that it holds. -->
  <let name="parts" value="map:merge(
    for $class in $classes[self::*:SystemUnitClass or self::*:InterfaceClass]
    return let $inside := if ($class/self::*:SystemUnitClass) then $class/*:InternalElement/descendant-or-self::*:InternalElement
                          else $class/*:ExternalInterface/descendant-or-self::*:ExternalInterface
    return map:entry(generate-id($class), distinct-values(
      ($bases(generate-id($class)), $one-of-each($inside[not($is-deleted(.) or $is-foreign(.))]) ! $class-of(.))
      ! generate-id(.))))"/>

  <!-- Classes that lead to no cycle of parts are peeled off, which in a sound library leaves none. -->
  <let name="entangled" value="
    let $wholes := $grouped(for $whole in map:keys($parts), $part in $parts($whole) return map:entry($part, $whole))
    return $until(
      map{'left': map:merge(map:keys($parts) ! map:entry(., count($parts(.)))), 'peel': map:keys($parts)[empty($parts(.))]},
      function($peeling) { empty($peeling?peel) },
      function($peeling) {
        let $touched := $peeling?peel ! $wholes(.),
            $counts := fold-left($touched, $peeling?left, function($open, $one) { map:put($open, $one, $open($one) - 1) })
        return map{'left': $counts, 'peel': distinct-values($touched)[$counts(.) = 0]}
      })?left"/>

  <rule context="*[local-name() = $open-kinds]//* | *[local-name() = $open-kinds]//@*"><p>Not CAEX content.</p></rule>

  <rule context="*:InterfaceClass | *:RoleClass | *:SystemUnitClass | *:AttributeType">
    <let name="base" value="$bases(generate-id(.))"/>

    <p>A class inherits from itself, directly or through others. It is reported on each class of the
      cycle, and not on classes that only derive from one.</p>
    <assert id="inheritance-cycle" role="error" cc:clause="A.2.8.4" cc:applies="exists($base)"
            cc:related="$base[not(. is $bases(generate-id(.)))]" cc:related-message="its base"
            test="not(map:contains($on-cycle, generate-id(.)))">
      <value-of select="$label(.)"/> inherits from
      itself<value-of select="if ($base is .) then '' else ', through ' || $quote($base/@Name)"/>
      <emph>Hint:</emph> remove or correct the base of one class in the cycle
    </assert>
  </rule>

  <rule context="*:SystemUnitClass//*:InternalElement[@RefBaseSystemUnitPath]
                 | *:InterfaceClass//*:ExternalInterface[@RefBaseClassPath]"
        cc:alike="if ($has-deletions or not(parent::*:InternalElement)) then generate-id()
                  else (generate-id(ancestor::*:SystemUnitClass[1]), string(@RefBaseSystemUnitPath))">
    <let name="holder" value="generate-id($container(.))"/>
    <let name="class" value="$class-of(.) ! generate-id(.)"/>

    <p>A class holds an instance of itself, at any remove. An instance is a copy of its class, so a tool
      that instantiates this class never finishes.</p>
    <assert id="class-contains-itself" role="warning" cc:clause="A.2.8.5" cc:applies="exists($class)"
            test="not($class ! $entangled(.) &gt; 0 and not($is-deleted(.)) and $reachable($class, $parts) = $holder)">
      <value-of select="$label($container(.))"/> contains itself, through <value-of select="$label(.)"/>
      <emph>Hint:</emph> give this instance another class, or none
    </assert>
  </rule>
</pattern>
