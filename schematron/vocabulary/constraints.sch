<?xml version="1.0" encoding="UTF-8"?>
<schema xmlns="http://purl.oclc.org/dsdl/schematron" queryBinding="xslt3">
  <title>Constraints (A.2.4.1)</title>

  <let name="has-constraints" value="exists($files ! $document(.)?node/descendant::*:Constraint)"/>

  <!-- The constraints of a chain of definitions. One that is marked as deleted hides its namesakes,
       and an attribute's replaces those of its attribute type. -->
  <let name="constraints-of" value="function($chain) {
    let $all := $chain ! *:Constraint
    return if (count($all) le 1) then $all[not(@ChangeMode = 'delete')] else
    for $name in distinct-values($all ! string(@Name)) return (
      let $left := $surviving($all[string(@Name) = $name])
      return if (empty($left[1]/ancestor::*:AttributeType)) then $left[empty(ancestor::*:AttributeType)] else $left)
  }"/>

  <!-- The unit or the data type that holds for one of a chain of definitions: its own, or else that of a later one. -->
  <let name="from-on" value="function($definition, $chain) {
    $definition, subsequence($chain, (index-of($chain ! (. is $definition), true())[1], count($chain))[1] + 1)
  }"/>
  <let name="first-unit" value="function($chain) { ($chain ! @Unit ! normalize-space()[. != ''])[1] }"/>

  <!--
    Those of some constraints that a value breaks. $own are the definitions of the value, and $theirs those that hold the
    constraints. A value outside its own data type is judged elsewhere, and a constraint in another unit not at all.
  -->
  <let name="broken" value="function($value, $own, $constraints, $theirs) {
    if (empty($constraints) or empty($value)) then () else if (not($fits-its-type($value))) then () else
    for $constraint in $constraints
    return let $holders := $from-on($constraint/.., $theirs), $type := ($first-type($holders), $first-type($own), 'string')[1]
    return $constraint[(*:OrdinalScaledType and $is-out-of-range($value, ., $type)) or $is-unlisted($value, ., $type)]
                      [not($first-unit($own) != $first-unit($holders))]
  }"/>

  <!-- Numbers compare as numbers, whatever their types. What cannot be compared with bounds of a numeric or calendar type is outside them. -->
  <let name="is-out-of-range" value="function($value, $constraint, $type) {
    let $minimum := ($constraint/*:OrdinalScaledType/*:RequiredMinValue)[1][normalize-space()][$fits(., $type)],
        $maximum := ($constraint/*:OrdinalScaledType/*:RequiredMaxValue)[1][normalize-space()][$fits(., $type)],
        $family := $data-types($type),
        $is-numeric := $family = ('integer', 'decimal', 'floating')
                       or ($family = 'text' and (every $bound in ($minimum, $maximum) satisfies $fits($bound, 'decimal')))
    return exists(($minimum, $maximum)) and not($minimum and $maximum and $order($minimum, $maximum, $type) = 1)
           and ($minimum ! $order($value, ., $type) = -1 or $maximum ! $order($value, ., $type) = 1
                or (if ($is-numeric) then not($fits($value, 'double')) or normalize-space($value) = 'NaN'
                    else $family = ('calendar', 'duration') and not($fits($value, $type) or $fits($value, 'dateTime') or $fits($value, 'date'))))
  }"/>
  <let name="is-unlisted" value="function($value, $constraint, $type) {
    let $listed := $constraint/*:NominalScaledType/*:RequiredValue ! normalize-space(.)
    return not($listed = normalize-space($value)) and $listed != ''
           and not($data-types($type) = ('integer', 'decimal', 'floating', 'boolean', 'calendar', 'duration')
                   and $listed ! $order($value, ., $type) = 0)
           and not($type = 'hexBinary' and $listed ! upper-case(.) = upper-case(normalize-space($value)))
  }"/>

  <!-- A constraint in words: 'at least 1 and at most 15', or 'one of "In", "Out"'. -->
  <let name="demand" value="function($constraint) {
    let $listed := $constraint/*:NominalScaledType/*:RequiredValue[normalize-space()]
    return if (exists($listed))
    then 'one of ' || string-join((subsequence($listed, 1, 10) ! $quote(.), '...'[count($listed) gt 10]), ', ')
    else string-join(((for $wording in $constraint-wordings return $wording($constraint)),
      $constraint/*:OrdinalScaledType/*:RequiredMinValue[normalize-space()] ! ('at least ' || normalize-space(.)),
      $constraint/*:OrdinalScaledType/*:RequiredMaxValue[normalize-space()] ! ('at most ' || normalize-space(.))), ' and ')
  }"/>

  <!-- The attribute types that bring a constraint, through a base or a nested attribute too; and the references to them. -->
  <let name="constraining-types" value="
    let $types := $classes[self::*:AttributeType],
        $users := $grouped(for $user in $types, $used in ($user, $user/descendant::*:Attribute) ! $class-of(.)
                           return map:entry(generate-id($used), generate-id($user)))
    return map:merge($reachable($types[descendant::*:Constraint] ! generate-id(.), $users) ! map:entry(., true()))"/>
  <let name="constraining" value="if (map:size($constraining-types) = 0) then map{}
    else $texts-that(function($result) { exists($result?target ! $constraining-types(generate-id(.))) })"/>
  <let name="may-be-constrained" value="function($attribute as element()) {
    $has-constraints and ($attribute/*:Constraint or $attribute/ancestor-or-self::*:AttributeType
                          or $attribute/ancestor-or-self::*:Attribute/@RefAttributeType[map:contains($constraining, string(.))])
  }"/>

  <!-- The constraints of its own or of its attribute type that hold for the value of an attribute, be that value inherited. -->
  <let name="own-constraints" value="function($attribute as element()) {
    if (not($may-be-constrained($attribute))) then () else
    let $all := $constraints-of($definitions($attribute)),
        $nearest := if (count($all) le 1) then $all else for $name in distinct-values($all ! string(@Name))
                    return let $namesakes := $all[string(@Name) = $name] return $namesakes[.. is $namesakes[1]/..]
    return if (exists($value-of($attribute))) then $nearest else $nearest[.. is $attribute]
  }"/>

  <!-- Those of them that it breaks. -->
  <let name="own-broken" value="function($attribute as element()) {
    let $value := $value-in-force($attribute), $judged := ($attribute[exists($value)] ! $own-constraints(.))
                                                            [not(*:NominalScaledType/*:RequiredValue = string($value))]
    return if (empty($judged)) then () else
      let $whole := ($definitions($attribute), $overridden($attribute))
      return ($broken($value, ($value/.., $whole), $judged, $whole),
              $judged[let $constraint := . return some $judge in $constraint-judges satisfies $judge($value, $constraint)])
  }"/>

  <!-- Its own value or, in a derived class that adds a constraint, the one that it inherits. -->
  <let name="value-in-force" value="function($attribute) {
    ($value-of($attribute), $attribute[*:Constraint][empty($value-of(.))] ! $overridden(.) ! $value-of(.))[1]
  }"/>
</schema>
