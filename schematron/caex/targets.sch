<?xml version="1.0" encoding="UTF-8"?>
<!-- A $word that this file does not define is in the folder "vocabulary" beside it, or in the one above. -->
<group xmlns="http://purl.oclc.org/dsdl/schematron" xmlns:cc="urn:caexcheck:rules"
       xmlns:sqf="http://www.schematron-quickfix.com/validator/process">
  <title>Paths</title>

  <p>The statuses of an outcome are those of paths.sch.</p>

  <!-- A reference behind another alias. -->
  <let name="behind" value="function($reference, $alias) {
    let $path := $split-path(string($reference))
    return if ($path?bracketed) then $in-brackets($alias) || '@' || $path?written else ($alias || '@' || $path?written)[not(matches($alias, '[/@]|^\['))]
  }"/>

  <!-- A reference with the one alias behind which it is found; and with the one declared alias that is like its own. -->
  <let name="with-alias" value="function($reference) {
    let $file := $file-of($reference), $declared := $first-aliases($file)?*,
        $fitting := $declared[exists($behind($reference, .) ! (if ($reference/parent::*:InternalLink) then ($resolve-id(., $file), $resolve-owner(., $file, ())[$is-2.15])
                                                               else $resolve-text(., $file, local-name($reference/..)))[?status = 'found'])]
    return $fitting[count($fitting) = 1] ! $behind($reference, .)
  }"/>
  <!-- True for a path that could mean a class of its own file, were it written in full or with brackets. -->
  <let name="may-be-local" value="function($reference) {
    exists($by-unescaped-path($file-of($reference))(string($reference)))
    or $reference/ancestor::*[local-name() = $class-kinds]/@Name = $split-path(string($reference))?names[1]
  }"/>
  <let name="aliases-like" value="function($alias, $file) { sort(distinct-values($spellings($alias) ! $spelt-aliases($file || ' ' || .))) }"/>
  <let name="spelt-aliases" value="$grouped(
    for $n in $checked-files, $alias in map:keys($own-aliases($n)) return $spellings($alias) ! map:entry($n || ' ' || ., $alias))"/>
  <let name="with-alias-that" value="function($reference, $is-like) {
    let $fitting := for $alias in $split-path(string($reference))?alias return $aliases-like($alias, $file-of($reference))[$is-like(., $alias)]
    return $fitting[count($fitting) = 1] ! $behind($reference, .)
  }"/>

  <!-- Every reference that may start with an alias. -->
  <rule context="*:InternalElement/@RefBaseSystemUnitPath[normalize-space()] | *:ExternalInterface/@RefBaseClassPath[normalize-space()]
                 | *:RoleRequirements/@RefBaseRoleClassPath[normalize-space()] | *:SupportedRoleClass/@RefRoleClassPath[normalize-space()]
                 | *:Attribute/@RefAttributeType[normalize-space()]
                 | *:InterfaceClass/@RefBaseClassPath[normalize-space()] | *:RoleClass/@RefBaseClassPath[normalize-space()]
                 | *:SystemUnitClass/@RefBaseClassPath[normalize-space()] | *:AttributeType/@RefAttributeType[normalize-space()]
                 | *:InternalLink/@RefPartnerSideA[normalize-space()] | *:InternalLink/@RefPartnerSideB[normalize-space()]"
        cc:alike="$same-reference(.)">
    <let name="outcome" value="$outcome-of(.)"/>

    <p>A reference names something in another file, but does not start with the alias of that file.</p>
    <p class="why">caexcheck still finds the target, but a strict importer will not. Start the reference with the alias and "@",
      as in Alias@Library/Class.</p>
    <p class="unless">the object with the reference is marked as deleted.</p>
    <assert id="path-alias-omitted" sqf:fix="add-alias" role="warning" cc:clause="A.2.9.1"
            cc:related="($outcome?target, $outcome?named)[1]" cc:related-message="what it names"
            test="$outcome?status != 'alias-omitted'">
      <value-of select="$quote(.)"/> lies in another file, and lacks that file's alias
      <emph>Hint:</emph>
      <value-of select="($path-to($outcome?target, $file-of(.))[contains(., '@')] ! ('write ' || $quote(.)),
                         'start it with the alias of an ExternalReference to that file, and &quot;@&quot;')[1]"/>
    </assert>
    <sqf:fix id="add-alias" use-when="not($file-of(.) = $unsure-files or $may-be-local(.))">
      <sqf:description><sqf:title>Adds the alias, if all referenced files were read and only one has what it names.</sqf:title></sqf:description>
      <sqf:replace match="." node-type="keep" select="$with-alias(.)"/>
    </sqf:fix>

    <p>A reference uses an alias that is not declared. Neither its own file nor a file that refers to this one has an
      ExternalReference with that alias.</p>
    <p class="why">An importer cannot tell which file to look in. Correct the alias, or add an ExternalReference for it.</p>
    <p class="unless">the object with the reference is marked as deleted.</p>
    <assert id="alias-undeclared" sqf:fix="alias-case near-alias" role="error" cc:clause="A.2.12.1" cc:applies="exists($outcome?path?alias)"
            test="$outcome?status != 'alias-undeclared'">
      This file declares no alias <value-of select="$quote($outcome?path?alias)"/>
      <emph>Hint:</emph>
      <value-of select="($aliases-like(string($outcome?path?alias), $file-of(.)) ! ('did you mean ' || $quote(.) || '?'),
                         'add an ExternalReference with this Alias')[1]"/>
    </assert>
    <sqf:fix id="alias-case">
      <sqf:description><sqf:title>Writes the alias in the letter case of the one that is declared.</sqf:title></sqf:description>
      <sqf:replace match="." node-type="keep" select="$with-alias-that(., function($declared, $written) { lower-case($declared) = lower-case($written) })"/>
    </sqf:fix>
    <sqf:fix id="near-alias" role="unsafe">
      <sqf:description><sqf:title>Writes the declared alias that it nearly is, if there is only one.</sqf:title></sqf:description>
      <sqf:replace match="." node-type="keep" select="$with-alias-that(., function($declared, $written) { true() })"/>
    </sqf:fix>

    <p>A reference uses an alias that its own file does not declare. The alias is declared only in a file that refers to this
      one.</p>
    <p class="why">A document may be split into several files, so caexcheck accepts the alias. But a tool that opens this file
      alone will not find the target. Add an ExternalReference with this alias to this file too.</p>
    <p class="unless">the object with the reference is marked as deleted.</p>
    <assert id="alias-of-referrer" role="warning" cc:clause="A.2.12.1" cc:applies="exists($outcome?path?alias)"
            test="every $alias in $outcome[?status != 'alias-undeclared']?path?alias
                  satisfies map:contains($own-aliases($file-of(.)), $alias) or not(map:contains($aliases($file-of(.)), $alias))">
      The alias <value-of select="$quote($outcome?path?alias)"/> is declared only in a file that refers to this one
      <emph>Hint:</emph> add an ExternalReference with this Alias here too
    </assert>

    <p>A link or a class reference names something that is marked as deleted.</p>
    <p class="why">After the import, it would name nothing. Let it name something that stays, or mark its own object with
      ChangeMode="delete" too.</p>
    <p class="unless">the link, or the object with the reference, is marked as deleted too. Mirrors are checked by
      mirror-master-deleted.</p>
    <assert id="reference-to-deleted" role="warning" cc:clause="A.2.2.7"
            cc:related="($outcome?target, $outcome?named)[1]" cc:related-message="what it names"
            test="$outcome?mirror or not($outcome?status = ('found', 'alias-omitted'))
                  or not($is-deleted(($outcome?target, $outcome?named, $outcome?owner)[1]))">
      <value-of select="name()"/> names <value-of select="$label(($outcome?target, $outcome?named, $outcome?owner)[1])"/>,
      which is marked as deleted
      <emph>Hint:</emph> mark <value-of select="$label(..)"/> with ChangeMode="delete" too, or let it name something that stays
    </assert>
  </rule>
</group>
