<?xml version="1.0" encoding="UTF-8"?>
<schema xmlns="http://purl.oclc.org/dsdl/schematron" queryBinding="xslt3">
  <title>Links (A.2.6.3)</title>

  <!--
    What one side of an InternalLink comes to (A.2.6.3): see resolve-id. In CAEX 2.15 a side is "owner:interface",
    and the result also has the owner. An interface that the owner only has from its class or role is "inherited",
    not "named". The status is then also no-interface, or unknown if a class is not at hand.
  -->
  <let name="resolve-side" value="function($side as node()?) {
    if (not(normalize-space($side))) then ()
    else if ($is-2.15) then $owned-sides(generate-id($side/..) || name($side))
    else $resolve-id(string($side), $file-of($side))
  }"/>
  <let name="owned-sides" value="map:merge(
    for $side in $files[$is-2.15] ! $document(.)?node/descendant::*:InternalLink ! (@RefPartnerSideA, @RefPartnerSideB)[normalize-space()]
    return map:entry(generate-id($side/..) || name($side),
      let $owned := $resolve-owner(string($side), $file-of($side), $side/../..),
          $bearer := $owned?owner ! ($master-of(.), .)[1],
          $playing := $bearer ! (., *:RoleRequirements, *:SupportedRoleClass, $lineage($class-of(.)) ! *:SupportedRoleClass),
          $own := $interface-named($bearer, $owned?interface),
          $inherited := if (exists($own)) then () else
            $surviving($playing ! $lineage($class-of(.)) ! *:ExternalInterface[@Name = $owned?interface])[1]
      return if (empty($bearer)) then $owned
      else if (exists($own)) then map:put($owned, 'named', $own)
      else if (exists($inherited)) then map:put($owned, 'inherited', $inherited)
      else map:put($owned, 'status', if (exists($playing[not($is-complete(.))])) then 'unknown' else 'no-interface')))"/>
  <!-- By an owner and a name or an ID: its own interfaces of that name or ID, and then those of its RoleRequirements. -->
  <let name="interfaces-called" value="$grouped(
    for $owner in $files ! $document(.)?node/descendant::*[*:ExternalInterface or *:RoleRequirements],
        $interface in ($owner/*:ExternalInterface, $owner/*:RoleRequirements/*:ExternalInterface)
    return distinct-values($interface/(@ID, @Name)) ! map:entry(generate-id($owner) || ' ' || ., $interface))"/>
  <let name="partner" value="function($side) { $resolve-side($side)?named[self::*:ExternalInterface] }"/>

  <!--
    The owner and the interface that "owner:interface" names in CAEX 3.0. An ID may hold colons, so every split is tried.
    Under "only" is the side as CAEX 3.0 writes it, if there is no doubt which interface is meant.
  -->
  <let name="legacy-partner" value="function($side) {
    let $pieces := tokenize(string($side), ':'), $file := $file-of($side),
        $readings := for $length in 1 to count($pieces) - 1
          return let $owned := $resolve-id(string-join(subsequence($pieces, 1, $length), ':'), $file),
                     $name := $split-path(string-join(subsequence($pieces, $length + 1), ':'))
                              ! (if (?bracketed) then ?names else string-join((?alias, ?written), '@'))
          return $owned?named ! map{'owner': ., 'is-sure': $owned?status = 'found', 'alias': $owned?path?alias,
                                    'fitting': for $owner in . return $name ! $interfaces-called(generate-id($owner) || ' ' || .)}
    return for $first in $readings[1] return
      let $written := $first?fitting[1] ! string-join(($first?alias, string(@ID)), '@')
      return map{'owner': $first?owner, 'interface': $first?fitting[1],
                 'only': $written[$first?is-sure and count($readings?fitting) = 1][$resolve-id(., $file)?named is $first?fitting[1]]}
  }"/>

  <!-- The InternalElement or class that an interface belongs to. -->
  <let name="owner-of" value="function($node) {
    $node ! ancestor::*[not(self::*:ExternalInterface or self::*:RoleRequirements)][1]
  }"/>

  <!-- What any reference comes to: a side of a link, a path to a class, or the master of a mirror. What is deleted needs no target. -->
  <let name="outcome-of" value="function($reference as node()?) {
    let $outcome := if ($reference/parent::*:InternalLink) then $resolve-side($reference) else $resolve($reference)
    return if ($is-deleted($reference) and not($outcome?status = ('syntax', 'unescaped')))
           then map{'status': 'deleted', 'mirror': $outcome?mirror} else $outcome
  }"/>
</schema>
