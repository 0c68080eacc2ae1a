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

    <p>A value breaks a constraint of its attribute or of its attribute type. Values are compared by data type, so the number 9 is
      less than 10. The DefaultValue is checked only if there is no Value. The RequiredValue of an OrdinalScaledType is a target,
      not a limit.</p>
    <p class="why">Either the value or the constraint is wrong, so correct one of them. The standard leaves it to tools to check
      constraints, so this is a warning.</p>
    <p class="unless">the attribute is marked as deleted, or has another unit than the constraint. A value is also skipped if it
      does not fit its data type, or if inherited-constraint-violated or a rule of another profile already reports it.</p>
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

    <p>A class or attribute type sets a value that breaks a constraint of one of its bases. This applies to Value and
      DefaultValue. It also applies inside an inherited interface or element that the class redefines.</p>
    <p class="why">A tool that knows the base class may rely on its constraints in every derived class. Choose a value that meets
      the constraint, or change the constraint in the base.</p>
    <p class="unless">the class repeats the constraint and marks it as deleted, or the constraint has another unit. A value is
      also skipped if it is marked as deleted, does not fit its data type, or is already reported by a rule of another
      profile.</p>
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

    <p>A value of an instance is outside a constraint of its class. This is reported once for each instance.</p>
    <p class="why">The value may be a mistake, or the instance may have the wrong class. Check both. If the difference is intended, you
      need not change anything. An instance is allowed to differ from its class, so this is only a note.</p>
    <p class="unless">the attribute has a constraint of its own, has another unit than in the class, or is marked as deleted. A
      value that another rule already rejects is skipped too.</p>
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

    <p>The minimum of a constraint is above its maximum, or a limit does not fit the data type of the attribute.</p>
    <p class="why">No value can be checked against such a limit. Write both limits in the data type of the attribute, and check
      that they are not swapped.</p>
    <p class="unless">the constraint is marked as deleted. If the data type is unknown, the two limits are compared only if both
      are numbers.</p>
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
