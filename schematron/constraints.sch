<?xml version="1.0" encoding="UTF-8"?>
<pattern xmlns="http://purl.oclc.org/dsdl/schematron" xmlns:cc="urn:caexcheck:rules" id="constraints">
  <title>Constraints</title>

  <!-- The definitions that a class's attribute, or an attribute type, overrides in its bases. -->
  <let name="overridden" value="function($overriding) {
    let $class := $holder-of($overriding)[local-name() = $class-kinds], $inherited := tail($lineage($class))
    return if (empty($inherited)) then () else $attributes-at($inherited, $attribute-path($overriding))
  }"/>

  <!-- The attribute types that bring a constraint, through a base or a nested attribute too; and the references to them. -->
  <let name="constraining-types" value="
    let $types := $classes[self::*:AttributeType],
        $users := $grouped(for $user in $types, $used in ($user, $user/descendant::*:Attribute) ! $class-of(.)
                           return map:entry(generate-id($used), generate-id($user)))
    return map:merge($reachable($types[descendant::*:Constraint] ! generate-id(.), $users) ! map:entry(., true()))"/>
  <let name="constraining" value="$texts-that(function($result) { exists($result?target ! $constraining-types(generate-id(.))) })"/>

  <rule context="*[local-name() = $open-kinds]//* | *[local-name() = $open-kinds]//@*"><p>Not CAEX content.</p></rule>

  <rule context="*:Attribute[*:Value or *:DefaultValue] | *:AttributeType[*:Value or *:DefaultValue]"
        cc:alike="if ($pce?applies or @ChangeMode or not(ancestor::*:InternalElement or ancestor::*:ExternalInterface)) then generate-id()
                  else if (not(*:Constraint or ancestor-or-self::*:Attribute[map:contains($constraining, string(@RefAttributeType))]))
                  then string(exists(@RefAttributeType) and exists((*:Value, *:DefaultValue)[normalize-space()]))
                  else (string(*:Value[1]), string(*:DefaultValue[1]), string(@Unit), $typing(.),
                        *:Constraint ! ('', string(@Name), string(@ChangeMode), */* ! (local-name(), string(.))))">
    <let name="value" value="$value-of(.)[not(../@ChangeMode = 'delete')]"/>
    <let name="above" value="if (exists($value)) then $overridden(.) else ()"/>
    <let name="inherited" value="if (empty($above)) then () else
      let $dropped := *:Constraint[@ChangeMode = 'delete']/@Name return $constraints-of($above)[not(@Name = $dropped)]"/>
    <let name="against-base" value="if (empty($inherited)) then () else
      $broken($value, $inherited, ($data-type(.), $first-type($above)[$fits(string($value), .)])[1])[1]"/>
    <let name="against-own" value="if (exists($value) and empty($against-base)) then $own-broken(.)[1] else ()"/>

    <p>A value is outside a constraint of its own or of its attribute type. Values are compared by type,
      so 9 is less than 10. The RequiredValue of an ordinal constraint is a target, not a limit. The
      standard leaves this judgement to tools, so it is a warning.</p>
    <assert id="constraint-violated" role="warning" cc:clause="A.2.4.1" subject="$value"
            cc:applies="exists($value) and exists((*:Constraint, @RefAttributeType))"
            cc:related="$against-own" cc:related-message="the constraint"
            test="empty($against-own) or ($pce?is-bad-location)(.)">
      <value-of select="$quote($value)"/> breaks <value-of select="$label($against-own)"/>
      <emph>Hint:</emph> the value must be <value-of select="$demand($against-own)"/>
    </assert>

    <p>A class or type overrides a value against a constraint of one of its bases. Whatever relies on the
      base class may rely on its constraints.</p>
    <assert id="inherited-constraint-violated" role="error" cc:clause="A.2.8.4" subject="$value"
            cc:applies="exists($inherited)"
            cc:related="$against-base" cc:related-message="the inherited constraint"
            test="empty($against-base) or ($pce?is-bad-location)(.)">
      <value-of select="$quote($value)"/> breaks <value-of select="$label($against-base)"/>, inherited from
      <value-of select="$label($holder-of($against-base/..))"/>
      <emph>Hint:</emph> the value must be <value-of select="$demand($against-base)"/>
    </assert>
  </rule>

  <rule context="*:Constraint[*:OrdinalScaledType][not(@ChangeMode = 'delete')]">
    <let name="type" value="($data-type(parent::*), 'string')[1]"/>
    <let name="minimum" value="(*:OrdinalScaledType/*:RequiredMinValue)[1][normalize-space()]"/>
    <let name="maximum" value="(*:OrdinalScaledType/*:RequiredMaxValue)[1][normalize-space()]"/>
    <let name="outside" value="($minimum, $maximum)[not($fits(string(.), $type))][1]"/>

    <p>A constraint's minimum is above its maximum, or a bound is outside the data type. No value can be
      judged against such a bound.</p>
    <assert id="constraint-contradictory" role="warning" cc:clause="A.2.4.1" cc:applies="exists(($minimum, $maximum))"
            test="empty($outside) and not($minimum and $maximum and $order($minimum, $maximum, $type) = 1)">
      <value-of select="if ($outside) then local-name($outside) || ' ' || $quote($outside) || ' is not a valid xs:' || $type
                        else 'The minimum ' || $quote($minimum) || ' is above the maximum ' || $quote($maximum)"/>
      <emph>Hint:</emph>
      <value-of select="if ($outside) then 'write the bound in the data type of the attribute'
                        else 'RequiredMaxValue comes first and RequiredMinValue last; are they swapped?'"/>
    </assert>
  </rule>
</pattern>
