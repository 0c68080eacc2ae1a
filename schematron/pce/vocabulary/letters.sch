<?xml version="1.0" encoding="UTF-8"?>
<schema xmlns="http://purl.oclc.org/dsdl/schematron" queryBinding="xslt3">
  <title>Letters, and the functions outside the bubble (6.3.4, 6.3.8)</title>

  <let name="letters" value="function($text) { string-to-codepoints($text) ! codepoints-to-string(.) }"/>

  <!-- A function in the sequence of Table 4. Letters without a rank stay behind the one that they follow. -->
  <let name="in-sequence" value="function($text) {
    let $groups := tokenize(replace($text, '([FDYXC])', '/$1'), '/')
    return string-join(($groups[1], for $rank in $letters($ranked-letters) return tail($groups)[starts-with(., $rank)]))
  }"/>

  <!-- The letters inside a request's bubble that belong outside (6.3.4.3). -->
  <let name="belonging-outside" value="function($request) {
    $letters($request?function)[matches($request?category, '^[A-Z]$')]
    [contains(if ($request?category = ('N', 'Y')) then 'AHLO' else 'AHLOSZ', .)]
  }"/>

  <let name="is-legal-function" value="function($category, $function) {
    if ($category = 'U') then translate($function, $control-letters, '') = ''
    else translate($function, $inside-letters || 'SZ'[$category = ('N', 'Y')], '') = '' and $function = $in-sequence($function)
  }"/>

  <!-- True for a well-formed function outside the bubble, such as AH. -->
  <let name="is-limit" value="function($text) { matches($text, $limit-form) }"/>

  <!-- The interface classes of 7.5.2 b, and those among them that meet the process. -->
  <let name="standard-classes" value="('SignalSink', 'SignalSource', 'AlarmSource', 'IndicationSource', $process-classes)"/>
  <let name="process-classes" value="('SensorSink', 'FinalControllingEquipmentSource')"/>

  <!-- True for an output that is named by its request's letters and a limit, as LSH. -->
  <let name="is-tagged" value="function($interface, $category, $function) {
    let $name := string($interface/@Name)
    return $category != '' and starts-with($name, $category) and not($is-limit($name))
           and ($is-limit(substring-after($name, $category)) or $is-limit(substring-after($name, $category || $function)))
           and not($class-names($interface) = 'SignalSink')
  }"/>

  <!--
    True for an interface that came with the class of an element, or with a role other than its request roles. One that is
    named like a limit and has a fitting standard class serves the request all the same, and so does any input.
  -->
  <let name="serves-another" value="function($interface, $element, $request-roles) {
    let $holder := $interface/.., $name := string($interface/@Name), $standard := $class-names($interface)[. = $standard-classes]
    return (if ($holder is $element)
            then $name = ($lineage($class-of($element)), $element/(*:RoleRequirements except $request-roles) ! (., $lineage($class-of(.))))
                         /*:ExternalInterface/@Name
                 or (not($is-complete($element)) and empty($reference-of($interface)))
            else empty($holder intersect ($request-roles, $request-roles ! $lineage($class-of(.)))))
           and (empty($standard) or (matches($name, '^[OASZHL]+$') and not($is-limit($name) and $standard = ($classes-due($name), 'SignalSink'))))
  }"/>

  <!--
    True for an interface that stands for a function outside the bubble, well-formed or not. An input may have any name,
    a process connection any without a level, and an output the request's own letters (Figure D.9). An ill-formed name,
    such as that of a terminal L, is meant as a function only with a standard class or, without any, in a role or with a level.
  -->
  <let name="stands-outside" value="function($interface, $category, $function) {
    let $name := string($interface/@Name), $classes-named := $class-names($interface)
    return if (not(matches($name, '^[OASZHL]+$')) or $classes-named = 'SignalSink') then false()
           else if (not($is-limit($name) or $classes-named = $standard-classes)
                    and (exists($classes-named) or ($interface/parent::*:InternalElement and not(matches($name, '[OASZ].*[HL]|[HL].*[OASZ]')))))
           then false()
           else if ($classes-named = $process-classes) then matches($name, '^[OASZ]+[HL]+$') and $name != $category || $function
           else not($name = ($category || $function, $category, $function))
                or (matches($name, '^[OASZ]') and $classes-named = ('AlarmSource', 'IndicationSource'))
  }"/>

  <!-- The interface classes that the letters of a function call for (7.5.2 h). -->
  <let name="classes-due" value="function($function) {
    distinct-values($letters($function) ! map{'A': 'AlarmSource', 'S': 'SignalSource', 'Z': 'SignalSource',
                                              'O': 'IndicationSource', 'I': 'IndicationSource'}(.))
  }"/>
</schema>
