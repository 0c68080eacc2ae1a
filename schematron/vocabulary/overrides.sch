<?xml version="1.0" encoding="UTF-8"?>
<schema xmlns="http://purl.oclc.org/dsdl/schematron" queryBinding="xslt3">
  <title>What a derived class redefines (A.2.8.4)</title>

  <!--
    For each interface, element or role inside a derived class, those of its bases that it redefines, nearest first. Instances
    have no identifying name, so one counts only if it is alone with its name on both sides, and has no other class.
  -->
  <let name="redefinitions" value="map:merge($until(
    map{'all': (), 'new': for $class in $classes[exists($bases(generate-id(.)))][exists($members-of(.))]
                          return map{'own': $class, 'inherited': tail($lineage($class))}},
    function($level) { empty($level?new) },
    function($level) {
      let $new := for $pair in $level?new,
                      $theirs in $grouped($pair?inherited ! $members-of(.) ! map:entry($member-key(.), .)),
                      $ours in $grouped($pair?own ! $members-of(.) ! map:entry($member-key(.), .)),
                      $key in map:keys($ours)[count($ours(.)) = 1][map:contains($theirs, .)]
                  return map{'own': $ours($key), 'inherited': $surviving($theirs($key))}
                         [count($theirs($key)) = count($theirs($key)/..) and (empty(?own/@Name) or not($reference-of(?own) != $reference-of(?inherited)))]
      return map{'all': ($level?all, $new), 'new': $new}
    })?all ! map:entry(generate-id(?own), ?inherited))"/>
  <let name="members-of" value="function($holder) { $holder/(*:ExternalInterface, *:InternalElement, *:RoleRequirements, *:SupportedRoleClass) }"/>
  <!-- What a member shares with one that it redefines: its kind and its name. A role has no name, and is known by its class. -->
  <let name="member-key" value="function($member) {
    local-name($member) || (if ($member/@Name) then $member/@Name else ($class-of($member) ! generate-id(.), $reference-of($member))[1])
  }"/>

  <!-- What hands members down to a class, or to a member that it redefines, nearest first. -->
  <let name="inherited-holders" value="function($holder) {
    $holder ! (if (local-name() = $class-kinds) then tail($lineage(.)) else $redefinitions(generate-id(.)))
  }"/>
  <!-- The members that such a holder inherits, and neither redefines nor deletes. $of gives those of one holder. -->
  <let name="inherited-members" value="function($holder, $of) {
    let $above := $inherited-holders($holder)
    return for $at in 1 to count($above) return
      let $nearer := ($holder, subsequence($above, 1, $at - 1)) ! $of(.) ! $member-key(.)
      return $of($above[$at])[not(@ChangeMode = 'delete' or $member-key(.) = $nearer)]
  }"/>

  <!--
    For each class, by name, the attributes that it has and inherits, nearest first. One that differs from a nearer one
    only in its values says nothing more, and is left out.
  -->
  <let name="heritage" value="fold-left(sort($classes, (), function($class) { count($lineage($class)) }), map{}, function($known, $class) {
    map:put($known, generate-id($class), fold-left($class/*:Attribute,
      head((subsequence($lineage($class), 2, 1) ! $known(generate-id(.)), map{})),
      function($by-name, $attribute) {
        let $earlier := $by-name(string($attribute/@Name)), $form := $earlier[1] ! $form-of($attribute)
        return map:put($by-name, string($attribute/@Name), ($attribute, $earlier[$form-of(.) != $form]))
      }))
  })"/>
  <let name="form-of" value="function($attribute) {
    string-join($attribute/descendant-or-self::* ! (local-name(), count(*), @* ! (name(), string(.)),
      if (self::*:Value or self::*:DefaultValue) then string(normalize-space() = '') else text() ! normalize-space()), '&#xFDD0;')
  }"/>

  <!-- The definitions that an attribute, or an attribute type, overrides in the bases of the class around it. -->
  <let name="overridden" value="function($attribute) {
    let $holder := $holder-of($attribute), $names := $attribute-path($attribute)
    return if (not(local-name($holder) = $class-kinds)) then $attributes-at($redefinitions(generate-id($holder)), $names)
           else if (empty($names)) then tail($lineage($holder))
           else $attributes-at(
             $surviving(subsequence($lineage($holder), 2, 1) ! $heritage(generate-id(.))($names[1]))
             ! (., $lineage(@RefAttributeType/.. ! $class-of(.))), tail($names))
  }"/>

  <!-- True for a value in a derived class, in an attribute of that class or of a member that it redefines. -->
  <let name="may-override" value="function($value as element()) {
    let $holder := generate-id($value/ancestor::*[not(self::*:Attribute)][1])
    return map:contains($bases, $holder) or map:contains($redefinitions, $holder)
  }"/>
</schema>
