<?xml version="1.0" encoding="UTF-8"?>
<schema xmlns="http://purl.oclc.org/dsdl/schematron" queryBinding="xslt3">
  <title>The built-in types of XML Schema, and their values</title>

  <!-- The built-in types of XSD 1.0 and 1.1, each with the family that decides its form and order. -->
  <let name="data-types" value="map:merge((
    ('string', 'normalizedString', 'token', 'anyURI', 'anyType', 'anySimpleType', 'anyAtomicType') ! map:entry(., 'text'),
    ('integer', 'long', 'int', 'short', 'byte', 'unsignedLong', 'unsignedInt', 'unsignedShort', 'unsignedByte',
     'positiveInteger', 'nonNegativeInteger', 'negativeInteger', 'nonPositiveInteger') ! map:entry(., 'integer'),
    ('float', 'double') ! map:entry(., 'floating'),
    ('duration', 'dayTimeDuration', 'yearMonthDuration') ! map:entry(., 'duration'),
    ('dateTime', 'dateTimeStamp', 'date', 'time', 'gYearMonth', 'gYear', 'gMonthDay', 'gMonth', 'gDay')
      ! map:entry(., 'calendar'),
    ('NCName', 'ID', 'IDREF', 'ENTITY') ! map:entry(., 'NCName'),
    ('IDREFS', 'ENTITIES') ! map:entry(., 'NCNames'),
    ('QName', 'NOTATION') ! map:entry(., 'QName'),
    ('decimal', 'boolean', 'hexBinary', 'base64Binary', 'language', 'Name', 'NMTOKEN', 'NMTOKENS') ! map:entry(., .)))"/>
  <let name="integer-minimum" value="map{
    'long': -9223372036854775808, 'int': -2147483648, 'short': -32768, 'byte': -128, 'unsignedLong': 0,
    'unsignedInt': 0, 'unsignedShort': 0, 'unsignedByte': 0, 'positiveInteger': 1, 'nonNegativeInteger': 0}"/>
  <let name="integer-maximum" value="map{
    'long': 9223372036854775807, 'int': 2147483647, 'short': 32767, 'byte': 127,
    'unsignedLong': 18446744073709551615, 'unsignedInt': 4294967295, 'unsignedShort': 65535, 'unsignedByte': 255,
    'negativeInteger': -1, 'nonPositiveInteger': 0}"/>
  <let name="calendar-forms" value="
    let $year := '-?([1-9][0-9]{3,}|0[0-9]{3})', $month := '(0[1-9]|1[0-2])', $day := '(0[1-9]|[12][0-9]|3[01])',
        $date := $year || '-' || $month || '-' || $day,
        $time := '(([01][0-9]|2[0-3]):[0-5][0-9]:[0-5][0-9](\.[0-9]+)?|24:00:00(\.0+)?)',
        $zone := '(Z|[+\-]((0[0-9]|1[0-3]):[0-5][0-9]|14:00))'
    return map{'dateTime': $date || 'T' || $time || $zone || '?', 'dateTimeStamp': $date || 'T' || $time || $zone,
               'date': $date || $zone || '?', 'time': $time || $zone || '?',
               'gYearMonth': $year || '-' || $month || $zone || '?', 'gYear': $year || $zone || '?',
               'gMonthDay': '--' || $month || '-' || $day || $zone || '?',
               'gMonth': '--' || $month || $zone || '?', 'gDay': '---' || $day || $zone || '?'}"/>

  <!-- Reading a number takes the square of its length. These two serve for long ones. An integer, cut to 30 digits that count: -->
  <let name="shortened" value="function($number) { '-'[starts-with($number, '-')] || '0' || substring($digits-of($number)[1], 1, 30) }"/>
  <!-- The digits of a decimal before its point and behind it, without the zeros that say nothing. -->
  <let name="digits-of" value="function($number) {
    let $parts := tokenize(translate($number, '+-', ''), '\.')
    return (replace(string($parts[1]), '^0+', ''), $backwards(replace($backwards(string($parts[2])), '^0+', '')))
  }"/>
  <let name="backwards" value="function($text) { codepoints-to-string(reverse(string-to-codepoints($text))) }"/>
  <!-- For two decimals, two small numbers that are in the same order. -->
  <let name="small-stand-ins" value="function($numbers) {
    let $a := $digits-of($numbers[1]), $b := $digits-of($numbers[2]),
        $excess := (string-length($a[1]) - string-length($b[1]), compare(string-join($a), string-join($b)), 0)[. != 0 or position() = 3][1],
        $signs := for $n in (1, 2) return if (not(matches($numbers[$n], '[1-9]'))) then 0 else if (starts-with($numbers[$n], '-')) then -1 else 1
    return ($signs[1] * (if ($excess gt 0) then 2 else 1), $signs[2] * (if ($excess lt 0) then 2 else 1))
  }"/>

  <!-- True if a text is in the lexical space of a type. Patterns, since engines cast too freely. -->
  <let name="fits" value="function($text, $type) {
    if ($type eq 'string') then true() else
    let $family := string($data-types($type)), $v := normalize-space($text)
    return if ($family = 'text') then true()
    else if ($family = 'boolean') then $v = ('true', 'false', '1', '0')
    else if ($family = 'integer') then
      (if (matches($v, '^[+\-]?[0-9]+$'))
       then (let $number := xs:decimal(if (string-length($v) le 100) then $v else $shortened($v))
             return not($number &lt; $integer-minimum($type) or $number &gt; $integer-maximum($type)))
       else false())
    else if ($family = 'decimal') then matches($v, '^[+\-]?([0-9]+(\.[0-9]*)?|\.[0-9]+)$')
    else if ($family = 'floating') then matches($v, '^([+\-]?(([0-9]+(\.[0-9]*)?|\.[0-9]+)([eE][+\-]?[0-9]+)?|INF)|NaN)$')
    else if ($family = 'calendar') then
      matches($v, '^' || $calendar-forms($type) || '$')
      and not(matches($v, '^-?[0-9]*-(02-3|(04|06|09|11)-31)'))
      and (not(matches($v, '^-?[0-9]+-02-29'))
           or matches($v, '^-?[0-9]*(0[48]|[2468][048]|[13579][26]|([02468][048]|[13579][26])00)-02-29'))
    else if ($family = 'duration') then
      matches($v, '^-?P([0-9]+Y)?([0-9]+M)?([0-9]+D)?(T([0-9]+H)?([0-9]+M)?(([0-9]+(\.[0-9]*)?|\.[0-9]+)S)?)?$')
      and not(matches($v, '[PT]$'))
      and not($type = 'dayTimeDuration' and matches($v, '^[^T]*[YM]'))
      and not($type = 'yearMonthDuration' and matches($v, '[DT]'))
    else if ($family = 'hexBinary') then string-length($v) mod 2 = 0 and not(matches($v, '[^0-9a-fA-F]'))
    else if ($family = 'base64Binary') then
      (let $packed := translate($v, ' ', '')
       return string-length($packed) mod 4 = 0
              and not(matches(replace($packed, '([AEIMQUYcgkosw048]=|[AQgw]==)$', ''), '[^A-Za-z0-9+/]')))
    else if ($family = 'language') then matches($v, '^[a-zA-Z]{1,8}(-[a-zA-Z0-9]{1,8})*$')
    else if ($family = 'NMTOKENS') then (every $token in tokenize($v) satisfies matches($token, '^\c+$'))
    else if ($family = 'NMTOKEN') then matches($v, '^\c+$')
    else if ($family = 'Name') then matches($v, '^\i\c*$')
    else (every $token in (if ($family = 'NCNames') then tokenize($v)
                           else if ($family = 'QName' and count(tokenize($v, ':')) = 2) then tokenize($v, ':')
                           else $v)
          satisfies matches($token, '^\i\c*$') and not(contains($token, ':')))
  }"/>

  <!--
    Compares two texts as values of a type: -1, 0 or 1; nothing if they have no order. Texts of an
    unordered type are compared as numbers if both are numbers, as in Figure A.27.
  -->
  <let name="order" value="function($left, $right, $type) {
    let $texts := (normalize-space($left), normalize-space($right)),
        $family := $data-types($type),
        $pair :=
          if ($family = 'calendar') then
            (if (count($texts[matches(., '(Z|[+\-][0-9]{2}:[0-9]{2})$')]) = 1) then ()
             else if ($type = 'date') then $texts[. castable as xs:date] ! xs:date(.)
             else if ($type = 'time') then $texts[. castable as xs:time] ! xs:time(.)
             else if (starts-with($type, 'g')) then ($texts[$fits(., $type)] ! $as-date(., $type))[. castable as xs:date] ! xs:date(.)
             else $texts[. castable as xs:dateTime] ! xs:dateTime(.))
          else if ($family = 'duration') then
            (if (every $t in $texts satisfies $t castable as xs:dayTimeDuration) then $texts ! xs:dayTimeDuration(.)
             else $texts[. castable as xs:yearMonthDuration] ! xs:yearMonthDuration(.))
          else if ($family = 'boolean') then $texts[$fits(., 'boolean')] ! number(. = ('true', '1'))
          else if ($family != 'floating' and (every $t in $texts satisfies $fits($t, 'decimal')))
          then (if (exists($texts[string-length(.) gt 100])) then $small-stand-ins($texts) else $texts ! xs:decimal(.))
          else $texts[. != 'NaN' and $fits(., 'double')] ! replace(., '^\+', '')
               ! (if ($type = 'float') then xs:float(.) else xs:double(.))
    return if (count($pair) != 2) then () else if ($pair[1] lt $pair[2]) then -1 else if ($pair[1] gt $pair[2]) then 1 else 0
  }"/>

  <!-- The first day of a partial date, such as a gYearMonth. One without a year is taken in a leap year. -->
  <let name="as-date" value="function($text, $type) {
    let $bare := replace($text, '(Z|[+\-][0-9]{2}:[0-9]{2})$', '')
    return map{'gYear': $bare || '-01-01', 'gYearMonth': $bare || '-01', 'gMonth': '1972' || substring($bare, 2) || '-01',
               'gMonthDay': '1972' || substring($bare, 2), 'gDay': '1972-12' || substring($bare, 3)}($type)
           || substring($text, string-length($bare) + 1)
  }"/>

  <!-- A text as a whole number from 0, or as any number; nothing if it is none. -->
  <let name="as-whole" value="function($text) { $text[matches(., '^\+?[0-9]{1,18}$')] ! xs:integer(.) }"/>
  <let name="as-number" value="function($text) { $text[matches(., '^[+\-]?\.?[0-9]') and $fits(., 'double')] ! number(.) }"/>
</schema>
