<?xml version="1.0" encoding="UTF-8"?>
<schema xmlns="http://purl.oclc.org/dsdl/schematron" queryBinding="xslt3">
  <title>Patterns that come from a file</title>

  <!-- Whether a text matches a pattern. caexcheck puts a function here that gives nothing if telling takes too long. -->
  <let name="try-match" value="function($text, $pattern) { matches($text, $pattern) }"/>

  <!--
    A map from each of some texts to whether it matches a pattern. The short ones go first. Once the pattern is given up
    on one, that text and the longer ones are left out. A search from each of very many places is given up untried.
  -->
  <let name="matches-of" value="function($texts, $pattern) {
    fold-left(sort(distinct-values($texts), (), function($text) { string-length($text) }), map{'known': map{}},
      function($so-far, $text) {
        let $answer := if ($so-far?given-up or (string-length($text) gt 2000 and not(starts-with($pattern, '^')))) then ()
                       else $try-match($text, $pattern)
        return if (empty($answer)) then map{'known': $so-far?known, 'given-up': true()}
               else map{'known': map:put($so-far?known, $text, $answer)}
      })?known
  }"/>
</schema>
