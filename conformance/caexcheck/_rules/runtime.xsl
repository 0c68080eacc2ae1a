<!--
  The fixed part of every compiled stylesheet. compiler.py adds the rules, the vocabulary, the function caex.run:whereabouts
  and the template caex.run:passes, which checks one document.

  A check yields its number if it met something to check. If it fails, it also yields a map:
    check    its number
    subject  the element at fault
    related  another element, or nothing
    said     the fields of failures.Details, joined; or, if a user's check raised an error, the one reason for that
-->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:caex.run="urn:caexcheck:run"
                xmlns:caex.word="urn:caexcheck:vocabulary" xmlns:caex.error="http://www.w3.org/2005/xqt-errors">
  <xsl:output method="text"/>

  <!-- The documents of the set; what the loader knows of them, as JSON; and the numbers of those to check, from 0. -->
  <xsl:param name="loaded.nodes"/>
  <xsl:param name="loaded.facts"/>
  <xsl:param name="loaded.checked"/>
  <xsl:param name="loaded.part" as="xs:string"/>
  <xsl:param name="loaded.record" as="xs:string"/>
  <xsl:param name="loaded.field" as="xs:string"/>

  <!-- The answer has three parts: the checks that met something, the elements that failures name, and the failures. -->
  <xsl:template name="main">
    <xsl:variable name="results" as="item()*">
      <xsl:for-each select="parse-json($loaded.checked)?* ! subsequence($loaded.nodes, . + 1, 1)">
        <xsl:call-template name="caex.run:passes"/>
      </xsl:for-each>
    </xsl:variable>
    <xsl:variable name="failed" as="map(*)*" select="$results[. instance of map(*)]"/>
    <xsl:value-of select="distinct-values($results[. instance of xs:integer])" separator="{$loaded.record}"/>
    <xsl:value-of select="$loaded.part"/>
    <xsl:value-of select="caex.run:located(($failed ! (?subject, ?related))/.)" separator="{$loaded.record}"/>
    <xsl:value-of select="$loaded.part"/>
    <xsl:value-of select="$failed ! string-join((?check, generate-id(?subject), generate-id(?related), ?said), $loaded.field)"
                  separator="{$loaded.record}"/>
  </xsl:template>

  <!-- For each of some elements in document order: its key, its file, its number there, and its whereabouts. One walk counts all. -->
  <xsl:function name="caex.run:located" as="xs:string*">
    <xsl:param name="elements"/>
    <xsl:for-each-group select="$elements" group-by="generate-id(root())">
      <xsl:variable name="wanted" select="array{current-group()}"/>
      <xsl:variable name="file" select="index-of($loaded.nodes ! generate-id(), current-grouping-key())[1] - 1"/>
      <xsl:iterate select="root()/descendant::*">
        <xsl:param name="found" as="xs:integer" select="0"/>
        <xsl:param name="next" as="element()" select="$wanted(1)"/>
        <xsl:if test=". is $next">
          <xsl:sequence select="string-join((generate-id(), $file, position() - 1, caex.run:whereabouts(.)), $loaded.field)"/>
          <xsl:choose>
            <xsl:when test="$found + 1 = array:size($wanted)"><xsl:break/></xsl:when>
            <xsl:otherwise>
              <xsl:next-iteration>
                <xsl:with-param name="found" select="$found + 1"/>
                <xsl:with-param name="next" select="$wanted($found + 2)"/>
              </xsl:next-iteration>
            </xsl:otherwise>
          </xsl:choose>
        </xsl:if>
      </xsl:iterate>
    </xsl:for-each-group>
  </xsl:function>

  <!-- The results of one pass, with each number once. -->
  <xsl:function name="caex.run:condensed">
    <xsl:param name="seen"/>
    <xsl:sequence select="distinct-values($seen[. instance of xs:integer]), $seen[. instance of map(*)]"/>
  </xsl:function>

  <!-- $grouped of the vocabulary. Saxon's map:merge takes quadratic time to combine many values of one key. -->
  <xsl:function name="caex.run:grouped" as="map(*)">
    <xsl:param name="entries" as="map(*)*"/>
    <xsl:variable name="groups" as="map(*)*">
      <xsl:for-each-group select="$entries" group-by="map:keys(.)">
        <xsl:sequence select="map:entry(current-grouping-key(), current-group() ! ?*)"/>
      </xsl:for-each-group>
    </xsl:variable>
    <xsl:sequence select="map:merge($groups)"/>
  </xsl:function>

  <!-- $try-match of the vocabulary. Saxon raises an error at its limit of backtracking. -->
  <xsl:function name="caex.run:try-match">
    <xsl:param name="text"/>
    <xsl:param name="pattern"/>
    <xsl:try select="matches($text, $pattern)"><xsl:catch select="()"/></xsl:try>
  </xsl:function>
</xsl:stylesheet>
