<?xml version="1.0" encoding="UTF-8"?>
<!-- A $word that this file does not define is in the folder "vocabulary" beside it, or in the one above. -->
<group xmlns="http://purl.oclc.org/dsdl/schematron" xmlns:cc="urn:caexcheck:rules">
  <title>AutomationML</title>

  <!-- False for a member of a facet that mirrors no member of the facet's parent or, in 2.0, is named like none. -->
  <let name="shows-member-of" value="function($member, $parent) {
    let $sources := $parent ! (., *:RoleRequirements) ! (., $lineage($class-of(.)))
    return if ($is-mirror($member)) then every $master in $master-of($member) satisfies exists($master/ancestor::* intersect $sources)
           else $is-2.15 and (exists($parent/(., *:RoleRequirements)[not($is-complete(.))])
                              or exists($sources/*[local-name() = local-name($member)][string(@Name) = string($member/@Name)]))
  }"/>

  <!-- True if an element has a role that is not at hand, and so could be a group. -->
  <let name="has-unknown-role" value="function($element) {
    exists($element/(*:RoleRequirements, *:SupportedRoleClass)[not($is-complete(.))][empty($standard-kinds(.))])
  }"/>

  <rule context="*:InternalElement[$plays-standard(., 'Facet')][not($is-deleted(.))]">
    <let name="parent" value=".."/>
    <let name="foreign" value="(*:Attribute | *:ExternalInterface | *:InternalElement)[not(@ChangeMode = 'delete')]
                               [not($shows-member-of(., $parent))][1]"/>

    <p>A facet holds something that is not a mirror of a part of its parent element. The mirrored part is accepted at any depth in the
      parent, in the parent's class or in the parent's required role. In AutomationML 2.0, repeating such a part by name is accepted
      too.</p>
    <p class="why">A facet is only a view of its parent, and has no data of its own. A tool that reads the parent will miss this content.
      Move the content to the parent, and mirror or repeat it in the facet.</p>
    <p class="unless">the facet or its content is marked as deleted. In AutomationML 2.0, names are not checked if the parent's
      class or role was not found.</p>
    <assert id="aml-facet-content" role="warning" subject="$foreign"
            test="empty($foreign)">
      Facet <value-of select="$quote(@Name)"/> holds <value-of select="$label($foreign)"/>, which
      <value-of select="if ($is-2.15) then 'is' else 'mirrors'"/> no member of <value-of select="$label($parent)"/>
      <emph>Hint:</emph> give the member to the parent, and <value-of select="if ($is-2.15) then 'repeat' else 'mirror'"/> it here
    </assert>
  </rule>

  <rule context="*:InternalElement[$plays-standard(., 'Group')][not($is-deleted(.))]">
    <let name="stranger" value="*:InternalElement[not(@ChangeMode = 'delete')]
                                [not($is-mirror(.) or $plays-standard(., 'Group') or $has-unknown-role(.))][1]"/>

    <p>A group holds an element that is neither a mirror nor another group.</p>
    <p class="why">A group only collects objects that have their place elsewhere. A tool that reads the plant structure will miss
      this element. Move it into the plant structure, and mirror it in the group.</p>
    <p class="unless">the group or the element is marked as deleted. An element is also skipped if one of its roles was not found,
      because that role could make it a group.</p>
    <assert id="aml-group-content" role="warning" subject="$stranger"
            test="empty($stranger)">
      Group <value-of select="$quote(@Name)"/> holds <value-of select="$label($stranger)"/>, which is no mirror
      <emph>Hint:</emph> move it into the plant structure, and mirror it here
    </assert>
  </rule>

  <rule context="*:InternalElement[$plays-standard(., 'Facet')][not($is-deleted(.))]">
    <let name="name" value="string(@Name)"/>
    <let name="earlier" value="preceding-sibling::*:InternalElement[@Name = $name][$plays-standard(., 'Facet')][not(@ChangeMode = 'delete')][1]"/>

    <p>Two facets of one element have the same name.</p>
    <p class="why">A group selects a facet by its name, and could get either of them. Rename one, or merge the two.</p>
    <p class="unless">one of the two facets is marked as deleted.</p>
    <assert id="aml-facet-duplicate" role="warning" cc:related="$earlier" cc:related-message="the other facet" test="empty($earlier)">
      <value-of select="$label(..)"/> already has a facet <value-of select="$quote($name)"/>
      <emph>Hint:</emph> rename one of the two, or merge them
    </assert>
  </rule>
</group>
