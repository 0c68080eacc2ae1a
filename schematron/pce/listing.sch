<?xml version="1.0" encoding="UTF-8"?>
<!-- Not a rule: reports each request as JSON, so that lists and comparisons see what the rules see. -->
<schema xmlns="http://purl.oclc.org/dsdl/schematron" queryBinding="xslt3">
  <let name="listed" value="map:merge($requests ! map:entry(generate-id(?element), .))"/>
  <pattern>
    <rule context="*:InternalElement[map:contains($listed, generate-id(.))]">
      <let name="request" value="$listed(generate-id(.))"/>
      <report id="request" test="true()">
        <value-of select="serialize(map{
          'key': generate-id(.), 'value': $request?value, 'deleted': $request?deleted, 'template': $request?template,
          'signals': array{for $own in $request?interfaces[not($request?deleted)], $far in $far-ends($own)
                           return let $other := $request-of($owner-of($far))
                           return [string($own/@Name), string($direction($own)), $other?designation, $other?category || $other?function,
                                   generate-id($other?element)]},
          'attribute': map:merge(map:for-each($request?attribute, function($key, $a) { map:entry($key, string($a/@Name)) })),
          'outside': array{distinct-values(($request?limits ! string(@Name), $request?tagged ! ((
            substring-after(@Name, $request?category || $request?function), substring(@Name, 2))[$is-limit(.)][1])))}}, map{'method': 'json'})"/>
      </report>
    </rule>
    <rule context="/*[$settings?letter-tables]">
      <report id="letters" test="true()">
        <value-of select="serialize(map{
          'categories': $category-meanings, 'functions': $function-meanings, 'inside': $inside-letters, 'repeatable': $repeatable-letters,
          'ranked': $ranked-letters, 'control': $control-letters, 'actions': $action-letters, 'limit': $limit-form}, map{'method': 'json'})"/>
      </report>
    </rule>
  </pattern>
</schema>
