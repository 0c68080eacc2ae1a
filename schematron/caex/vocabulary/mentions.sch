<?xml version="1.0" encoding="UTF-8"?>
<schema xmlns="http://purl.oclc.org/dsdl/schematron" queryBinding="xslt3">
  <title>Where an ID may be named, in any spelling</title>

  <!-- All texts of the set, but for the IDs and the display names of CAEX objects. -->
  <let name="mentioning-texts" value="distinct-values($files ! $document(.)?node/descendant::* ! (
    if (self::*:AdditionalInformation or $is-foreign(.)) then @* else @*[not(name() = 'ID')][not(name() = 'Name') or ../self::*:Attribute],
    text()) ! lower-case(.))"/>

  <!-- The runs of letters and digits in a text; and each 32 hexadecimal digits in a row, which may be a UUID. -->
  <let name="words-of" value="function($text) { tokenize($text, '[^\p{L}\p{N}]+')[. != ''] }"/>
  <let name="uuids-in" value="function($text) {
    for $run in tokenize(replace($text, '[\-_]|%(7[bd]|2[0-9a-f])', ''), '[^0-9a-f]+')[string-length(.) ge 32 and string-length(.) le 1000]
    return (1 to string-length($run) - 31) ! substring($run, ., 32)
  }"/>
  <let name="mentioned-words" value="map:merge(distinct-values($mentioning-texts ! ($words-of(.), $uuids-in(.))) ! map:entry(., true()))"/>

  <!-- False only if no reference, value or text of the set can name an ID. -->
  <let name="may-be-mentioned" value="function($id) {
    let $words := ($uuid($id) ! translate(., '-', ''), $words-of(lower-case($id))[empty($uuid($id))])
    return every $word in $words satisfies map:contains($mentioned-words, $word)
  }"/>
</schema>
