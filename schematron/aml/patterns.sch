<?xml version="1.0" encoding="UTF-8"?>
<!-- A $word that this file does not define is in the folder "vocabulary" beside it, or in the one above. -->
<group xmlns="http://purl.oclc.org/dsdl/schematron" xmlns:cc="urn:caexcheck:rules">
  <title>AutomationML</title>

  <!-- By the first of the attributes that a pattern was given up on: the pattern, and all of them. -->
  <let name="given-up" value="map:merge(for $pattern in sort(map:keys($under-pattern)) return
    let $unjudged := $under-pattern($pattern)[empty($meets-pattern($value-in-force(.), $pattern))]
    return $unjudged[1] ! map:entry(generate-id(.), map{'pattern': $pattern, 'attributes': $unjudged}))"/>
  <let name="has-given-up" value="map:size($given-up) gt 0"/>

  <rule context="*:Attribute[$has-given-up] | *:AttributeType[$has-given-up]">
    <let name="case" value="$given-up(generate-id(.))"/>

    <p>The regular expression of an aml-RegExp constraint took too long on a value, so caexcheck stopped it. This is reported once
      for each expression.</p>
    <p class="why">This value, and longer values with the same expression, were not checked against it. An importer may hang on it
      too. Rewrite the expression so that it has no repetition inside a repetition, as (a+)* has.</p>
    <assert id="aml-pattern-given-up" role="warning" cc:value="$case?pattern" cc:covers="$case?attributes" test="empty($case)">
      The pattern <value-of select="$quote($case?pattern)"/> takes too long, so <value-of select="$quote($value-in-force(.))"/> was not
      judged<value-of select="$one-of-many($case?attributes, 'values')"/>
      <emph>Hint:</emph> write the pattern without a repetition inside a repetition, such as (a+)*
    </assert>
  </rule>
</group>
