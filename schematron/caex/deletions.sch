<?xml version="1.0" encoding="UTF-8"?>
<!-- A $word that this file does not define is in the folder "vocabulary" beside it, or in the one above. -->
<group xmlns="http://purl.oclc.org/dsdl/schematron" xmlns:cc="urn:caexcheck:rules">
  <title>Inheritance</title>

  <!-- The inherited elements and interfaces that a class deletes, in itself or inside a member that it redefines, with all inside them. -->
  <let name="deleted-by" value="function($class) {
    $class/(*:InternalElement, *:ExternalInterface)/descendant-or-self::*[@ChangeMode = 'delete']
    ! $redefinitions(generate-id(.))/descendant-or-self::*
  }"/>
  <!-- The links that a class or a redefined element has from its bases, at any depth. -->
  <let name="inherited-links" value="function($holder) {
    $inherited-members($holder, function($one) { $one/(*:InternalLink, *:InternalElement) })
    /descendant-or-self::*:InternalLink[not($is-deleted(.))]
  }"/>
  <let name="ends-in" value="function($link) { $link/(@RefPartnerSideA, @RefPartnerSideB) ! $resolve-side(.) ! (?named, ?owner) }"/>

  <rule context="*:SystemUnitClass[$has-deletions][exists($bases(generate-id(.)))][not($is-deleted(.))]">
    <let name="holders" value="., *:InternalElement/descendant-or-self::*:InternalElement[not($is-deleted(.))]"/>
    <let name="gone" value="$deleted-by(.)"/>
    <let name="all-gone" value="$lineage(.) ! $deleted-by(.)"/>
    <let name="link" value="($holders[exists($gone)] ! $inherited-links(.)[exists($ends-in(.) intersect $gone)],
                             $holders/*:InternalLink[not($is-deleted(.))][exists($ends-in(.) intersect $all-gone)])[1]"/>
    <p>A class deletes an inherited interface or element, but keeps a link that ends there. The link may be its own, or
      inherited.</p>
    <p class="why">Each instance of the class gets a link that leads nowhere. State the link in this class with
      ChangeMode="delete" too.</p>
    <p class="unless">the class or the link is marked as deleted.</p>
    <assert id="link-end-deleted" role="warning" cc:clause="A.2.8.4" cc:applies="exists($all-gone)"
            cc:related="$link" cc:related-message="the link" cc:value="$link/@Name" test="empty($link)">
      <value-of select="$label(.)"/> has <value-of select="$label($link)"/>, and deletes its end
      <value-of select="$label(($ends-in($link) intersect $all-gone)[last()])"/>
      <emph>Hint:</emph> state the link in this class with ChangeMode="delete" too
    </assert>
  </rule>

  <!-- True for the element's side of a mapping, if it names a member that the bases of a holder have and the holder deletes. -->
  <let name="names-deleted-member" value="function($side, $holder) {
    let $above := $inherited-holders($holder)
    return if ($side/parent::*:AttributeNameMapping)
           then exists($mapped(string($side), $above)) and empty($mapped(string($side), ($holder, $above)))
                and exists($holder/(*:Attribute, *:ExternalInterface)/descendant-or-self::*[@ChangeMode = 'delete'])
           else $side = $holder/*:ExternalInterface/descendant-or-self::*:ExternalInterface[@ChangeMode = 'delete']
                        ! $redefinitions(generate-id(.))/descendant-or-self::*:ExternalInterface ! (if ($is-2.15) then @Name else @ID)
  }"/>
  <!-- The mappings that a holder inherits, and does not state anew for the same member of the role. -->
  <let name="inherited-mappings" value="function($holder) {
    let $of-roles := function($mapping) { $reference-of($roles-of($mapping/..)[1]) || ' ' || $mapping/@*[starts-with(name(), 'Role')][1] },
        $roles := $roles-in-force($holder),
        $all := ($holder, $inherited-holders($holder)) ! (.[exists(* intersect $roles)], * intersect $roles)/*:MappingObject/*[@*[starts-with(name(), 'Role')]]
    return for $key in distinct-values($all ! $of-roles(.))
           return $all[$of-roles(.) = $key][1][not($is-deleted(.))][empty(ancestor::* intersect $holder/(*:MappingObject, $roles[.. is $holder]))]
  }"/>

  <rule context="*:SystemUnitClass[$has-deletions][exists($bases(generate-id(.)))][not($is-deleted(.))]
                 | *:InternalElement[$has-deletions][map:contains($redefinitions, generate-id(.))][not($is-deleted(.))]">
    <let name="holder" value="."/>
    <let name="side" value="($inherited-mappings(.) ! @*[starts-with(name(), 'SystemUnit')][$names-deleted-member(., $holder)])[1]"/>
    <p>A class deletes an inherited attribute or interface, but keeps an inherited mapping that names it. The same applies to an
      inherited element that the class redefines.</p>
    <p class="why">The mapping names nothing in this class, so an importer cannot tell which attribute or interface serves the
      role. State the role in this class. Then write a new mapping there, or mark the old one with ChangeMode="delete".</p>
    <p class="unless">the class, the element or the mapping is marked as deleted.</p>
    <assert id="mapping-member-deleted" role="warning" cc:clause="A.2.11" cc:applies="exists($inherited-mappings(.))"
            cc:related="$side" cc:related-message="the inherited mapping" cc:value="$side" test="empty($side)">
      <value-of select="$label(.)"/> deletes <value-of select="$quote($side)"/>, which an inherited mapping names
      <emph>Hint:</emph> state the role here, and map its member anew or mark that mapping with ChangeMode="delete"
    </assert>
  </rule>
</group>
