<?xml version="1.0" encoding="UTF-8"?>
<schema xmlns="http://purl.oclc.org/dsdl/schematron" queryBinding="xslt3">
  <title>The addresses of modules and tags. A place is counted in bits</title>

  <let name="directions" value="('input', 'output')"/>
  <let name="address-entries" value="function($item) {
    $apc-attributes($item, 'Address')[1]/*:Attribute[not(@ChangeMode = 'delete')][descendant-or-self::*:Attribute[$has-value(.)]]
  }"/>

  <!-- A record for each address range with a length: its item, direction, first place, and the place after its last. -->
  <let name="address-ranges" value="
    for $item in $apc-objects($item-roles), $entry in $address-entries($item), $io in $apc-word($entry, 'IoType')[. = $directions],
        $byte in $as-whole($apc-value($entry, 'StartAddress')), $length in $as-whole($apc-value($entry, 'Length'))[. gt 0]
    return let $offset := $as-whole($apc-value($entry, 'BitOffset')), $from := 8 * $byte + ($offset, 0)[1]
    return map{'object': $item, 'entry': $entry, 'io': $io, 'from': $from, 'to': $from + $length,
               'packed': empty($offset) and $length mod 8 != 0}"/>
  <let name="ranges-of-items" value="
    let $all := array{$address-ranges},
        $places := $grouped(for $at in 1 to array:size($all) return map:entry(generate-id($all($at)?object) || $all($at)?io, $at))
    return map:merge(for $key in map:keys($places) return map:entry($key, $places($key) ! $all(.)))"/>

  <!-- A LogicalAddress such as %IW64 or 0.3, taken apart; nothing if it has another form. -->
  <let name="tag-addresses" value="
    let $form := '^%?([IEQAM]?)([XBWDL]?)([0-9]{1,15})(\.([0-9]{1,3}))?(:P)?$'
    return map:merge(for $tag in $apc-objects('Tag'), $text in ($apc-value($tag, 'LogicalAddress') ! upper-case(.))[matches(., $form)] return
      let $parts := tokenize(replace($text, $form, '$1,$2,$3,$5,'), ','), $bit := $as-whole($parts[4])
      return map:entry(generate-id($tag),
        map{'area': $parts[1], 'width': $parts[2], 'bit': $bit, 'from': 8 * xs:integer($parts[3]) + ($bit, 0)[1]}))"/>
  <let name="tag-address" value="function($tag) { $tag ! $tag-addresses(generate-id(.)) }"/>

  <!-- Whether a tag is an input or an output, by its IoType and by the letter of its address. -->
  <let name="directions-of" value="function($tag) {
    distinct-values(($apc-word($tag, 'IoType')[. = $directions],
      $apc-word($tag, 'LogicalAddress') ! ('input'[matches($apc-word($tag, 'LogicalAddress'), '^%?[ie]([xbwdl]?[0-9]|$)')],
                                           'output'[matches($apc-word($tag, 'LogicalAddress'), '^%?[qa]([xbwdl]?[0-9]|$)')])))
  }"/>
  <let name="widths-of-types" value="map:merge((map:entry('bool', 1), ('byte', 'sint', 'usint', 'char') ! map:entry(., 8),
    ('word', 'int', 'uint') ! map:entry(., 16), ('dword', 'dint', 'udint', 'real', 'time') ! map:entry(., 32),
    ('lword', 'lint', 'ulint', 'lreal') ! map:entry(., 64)))"/>
  <let name="width-of" value="function($tag) { $apc-word($tag, 'DataType') ! $widths-of-types(.) }"/>

  <!--
    The ranges and tags of each controller and direction are put in the order of their places. For the entry of a range, or a
    tag, this gives earlier ranges that it starts in: the one that reaches furthest, and the last one.
  -->
  <let name="ranges-around" value="
    let $tags := for $tag in $apc-objects('Tag'), $address in $tag-address($tag), $io in $directions-of($tag)[1]
                 return map{'object': $tag, 'entry': $tag, 'io': $io, 'from': $address?from, 'to': 0},
        $all := array{$address-ranges, $tags},
        $images := $grouped(for $at in 1 to array:size($all) return $controller-of($all($at)?object) ! map:entry(generate-id(.) || $all($at)?io, $at))
    return map:merge(for $image in map:keys($images) return fold-left(
      sort($images($image) ! $all(.), (), function($one) { 2 * $one?from + (if ($one?to = 0) then 1 else 0) }),
      map{'furthest': map{'to': 0}, 'last': map{'to': 0}, 'found': map{}},
      function($so-far, $one) {
        map{'furthest': if ($one?to gt $so-far?furthest?to) then $one else $so-far?furthest,
            'last': if ($one?to gt 0) then $one else $so-far?last,
            'found': if ($one?from lt $so-far?furthest?to)
                     then map:put($so-far?found, generate-id($one?object) || generate-id($one?entry), ($so-far?furthest, $so-far?last[$one?from lt ?to]))
                     else $so-far?found}
      })?found)"/>
  <let name="range-around" value="function($object, $entry) { $ranges-around(generate-id($object) || generate-id($entry)) }"/>

  <let name="place-in-words" value="function($place) { ($place idiv 8) || '.' || ($place mod 8) }"/>
  <let name="range-in-words" value="function($range) {
    $range ! (?io || 's ' || $place-in-words(?from) || ' to ' || $place-in-words(?to - 1))
  }"/>
</schema>
