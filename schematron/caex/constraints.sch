<?xml version="1.0" encoding="UTF-8"?>
<!-- A $word that this file does not define is in the folder "vocabulary" beside it, or in the one above. -->
<group xmlns="http://purl.oclc.org/dsdl/schematron" xmlns:cc="urn:caexcheck:rules">
  <title>Constraints</title>

  <!-- The first constraint of its own or of its attribute type that a value breaks, unless another rule reports that value. -->
  <let name="broken-own" value="function($attribute as element()) {
    $own-broken($attribute)[1][not($is-deleted($attribute) or $is-rejected-by-profile($attribute))]
    [empty($value-of($attribute) ! $broken-inherited(.))]
  }"/>

  <!-- The constraints that the attribute of a value inherits, less those that it redefines as deleted; and the first that it breaks. -->
  <let name="inherited-constraints" value="function($value) {
    let $dropped := $value/../*:Constraint[@ChangeMode = 'delete']/@Name
    return $constraints-of($overridden($value/..))[not(@Name = $dropped)]
  }"/>
  <let name="broken-inherited" value="function($value) {
    let $inherited := $inherited-constraints($value), $above := $inherited[1] ! $overridden($value/..)
    return if (empty($inherited)) then () else $broken($value, ($definitions($value/..), $above), $inherited, $above)[1]
  }"/>

  <!-- For each class, the paths of its attributes that have a list or a range, inherited ones too. -->
  <let name="constrained-paths" value="function($class) {
    $heritage(generate-id($class))?*/descendant-or-self::*:Attribute[*:Constraint] ! [$attribute-path(.)]
  }"/>
  <let name="paths-by-class" value="map:merge($classes ! map:entry(generate-id(.), $constrained-paths(.)))"/>

  <!-- The first value of an instance that breaks a constraint which only its class has, and that constraint. -->
  <let name="departure-of" value="function($instance, $class) {
    (for $names in $paths-by-class(generate-id($class)),
         $attribute in $fold($names?*, $instance, function($parent, $name) { $parent/*:Attribute[@Name = $name] })
                       [empty(*:Constraint)][exists($value-of(.))]
     return let $theirs := $attributes-at($lineage($class), $names?*)
     return $broken($value-of($attribute), ($definitions($attribute), $theirs), $constraints-of($theirs), $theirs)[1]
              [not($is-deleted($attribute) or $is-rejected-by-profile($attribute)) and empty($own-broken($attribute))]
              [empty($broken-inherited($value-of($attribute)))]
            ! map{'value': $value-of($attribute), 'constraint': .})[1]
  }"/>

  <rule context="*:Attribute[*:Value or *:DefaultValue or *:Constraint] | *:AttributeType[*:Value or *:DefaultValue or *:Constraint]">
    <let name="constraint" value="if ($may-be-constrained(.)) then $broken-own(.) else ()"/>

    <p>A value is outside a constraint of its own or of its attribute type. Values are compared by type, so 9 is less than 10. The
      RequiredValue of an ordinal constraint is a target, not a limit. The standard leaves this judgement to tools, so it is a
      warning. A DefaultValue counts only if there is no Value. A value is exempt if it is marked as deleted, is outside its data
      type, has another unit than the constraint, or is reported by inherited-constraint-violated or a profile.</p>
    <assert id="constraint-violated" role="warning" cc:clause="A.2.4.1" subject="$value-of(.)"
            cc:applies="(@RefAttributeType or *:Constraint) and $has-value(.)" cc:value="$value-in-force(.), $constraint/@Name"
            cc:related="$constraint" cc:related-message="the constraint"
            test="empty($constraint)">
      <value-of select="$quote($value-in-force(.))"/> breaks <value-of select="$label($constraint)"/>
      <emph>Hint:</emph> the value must be <value-of select="$demand($constraint)"/>
    </assert>
  </rule>

  <!-- Both values of an attribute, where that may override an inherited one. -->
  <rule context="*:Value[$has-constraints][$may-override(.)][normalize-space()]
                 | *:DefaultValue[$has-constraints][$may-override(.)][normalize-space()]">
    <let name="constraint" value="$broken-inherited(.)"/>

    <p>A class or type overrides a Value or DefaultValue against a constraint of one of its bases. Whatever relies on the base
      class may rely on its constraints. The same goes for an interface or element that the class redefines. A constraint that is
      redefined as deleted, or has another unit, does not count. Nor does a value that is marked as deleted, is outside its data
      type, or is rejected by a profile.</p>
    <assert id="inherited-constraint-violated" role="error" cc:clause="A.2.8.4" cc:applies="exists($inherited-constraints(.))"
            cc:value="., $constraint/@Name" cc:related="$constraint" cc:related-message="the inherited constraint"
            test="empty($constraint) or $is-deleted(.) or $is-rejected-by-profile(..)">
      <value-of select="$quote(.)"/> breaks <value-of select="$label($constraint)"/>, inherited from
      <value-of select="$label($holder-of($constraint/..))"/>
      <emph>Hint:</emph> the value must be <value-of select="$demand($constraint)"/>
    </assert>
  </rule>

  <rule context="*:InternalElement[@RefBaseSystemUnitPath][*:Attribute] | *:ExternalInterface[@RefBaseClassPath][*:Attribute]">
    <let name="departure" value="for $class in .[$has-constraints] ! $class-of(.) return $departure-of(., $class)"/>

    <p>A value of an instance is outside a constraint of its class. An instance may depart from its class, so this is only a note.
      It is reported once for each instance. An attribute is exempt if it has a constraint of its own or another unit, is marked
      as deleted, or has a value that another rule rejects.</p>
    <assert id="class-constraint-departed" role="note" cc:clause="A.2.8.5" subject="$departure?value"
            cc:related="$departure?constraint" cc:related-message="the constraint of the class"
            test="empty($departure)">
      <value-of select="$quote($departure?value)"/> is outside <value-of select="$label($departure?constraint)"/> of its class
      <emph>Hint:</emph> the class asks for <value-of select="$demand($departure?constraint)"/>
    </assert>
  </rule>

  <rule context="*:Constraint[*:OrdinalScaledType][not($is-deleted(.))]">
    <!-- Without a known type, any bound fits, and the two are compared only if both are numbers. -->
    <let name="type" value="($data-type(..), 'string')[1]"/>
    <let name="minimum" value="(*:OrdinalScaledType/*:RequiredMinValue)[1][normalize-space()]"/>
    <let name="maximum" value="(*:OrdinalScaledType/*:RequiredMaxValue)[1][normalize-space()]"/>
    <let name="outside-type" value="($minimum, $maximum)[not($fits(string(.), $type))][1]"/>

    <p>A constraint's minimum is above its maximum, or a bound is outside the data type. No value can be judged against such a
      bound. What is marked as deleted is exempt.</p>
    <assert id="constraint-contradictory" role="warning" cc:clause="A.2.4.1" cc:applies="exists(($minimum, $maximum))"
            cc:value="$minimum, $maximum"
            test="empty($outside-type) and not($minimum and $maximum and $order($minimum, $maximum, $type) = 1)">
      <value-of select="if ($outside-type) then local-name($outside-type) || ' ' || $quote($outside-type) || ' is not a valid xs:' || $type
                        else 'The minimum ' || $quote($minimum) || ' is above the maximum ' || $quote($maximum)"/>
      <emph>Hint:</emph>
      <value-of select="if ($outside-type) then 'write the bound in the data type of the attribute'
                        else 'RequiredMaxValue comes first and RequiredMinValue last; are they swapped?'"/>
    </assert>
  </rule>
</group>
