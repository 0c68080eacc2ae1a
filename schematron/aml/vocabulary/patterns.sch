<?xml version="1.0" encoding="UTF-8"?>
<schema xmlns="http://purl.oclc.org/dsdl/schematron" xmlns:cc="urn:caexcheck:rules" queryBinding="xslt3">
  <title>The constraint aml-RegExp</title>

  <let name="pattern-of" value="function($constraint) {
    $constraint[@Name = 'aml-RegExp'][$file-of(.) = $aml-files]/*:UnknownType/*:Requirements[1][normalize-space()] ! string(.)
  }"/>

  <!--
    True for a pattern that uses only what .NET and XPath read alike: characters, \d, \s, \w, plain classes, groups,
    alternatives, anchors and quantifiers. Each is cut down to one letter in turn, and only letters may be left.
  -->
  <let name="is-plain-pattern" value="function($pattern) {
    let $unescaped := replace($pattern, '\\[dDsSwnrt\\.\^$|?*+(){}\[\]\-]', '~'),
        $ranges := tokenize(replace($unescaped, '[^\[]*\[([^\]]*)\]|[^\[]+$', '$1&#10;'), '\n')
                   ! (let $class := replace(replace(., '^\^', ''), '^-|-$', '') return
                      for $at in index-of(string-to-codepoints($class), 45) return substring($class, $at - 1, 3)),
        $atoms := replace($unescaped, '\[\^?[^\[\]\^][^\[\]]*\]', 'a'),
        $bare := fold-left(1 to 8, $atoms, function($text, $round) {
          replace(replace($text, '([^\\\[\]{}()|?*+\^$])([?*+]|\{[0-9]{1,3}(,[0-9]{0,3})?\})\??', '$1|'),
                  '\((\?:)?[^\\\[\]{}()?*+]*\)', 'a') })
    return string-length($pattern) le 500 and not(matches($bare, '[\\\[\]{}()?*+]')) and not(contains($unescaped, '--'))
           and (every $range in $ranges satisfies
                  matches($range, '^([a-z]-[a-z]|[A-Z]-[A-Z]|[0-9]-[0-9])$') and substring($range, 1, 1) le substring($range, 3))
           and (every $bounds in tokenize($unescaped, '\{')[position() gt 1] ! substring-before(., '}')[matches(., '^[0-9]+,[0-9]+$')]
                satisfies number(substring-before($bounds, ',')) le number(substring-after($bounds, ',')))
  }"/>

  <!-- For each plain pattern, the attributes whose values it constrains. A pattern of any other form is not judged. -->
  <let name="under-pattern" value="
    let $all := $grouped(
      for $attribute in $checked-files[exists($files ! $document(.)?node/descendant::*:Constraint ! $pattern-of(.))]
                        ! $document(.)?node/descendant::*[self::*:Attribute or self::*:AttributeType]
                          [exists($value-in-force(.))][not($is-foreign(.) or $is-deleted(.))]
      return $own-constraints($attribute) ! $pattern-of(.) ! map:entry(., $attribute))
    return map:merge(map:keys($all)[$is-plain-pattern(.)] ! map:entry(., $all(.)))"/>

  <!-- In .NET, \w takes "_" too, so a value has two readings. -->
  <let name="readings-under" value="function($value, $pattern) { string($value), translate($value, '_', 'a')[contains($pattern, '\w')] }"/>
  <let name="pattern-matches" value="map:merge(for $pattern in map:keys($under-pattern) return map:entry($pattern,
    $matches-of($under-pattern($pattern) ! $readings-under($value-in-force(.), $pattern), $pattern)))"/>

  <!-- Whether a value meets a pattern; nothing if that was not judged. -->
  <let name="meets-pattern" value="function($value, $pattern) {
    for $known in $pattern-matches($pattern)
    return let $readings := $readings-under($value, $pattern), $answers := $readings ! $known(.)
    return if ($answers = true()) then true() else if (count($answers) = count($readings)) then false() else ()
  }"/>

  <let name="breaks-pattern" cc:adds-to="constraint-judges" value="function($value, $constraint) {
    $pattern-of($constraint) ! $meets-pattern($value, .) = false()
  }"/>
  <let name="pattern-in-words" cc:adds-to="constraint-wordings" value="function($constraint) {
    $pattern-of($constraint) ! ('a match of ' || $quote(.))
  }"/>
</schema>
