"""The fixed part of every compiled stylesheet."""

# The checks yield an integer when they meet something to check, and an array when they fail:
# [check, element, message, hint, related element, value, covered nodes, role, repair].
# Each element leaves once: its key, document and index, its nearest ID, how many names lead to that, and its names.
# The report is the checks that met something, these places and the failures, parted by characters that no XML holds.
PARTS, RECORDS, FIELDS = "\x01", "\x02", "\x03"
REPORT = """
<xsl:variable name="part" as="xs:string" select="substring($loaded.parting, 1, 1)"/>
<xsl:variable name="record" as="xs:string" select="substring($loaded.parting, 2, 1)"/>
<xsl:variable name="field" as="xs:string" select="substring($loaded.parting, 3, 1)"/>
<xsl:variable name="failed" as="array(*)*" select="$results[. instance of array(*)]"/>
<xsl:variable name="places" as="xs:string*">
<xsl:for-each-group select="($failed ! (?2, ?5))/." group-by="generate-id(root())">
  <xsl:variable name="wanted" select="array{current-group()}"/>
  <xsl:variable name="file" select="$loaded.numbers(current-grouping-key())"/>
  <xsl:iterate select="root()/descendant::*">
    <xsl:param name="found" as="xs:integer" select="0"/><xsl:param name="next" as="element()" select="$wanted(1)"/>
    <xsl:if test=". is $next">
      <xsl:variable name="owner" select="ancestor-or-self::*[@ID][normalize-space(@ID)][1]"/>
      <xsl:sequence select="string-join((generate-id(), $file, position() - 1, string($owner/@ID),
        count($owner/ancestor-or-self::*[@Name]), ancestor-or-self::*[@Name] ! string(@Name)), $field)"/>
      <xsl:choose><xsl:when test="$found + 1 = array:size($wanted)"><xsl:break/></xsl:when>
        <xsl:otherwise><xsl:next-iteration>
          <xsl:with-param name="found" select="$found + 1"/><xsl:with-param name="next" select="$wanted($found + 2)"/>
        </xsl:next-iteration></xsl:otherwise>
      </xsl:choose>
    </xsl:if>
  </xsl:iterate>
</xsl:for-each-group></xsl:variable>
<xsl:value-of select="distinct-values($results[. instance of xs:integer])" separator="{$record}"/>
<xsl:value-of select="$part"/><xsl:value-of select="$places" separator="{$record}"/><xsl:value-of select="$part"/>
<xsl:value-of separator="{$record}"
  select="$failed ! string-join((?1, generate-id(?2), ?3, ?4, generate-id(?5), ?6, ?7, ?8, ?9), $field)"/>
"""
FUNCTIONS = """
<xsl:function name="caex.run:grouped" as="map(*)"><xsl:param name="entries" as="map(*)*"/>
  <xsl:variable name="groups" as="map(*)*"><xsl:for-each-group select="$entries" group-by="map:keys(.)">
    <xsl:sequence select="map:entry(current-grouping-key(), current-group() ! ?*)"/>
  </xsl:for-each-group></xsl:variable>
  <xsl:sequence select="map:merge($groups)"/>
</xsl:function>
<xsl:function name="caex.run:try-match"><xsl:param name="text"/><xsl:param name="pattern"/>
  <xsl:try select="matches($text, $pattern)"><xsl:catch select="()"/></xsl:try>
</xsl:function>
<xsl:function name="caex.run:condensed"><xsl:param name="seen"/>
  <xsl:sequence select="distinct-values($seen[. instance of xs:integer]), $seen[. instance of array(*)]"/>
</xsl:function>
<xsl:variable name="loaded.numbers" select="map:merge($loaded.nodes ! map:entry(generate-id(.), position() - 1))"/>
"""
# For each document, the first of the outermost attributes that are written alike, and for each of those the others.
REPEATS_OF_FILE = "function($root) { $loaded.repeats(generate-id($root)) }"
REPEATS = """
<xsl:param name="loaded.texts"/>
<xsl:variable name="loaded.repeats" select="map:merge(for-each-pair($loaded.nodes, parse-json($loaded.texts)?*,
  function($node, $texts) { map:entry(generate-id($node), caex.run:repeats($node, tokenize($texts, ' '))) }))"/>
<xsl:function name="caex.run:repeats"><xsl:param name="document"/><xsl:param name="texts"/>
  <xsl:variable name="all" select="$document//*:Attribute[not(parent::*:Attribute)]"/>
  <xsl:variable name="numbers" as="xs:string*"
                select="if (count($texts) = count($all)) then $texts else $all ! generate-id()"/>
  <xsl:variable name="apart" as="map(*)"
                select="map:merge($those-apart.alike($all) ! map:entry(generate-id(.), true()))"/>
  <xsl:variable name="groups" as="array(*)*">
    <xsl:for-each-group select="$all" group-by="let $at := position(), $key := generate-id()
                                                return if (map:contains($apart, $key)) then $key else $numbers[$at]">
      <xsl:sequence select="[., tail(current-group())]"/>
    </xsl:for-each-group>
  </xsl:variable>
  <xsl:sequence select="map{'all': $all, 'first': $groups?1,
                            'others': map:merge($groups ! map:entry(generate-id(?1), ?2))}"/>
</xsl:function>
<xsl:function name="caex.run:repeats-around"><xsl:param name="repeats"/><xsl:param name="nodes"/>
  <xsl:sequence select="distinct-values($nodes ! ancestor-or-self::*:Attribute[not(parent::*:Attribute)]
                                        ! generate-id()) ! $repeats?others(.)"/>
</xsl:function>
"""
# For each document, the first attribute with each pair of data type and attribute type, and all with its pair.
TYPINGS = """
<xsl:variable name="loaded.typings" as="map(*)"
  select="map:merge(parse-json($loaded.checked)?* ! subsequence($loaded.nodes, . + 1, 1)
                    ! map:entry(generate-id(.), caex.run:typings(.)))"/>
<xsl:function name="caex.run:typings"><xsl:param name="document"/>
  <xsl:variable name="all" as="element()*" select="$distinct-attributes.alike($document)"/>
  <xsl:variable name="groups" as="array(*)*"><xsl:choose>
    <xsl:when test="$has-deletions or $foreign-names = 'Attribute'"><xsl:sequence select="$all ! [., .]"/></xsl:when>
    <xsl:otherwise>
      <xsl:for-each-group select="$all[not(parent::*:AttributeType)]"
                          group-by="if (@RefAttributeType) then string(@RefAttributeType) else 0">
        <xsl:for-each-group select="current-group()"
                            group-by="if (@AttributeDataType) then string(@AttributeDataType) else 0">
          <xsl:sequence select="[., current-group()]"/>
        </xsl:for-each-group>
      </xsl:for-each-group>
      <xsl:sequence select="$document//*:AttributeType/*:Attribute ! [., .]"/>
    </xsl:otherwise>
  </xsl:choose></xsl:variable>
  <xsl:sequence select="map{'first': $groups?1, 'all': map:merge($groups ! map:entry(generate-id(?1), ?2))}"/>
</xsl:function>
"""
