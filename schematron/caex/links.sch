<?xml version="1.0" encoding="UTF-8"?>
<!-- A $word that this file does not define is in the folder "vocabulary" beside it, or in the one above. -->
<group xmlns="http://purl.oclc.org/dsdl/schematron" xmlns:cc="urn:caexcheck:rules"
       xmlns:sqf="http://www.schematron-quickfix.com/validator/process">
  <title>Links</title>

  <p>The outcome of a side has what it has "named", and a status. That is "no-id" if nothing has the ID or, in CAEX 2.15,
    "no-interface" if the owner lacks the interface.</p>

  <!-- A partner's owner and the elements above that, up to the hierarchy or the class, outermost first. -->
  <let name="parents-of" value="function($outcome) {
    let $interface := ($outcome?named[self::*:ExternalInterface], $outcome[exists(?inherited)]?owner),
        $elements := $interface/ancestor-or-self::*:InternalElement
    return (($elements, $interface)[1]/ancestor-or-self::*:SystemUnitClass[1], $elements)
  }"/>

  <!-- Those of some interfaces that lie in a class which is neither the one around a link nor a base of that. -->
  <let name="in-other-class" value="function($link, $interfaces) {
    let $own := $link/ancestor::*:SystemUnitClass[1]
    return $interfaces[not(ancestor::*:InstanceHierarchy)][empty($class-holding(.) intersect $lineage($own))][empty($own) or $is-complete($own)]
  }"/>

  <!-- The interface that the outcome of a side names or, in CAEX 2.15, that its owner inherits. -->
  <let name="interface-at" value="function($outcome) { ($outcome?named, $outcome?inherited)[self::*:ExternalInterface] }"/>

  <!-- An end of a link by its path, without the elements that hold the link too, as "Pipe_1/Nozzle2". -->
  <let name="end-name" value="function($outcome, $link) {
    for $interface in $interface-at($outcome)[1] return
      let $owner := ($outcome?owner, $owner-of($interface))[1],
          $above := $owner/ancestor::*[parent::*] except $link/ancestor::*
      return $quote(string-join((($above, $owner) ! @Name, $interface/ancestor-or-self::*:ExternalInterface/@Name), '/'))
  }"/>
  <let name="sound-end" value="function($side) {
    ($side/../(@RefPartnerSideA, @RefPartnerSideB) except $side) ! $end-name($resolve-side(.), ..) ! ('; the other end is ' || .)
  }"/>

  <rule context="*:InternalLink/@RefPartnerSideA[normalize-space()] | *:InternalLink/@RefPartnerSideB[normalize-space()]"
        cc:alike="$same-reference(.)">
    <let name="outcome" value="$outcome-of(.)"/>
    <!-- Nothing if the link is marked as deleted, or the ID is that of several instances. -->
    <let name="named" value="$outcome?named"/>
    <let name="old-form" value="if ($outcome?status = 'no-id' and not($is-2.15)) then $legacy-partner(.) else ()"/>

    <p>One side of an InternalLink names an interface that does not exist. In CAEX 3.0, a side is the ID of an interface. In CAEX
      2.15, it is written "owner:interface".</p>
    <p class="why">An importer cannot make the connection. Correct the side. If the partner is not known yet, leave the side
      empty.</p>
    <p class="unless">the link is marked as deleted, or the interface may be in a file or class that was not read. If a CAEX 3.0
      file uses "owner:interface" and the owner exists, link-legacy-form reports it.</p>
    <assert id="link-partner-unresolved" role="error" cc:clause="A.2.6.3"
            cc:related="$outcome?owner" cc:related-message="the owner"
            test="not($outcome?status = ('no-id', 'no-interface')) or exists($old-form)">
      <value-of select="name()"/> <value-of select="$quote(.)"/>
      <value-of select="if (not($is-2.15)) then 'is not the ID of any interface'
                        else if (exists($outcome?owner)) then 'names no interface of ' || $label($outcome?owner)
                        else if (not(matches(., '^[^:].*:'))) then 'has no owner before a colon'
                        else 'names an owner that does not exist'"/><value-of select="$sound-end(.)"/>
      <emph>Hint:</emph>
      <value-of select="if ($is-2.15)
                        then ($resolve-id(string(.), $file-of(.))?named[self::*:ExternalInterface][$owner-of(.)/@ID]
                                ! ('write ' || $quote($owner-of(.)/@ID || ':' || @Name)),
                              'write the ID of the owner, a colon and the name of the interface, or leave the side empty')[1]
                        else ($similar-id(.) ! ('did you mean ' || $quote(.) || '?'),
                              'write the ID of an ExternalInterface, or leave the side empty')[1]"/>
    </assert>

    <p>One side of an InternalLink is the ID of something that is not an ExternalInterface.</p>
    <p class="why">A link joins two interfaces, not the elements that have them. An importer cannot tell which interface to
      connect. Write the ID of that interface.</p>
    <p class="unless">the link is marked as deleted, or several instances have this ID.</p>
    <assert id="link-partner-not-interface" role="error" cc:clause="A.2.6.3"
            cc:related="$named" cc:related-message="what the ID belongs to"
            test="empty($named) or exists($named/self::*:ExternalInterface)">
      <value-of select="name()"/> names <value-of select="$label($named)"/>, which is not an ExternalInterface<value-of select="$sound-end(.)"/>
      <emph>Hint:</emph> write the ID of the interface that is meant
    </assert>

    <p>A CAEX 3.0 file writes one side of a link as "owner:interface". That form belongs to CAEX 2.15.</p>
    <p class="why">An importer of CAEX 3.0 reads the whole text as an ID, and finds nothing. Write only the ID of the
      interface.</p>
    <p class="unless">the link is marked as deleted, or the whole text really is the ID of an object. If the owner does not exist,
      link-partner-unresolved reports the side.</p>
    <assert id="link-legacy-form" sqf:fix="id-alone" role="error" cc:clause="A.2.6.3"
            cc:related="$old-form?interface" cc:related-message="the interface"
            test="empty($old-form)">
      <value-of select="name()"/> <value-of select="$quote(.)"/> has the form "owner:interface" of CAEX 2.15<value-of
        select="$end-name(map{'named': $old-form?interface}, ..) ! ('; it means ' || .)"/>
      <emph>Hint:</emph>
      <value-of select="if (normalize-space($old-form?interface/@ID))
                        then 'write ' || $quote(string-join(($outcome?path?alias, $old-form?interface/@ID), '@'))
                        else 'give ' || $label($old-form?owner) || ' this interface, with an ID, and write that ID alone'"/>
    </assert>
    <sqf:fix id="id-alone">
      <sqf:description><sqf:title>Writes the ID of the interface, if that is beyond doubt.</sqf:title></sqf:description>
      <sqf:replace match="." node-type="keep" select="$old-form?only"/>
    </sqf:fix>
  </rule>

  <rule context="*:InternalLink/@RefPartnerSideA[normalize-space()] | *:InternalLink/@RefPartnerSideB[normalize-space()]"
        cc:alike="$same-reference(.)">
    <let name="outcome" value="$outcome-of(.)"/>
    <let name="file" value="$file-of(.)"/>
    <let name="mirror" value="($outcome?owner, $outcome?named/self::*:ExternalInterface)[exists($master-of(.))][$file-of(.) = $file][1]"/>

    <p>A link ends at a mirror. In CAEX 2.15, this includes an interface whose owner is a mirror.</p>
    <p class="why">A mirror only points at its master, which is the real object. A tool that looks at the master will miss this
      link. Link the master instead.</p>
    <p class="unless">the mirror is in another file than the link, or the link is marked as deleted.</p>
    <assert id="link-to-mirror" role="error" cc:clause="A.2.8.7" cc:applies="exists($outcome?named)"
            cc:related="$mirror" cc:related-message="the mirror"
            test="empty($mirror)">
      <value-of select="name()"/> names <value-of select="$label($mirror)"/>, which is a mirror<value-of select="$sound-end(.)"/>
      <emph>Hint:</emph> link its master <value-of select="$quote(string-join($names-of($master-of($mirror)), '/'))"/>, which is <value-of select="$quote($reference-of($mirror))"/>
    </assert>
  </rule>

  <rule context="*:InternalLink[not($is-deleted(.))]">
    <let name="open" value="if (($is-2.15 or @RefPartnerSideA) and not(normalize-space(@RefPartnerSideA))) then 'RefPartnerSideA' else (),
                            if (($is-2.15 or @RefPartnerSideB) and not(normalize-space(@RefPartnerSideB))) then 'RefPartnerSideB' else ()"/>

    <p>One side of a link is empty, or both are.</p>
    <p class="why">The link connects nothing yet. This is the correct way to say that a partner is not known, so it is only a
      note. Fill in the interface when you know it.</p>
    <p class="unless">the link is marked as deleted. If a side is absent altogether in CAEX 3.0, schema-attribute-missing reports
      it.</p>
    <assert id="link-open" role="note" cc:clause="A.2.6.3"
            cc:value="$open"
            test="empty($open)">
      <value-of select="$label(.)"/> has no partner in <value-of select="string-join($open, ' and ')"/><value-of
        select="(@RefPartnerSideA, @RefPartnerSideB) ! $end-name($resolve-side(.), ..) ! ('; the other end is ' || .)"/>
      <emph>Hint:</emph> fill in the interface once it is known
    </assert>
  </rule>

  <rule context="*:InternalLink[not($is-deleted(.))]">
    <let name="a" value="$resolve-side(@RefPartnerSideA)"/>
    <let name="b" value="$resolve-side(@RefPartnerSideB)"/>
    <!-- In CAEX 2.15, two owners that inherit one interface each have their own. -->
    <let name="is-loop" value="$interface-at($a) is $interface-at($b) and (empty($a?inherited) or $a?owner is $b?owner)"/>
    <let name="of-a-class" value="$in-other-class(., ($a?named, $b?named)[self::*:ExternalInterface])[1]"/>
    <let name="common-parent" value="if ($is-loop) then () else ($parents-of($a) intersect $parents-of($b))[last()]"/>

    <p>Both sides of a link name the same interface.</p>
    <p class="why">Such a link connects nothing. Correct one side, or remove the link.</p>
    <p class="unless">the link is marked as deleted.</p>
    <assert id="link-to-itself" role="warning" cc:clause="A.2.6.3"
            cc:value="@RefPartnerSideA"
            test="not($is-loop)">
      <value-of select="$label(.)"/> joins <value-of select="$label($interface-at($a))"/> to itself
      <emph>Hint:</emph> correct one side, or remove the link
    </assert>

    <p>A link ends at an interface of a class, and not at an interface of an instance. A link inside a class is not reported for using the
      interfaces of that class and of its bases.</p>
    <p class="why">An instance is a copy of its class, with new IDs. A link that keeps the ID from the class connects nothing in
      the plant. Name the instance's copy of the interface. In CAEX 3.0 this is an error if the link is in a hierarchy, inside an
      instance of that class: it was copied and not updated. In all other cases it is a warning.</p>
    <p class="unless">the link is marked as deleted, or is in a class with a base that was not found.</p>
    <assert id="link-into-class" role="error" cc:role-in-2.15="warning" cc:clause="A.2.8.5"
            cc:role-here="if (ancestor::*:InstanceHierarchy and $class-holding($of-a-class) intersect $classes-around(.)) then () else 'warning'"
            cc:related="$of-a-class" cc:related-message="the interface of the class"
            cc:value="$of-a-class/@Name"
            test="empty($of-a-class)">
      <value-of select="$label(.)"/> ends at <value-of select="$label($of-a-class)"/> of a class, not of an instance
      <emph>Hint:</emph> name the instance's copy of that interface
    </assert>

    <p>A link is not stored in the lowest common parent of its two partners. That is the innermost element or class that contains both. If
      one partner's element contains the other, the outer element counts as that parent.</p>
    <p class="why">A link that is stored in that parent goes along when this part of the plant is copied or exported. Anywhere else it can
      be left behind. Move the link to that parent.</p>
    <p class="unless">the partners have only the InstanceHierarchy in common, or their common parent is in a base of the class
      that holds the link. A link is also skipped if it is marked as deleted, or if link-to-itself, link-into-class or a PCE rule
      already reports it.</p>
    <assert id="link-misplaced" role="warning" cc:clause="A.2.8.6" cc:applies="exists($common-parent)"
            cc:related="$common-parent" cc:related-message="the lowest common parent"
            test="empty($common-parent) or $common-parent is .. or exists($of-a-class)
                  or exists($common-parent/ancestor-or-self::* intersect $inherited-holders($class-holding(.)))
                  or (some $judge in $link-judges satisfies $judge(.))">
      <value-of select="$label(.)"/> is not stored at the lowest common parent of <value-of select="$end-name($a, .)"/> and <value-of select="$end-name($b, .)"/>
      <emph>Hint:</emph> move it to <value-of select="$label($common-parent)"/>
    </assert>
  </rule>
</group>
