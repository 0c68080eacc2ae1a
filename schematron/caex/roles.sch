<?xml version="1.0" encoding="UTF-8"?>
<!-- A $word that this file does not define is in the folder "vocabulary" beside it, or in the one above. -->
<group xmlns="http://purl.oclc.org/dsdl/schematron" xmlns:cc="urn:caexcheck:rules">
  <title>Roles and mappings</title>

  <!-- The names of top-level role attributes that may carry a constraint. Other values need no search. -->
  <let name="constrained-names" value="map:merge(
    ($classes[self::*:RoleClass], $files ! $document(.)?node/descendant::*:RoleRequirements)
    ! *:Attribute[descendant-or-self::*[self::*:Constraint or @RefAttributeType]] ! map:entry(string(@Name), true()))"/>
  <let name="has-mappings" value="exists($checked-files ! $document(.)?node/descendant::*:MappingObject)"/>
  <let name="roles-may-constrain" value="$has-mappings or map:size($constrained-names) gt 0"/>

  <!-- The role attributes behind an attribute of an element, of one of its interfaces, or of its RoleRequirements. -->
  <let name="role-definitions" value="function($attribute) {
    let $holder := $holder-of($attribute),
        $element := if ($holder/self::*:ExternalInterface) then $owner-of($holder) else $holder
    return if (not(map:contains($constrained-names, $attribute-path($attribute)[1])
                   or $element/(., *:RoleRequirements, *:SupportedRoleClass)/*:MappingObject)) then ()
           else if ($holder/self::*:RoleRequirements) then $attributes-at($lineage($class-of($holder)), $attribute-path($attribute))
           else $required-of($attribute, $element)
  }"/>
  <let name="may-have-requirements" value="function($attribute as element()) {
    $has-mappings or map:contains($constrained-names, string($attribute/ancestor-or-self::*:Attribute[last()]/@Name))
  }"/>

  <!-- $roles-may-constrain and $may-have-requirements are false where no role can constrain the attribute. -->
  <rule context="*:Attribute[$roles-may-constrain][*:Value or *:DefaultValue][$may-have-requirements(.)]">
    <let name="value" value="$value-of(.)"/>
    <let name="in-role" value="$role-definitions(.)"/>
    <let name="demanded" value="$constraints-of($in-role)"/>
    <let name="unmet" value="$broken($value, ($definitions(.), $in-role), $demanded, $in-role)[1]"/>

    <p>A value breaks a constraint of a role that its element has. The attribute of the role is found through a mapping, or else
      by the same name.</p>
    <p class="why">The element does not yet meet what its role asks for. Check the value, or choose other equipment. The standard
      allows a file to hold unfinished engineering, so this is only a note.</p>
    <p class="unless">the attribute is marked as deleted, or has another unit than the constraint. A value is also skipped if it
      does not fit its data type, breaks a constraint of its own attribute, or is already reported by a rule of another
      profile.</p>
    <assert id="role-requirement-unmet" role="note" cc:clause="A.2.10.1" subject="$value"
            cc:applies="exists($demanded)" cc:related="$unmet" cc:related-message="the role's constraint"
            test="empty($unmet) or $is-deleted(.) or exists($own-broken(.)) or $is-rejected-by-profile(.)">
      <value-of select="$quote($value)"/> does not meet the role's <value-of select="$label($unmet)"/>
      <emph>Hint:</emph> the role asks for <value-of select="$demand($unmet)"/>
    </assert>
  </rule>
</group>
