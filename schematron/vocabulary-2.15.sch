<?xml version="1.0" encoding="UTF-8"?>
<!--
  The ways to name an instance that only CAEX 2.15 has. The variable is a map of two functions, whose
  results are those of resolve-id:
    master   for a mirror's reference that is a path, or "owner:interface"; nothing for any other
    partner  for a side of a link; in place of what is named, it has the owner and the name of the interface
  An owner is an ID or a path of names. A link's path may also start at or below the element that holds the link.
-->
<let xmlns="http://purl.oclc.org/dsdl/schematron" name="by-2.15" value="
  let $by-names := map:merge(if (not($is-2.15)) then () else for $n in $files return map:entry($n, $grouped(
        $document($n)?node ! descendant::*:InternalElement[not($is-foreign(.))]
        ! map:entry($path-key($names-of(.)), .))))
  return $by-names ! (let $instances := . return (

  let $by-path-of-names := function($owner-text, $owner-file, $starts) {
        let $route := $split-path($owner-text),
            $place := $home-of($route, $owner-file)[. != 0][$owner-text != ''],
            $bearers := (for $start in ('', $starts[empty($route?alias)]), $n in $place
                         return let $key := $path-key(($start[. != ''], $route?names))
                         return map{'all': ($instances($n)($key), $by-path($n)($key)[local-name() = $class-kinds])}
                        )[exists(?all)][1]?all
        return if (count($bearers) gt 1) then map{'status': 'ambiguous', 'path': $route}
               else $bearers ! map{'status': 'found', 'named': ., 'path': $route}
      },
      $partner-of := function($side-text, $side-file, $link-holder) {
        let $pieces := tokenize($side-text, ':'),
            $near := $link-holder ! (., parent::*) ! $path-key($names-of(.)),
            $readings := for $length in 1 to count($pieces) - 1
              return let $before := string-join(subsequence($pieces, 1, $length), ':'),
                         $after := string-join(subsequence($pieces, $length + 1), ':'),
                         $as-id := $resolve-id($before, $side-file),
                         $reading := if ($as-id?status != 'no-id') then $as-id
                                     else ($by-path-of-names($before, $side-file, $near), $as-id)[1]
              return map{'status': $reading?status, 'path': $reading?path, 'owner': $reading?named,
                         'interface': ($after, $after[starts-with(., '[')] ! $split-path(.)[?bracketed]?names)}
        return ($readings[exists(?owner)], $readings[?status != 'no-id'], map{'status': 'no-id'})[1]
      }
  return map{
    'partner': $partner-of,
    'master': function($master-text, $master-file, $mirror-kind) {
      let $route := $split-path($master-text),
          $in-hierarchy := $home-of($route, $master-file)[. != 0] ! $by-path(.)(string($route?names[1]))[self::*:InstanceHierarchy]
      return if ($mirror-kind = 'ExternalInterface')
      then (for $owned in $partner-of($master-text, $master-file, ())
            return ($owned?owner ! *:ExternalInterface[@Name = $owned?interface])[1] ! map:put($owned, 'named', .))
      else ($by-path-of-names($master-text, $master-file, ())[not(?named ! local-name() = $class-kinds)]
              [exists($in-hierarchy) or ?status = 'found'],
            map{'status': 'no-id', 'path': $route, 'by-path': true()}[exists($in-hierarchy) and count($route?names) gt 1])[1]
    }}))"/>
