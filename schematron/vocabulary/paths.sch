<?xml version="1.0" encoding="UTF-8"?>
<schema xmlns="http://purl.oclc.org/dsdl/schematron" queryBinding="xslt3">
  <title>What a path names (A.2.9)</title>

  <!-- For each file: libraries and classes by their names; and those that need brackets, by the path without them. -->
  <let name="by-path" value="map:merge(for $n in $files return map:entry($n, $grouped((
    ($libraries-in($n), $classes-in($n)) ! map:entry($path-key($names-of(.)), .),
    for $slipped in $libraries-in($n)[ends-with(@Name, 'EC62424AttributeLib')] ! (., *:AttributeType)
    return $other-spelling($path-key($names-of($slipped))) ! map:entry(., $slipped)))))"/>
  <let name="by-unescaped-path" value="map:merge($files ! map:entry(., $grouped(
    $classes-in(.)[some $name in $names-of(.) satisfies matches($name, '[/@]|^\[')]
    ! map:entry(string-join($names-of(.), '/'), .))))"/>
  <let name="has-names-with-separators" value="exists($by-unescaped-path?*[map:size(.) gt 0])"/>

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
  <let name="resolve-path" value="function($text, $file, $kind) {
    let $path := $split-path($text),
        $home := $home-of($path, $file)[. != 0],
        $library := string($path?names[1]),
        $near := $home ! (if (exists($by-path(.)($path-key($path?names)))) then . else (., $reach(.))),
        $holding := $near[exists($by-path(.)($library)[not(self::*:InstanceHierarchy)])],
        $searched := if (exists($holding) or empty($home)) then $holding
                     else $supplied-files[map:contains($by-path(.), $library)],
        $named := $searched ! $by-path(.)($path-key($path?names)),
        $target := $named[local-name() = $kind][1]
    return map:put(
      if (exists($target)) then map{'target': $target, 'status':
        if (not($path?bracketed) and contains($path?written, '@')) then 'unescaped'
        else if ($file-of($target) = $home or empty($holding)) then 'found' else 'alias-omitted'}
      else
        let $readings := if (not($has-names-with-separators)) then () else (
              ($file, $reach($file), $supplied-files) ! $by-unescaped-path(.)($text),
              for $at in 1 to count(tokenize($text, '@')) - 1
              return let $before := string-join(subsequence(tokenize($text, '@'), 1, $at), '@')
              return $aliases($file)($before)[. != 0]
                     ! $by-unescaped-path(.)(substring($text, string-length($before) + 2))
            )[local-name() = $kind],
            $unescaped := $readings[1],
            $member := if ((empty($searched) and empty($near ! $by-path(.)($library)))
                           or (count($path?names) le 2 and empty($home ! $by-path(.)($library)[self::*:InstanceHierarchy]))) then () else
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
        return if (exists($unescaped)) then map{'status': 'unescaped', 'target': $unescaped, 'ambiguous': count($readings/.) gt 1}
        else if (count($path?names) gt 1 and exists(($named, $member)))
        then map{'status': 'wrong-kind', 'named': ($named, $member)[1]}
        else if (exists($fault)) then map{'status': 'syntax', 'fault': $fault}
        else if (empty($home-of($path, $file))) then map{'status': 'alias-undeclared'}
        else if (empty($home)) then map{'status': 'unread'}
        else if (empty($searched) and count($path?names) gt 1 and $home = $unsure-files) then map{'status': 'unread'}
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
</schema>
