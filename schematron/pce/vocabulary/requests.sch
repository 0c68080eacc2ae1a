<?xml version="1.0" encoding="UTF-8"?>
<schema xmlns="http://purl.oclc.org/dsdl/schematron" xmlns:cc="urn:caexcheck:rules" queryBinding="xslt3">
  <title>The PCE requests of the checked files (clause 7)</title>

  <!-- The elements and RoleRequirements that have an attribute of the type PCECategory. -->
  <let name="categorised" value="
    let $texts := $texts-that(function($outcome) {
          $outcome ! (?path?names[last()], $lineage(?target) ! (string(@Name), $split-path(string(@RefAttributeType))?names[last()]))
          = 'PCECategory' })
    return $checked-files[map:size($texts) gt 0] ! $references-on(., 'Attribute')[map:contains($texts, string(.))]
           ! parent::*:Attribute[empty($master-of(.))][$field-by-type(.) = 'pcecategory'] ! .."/>
  <let name="states-field" value="function($holder, $key) {
    exists($holder/*:Attribute[($field-by-type(.), $field-by-name(.))[1] = $key][exists($value-of(.))])
  }"/>

  <!--
    The requirements that make a request: those of a request role, and those with a typed category whose role is not at
    hand or that have a designation too. A supported role says only what an element could be, so it makes a request only
    of one that has a category and a designation.
  -->
  <let name="request-makers" value="map:merge((
    $stated-roles[$role-of(.)?request][self::*:RoleRequirements or ($states-field(.., 'pcecategory') and $states-field(.., 'pcereferencedesignation'))],
    $categorised[self::*:RoleRequirements][not(@ChangeMode = 'delete') or $is-deleted(..)]
                [$role-of(.)?open or $states-field(., 'pcereferencedesignation')]) ! map:entry(generate-id(.), ..))"/>
  <let name="request-elements" value="$request-makers?*/self::*:InternalElement[not($is-foreign(.))][not(@RefBaseSystemUnitPath and $master-of(.))]"/>

  <!-- An attribute of the element itself describes the implementation. Only a name that can mean nothing else makes it a field. -->
  <let name="is-named-as-field" value="function($attribute) {
    matches($attribute/@Name, '^(m_|(PCECategory|PCEReferenceDesignation)$)', 'i')
    or ($attribute/@Name = 'Location' and normalize-space($value-of($attribute)) = $locations)
  }"/>

  <!-- Of several attributes for one field, a typed one goes first, and then one that is named as in the standard's library. -->
  <let name="by-rank" value="function($found) { $found[?typed], $found[substring(?attribute/@Name, 1, 2) = ('m_', 'M_')], $found }"/>

  <!-- The fields that a request's requirements mark as deleted, so that its roles do not give them either. -->
  <let name="withdrawn-fields" value="function($element, $requirements, $roles) {
    for $attribute in $requirements[$has-deletions][not($is-deleted($element))]/*:Attribute[@ChangeMode = 'delete']
    return ($field-by-type($attribute), $roles ! (?types)(string($attribute/@Name)), $field-by-name($attribute))[1]
  }"/>
  <let name="field-value" value="function($attribute) { $value-of(($master-of($attribute[@RefAttributeType]), $attribute)[1]) }"/>

  <!--
    A record for each request, in document order, those marked as deleted too:
      element, label, deleted, role-at-hand; template, true inside a class; uncertain, as for its roles
      stated      each key and attribute of its requirements that has a value
      attribute   for each field that has a value, the attribute that gives it
      value       for each such field, the value
      required    the fields that have a value in RoleRequirements or the role
      by-name     the attributes that were recognised by their names alone
      category, function, designation   '' if absent
      interfaces  its own, and those of its roles
      foreign     those of them that belong to its implementation, or to another role
      limits      those of them that stand for a function outside the bubble
      tagged      those that are named by the request's letters and then such a function, as LSH
  -->
  <let name="requests" value="
    for $e in $request-elements return
    let $in-force := $e/*:RoleRequirements[not(@ChangeMode = 'delete') or $is-deleted($e)],
        $own-roles := $in-force[map:contains($request-makers, generate-id(.))], $other-roles := $in-force except $own-roles,
        $roles := ($own-roles, $e/*:SupportedRoleClass[$role-of(.)?request], $other-roles) ! $role-of(.),
        $found := for $a in (($own-roles, $other-roles) ! *:Attribute, $e/*:Attribute)[not(@ChangeMode = 'delete') or $is-deleted($e)]
          return let $required := exists($a/.. intersect $own-roles), $by-name := $required or ($a/.. is $e and $is-named-as-field($a)),
                     $by-type := ($field-by-type($a), $roles[$by-name] ! (?types)(string($a/@Name)))[1],
                     $key := ($by-type, $field-by-name($a)[$by-name])[1]
          return $key ! $field-value($a) ! map{'key': $key, 'attribute': $a, 'typed': exists($by-type), 'required': $required},
        $ranked := $by-rank($found), $of-roles := $roles[?request]?values ! map:remove(., $withdrawn-fields($e, $own-roles, $roles)),
        $giving := map:merge(($ranked[?required] ! map:entry(?key, ?attribute), $of-roles, $ranked[not(?required)] ! map:entry(?key, ?attribute))),
        $values := map:merge(map:keys($giving) ! map:entry(., normalize-space($field-value($giving(.))))),
        $category := string($values?pcecategory), $function := string($values?processingfunction),
        $designation := string($values?pcereferencedesignation),
        $interfaces := $interfaces-through($e, ($own-roles, $other-roles)),
        $foreign := $interfaces[$serves-another(., $e, $own-roles)],
        $tagged := $interfaces[empty(. intersect $foreign)][$is-tagged(., $category, $function)]
    return map{
      'element': $e, 'deleted': $is-deleted($e), 'template': empty($e/ancestor::*:InstanceHierarchy),
      'label': string-join((($category || $function)[. != ''], ($designation[. != ''], $e/@Name[. != ''] ! $quote(.))[1]), ' '),
      'role-at-hand': exists($roles[?request][?at-hand]),
      'uncertain': exists($own-roles[$role-of(.)?uncertain]), 'stated': $found[?required], 'foreign': $foreign,
      'attribute': $giving, 'value': $values,
      'required': ($found[?attribute/parent::*:RoleRequirements]?key, $of-roles ! map:keys(.)),
      'by-name': $found[not(?typed)]?attribute,
      'category': $category, 'function': $function, 'designation': $designation, 'interfaces': $interfaces, 'tagged': $tagged,
      'limits': $interfaces[empty(. intersect ($tagged, $foreign))][$stands-outside(., $category, $function)]}"/>

  <!-- The record of an element, if it is a request and not deleted. -->
  <let name="request-of" value="function($element) { $element ! $live-requests(generate-id(.)) }"/>
  <let name="is-request" value="function($element) { map:contains($live-requests, generate-id($element)) }"/>
  <let name="live-requests" value="map:merge($requests[not(?deleted)] ! map:entry(generate-id(?element), .))"/>

  <let name="request-count" cc:adds-to="further-counts" value="function($n) {
    'PCE request=' || count($requests[not(?deleted or ?template)][$file-of(?element) = $n])
  }"/>

  <!-- For an attribute that gives a request one of its fields: the key of that field, and the request. -->
  <let name="field-of" value="function($attribute) { $request-fields(generate-id($attribute)) }"/>
  <let name="request-fields" value="map:merge(for $request in $requests[not(?deleted)], $key in map:keys($request?attribute)
    return map:entry(generate-id(($request?attribute)($key)), map{'key': $key, 'request': $request}))"/>

  <!-- The value that gives a request a field, unless it stands in a role class. -->
  <let name="place-of" value="function($request, $key) { $value-of(($request?attribute)($key)[empty(parent::*:RoleClass)]) }"/>

  <let name="is-unknown-location" cc:adds-to="value-judges" value="function($attribute) {
    exists($field-of($attribute)[?key = 'location'][not(?request?value?location = $locations)])
  }"/>

  <!-- The elements with the role SignalLine; and whether the set is about PCE requests at all. -->
  <let name="line-elements" value="$stated-roles[self::*:RoleRequirements][$role-of(.)?line]
                                   ! parent::*:InternalElement[not($is-foreign(.) or $is-deleted(.))]"/>
  <let name="is-about-pce" value="exists($requests) or $settings?profiles = 'pce'
    or $line-elements ! *:RoleRequirements ! $class-paths(.) ! ?names[1] = 'IEC62424RoleLib'
    or ($checked-files ! $libraries-in(.))/@Name = ('IEC62424AttributeLib', 'IEC62424RoleLib')"/>
</schema>
