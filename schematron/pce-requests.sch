<?xml version="1.0" encoding="UTF-8"?>
<pattern xmlns="http://purl.oclc.org/dsdl/schematron" xmlns:cc="urn:caexcheck:rules" id="pce-requests">
  <title>PCE requests</title>

  <let name="first-designated" value="map:merge(
    for $r in $pce?all[not(?deleted)][?designation != ''],
        $scope in $r?element ! (parent::*, ancestor::*:InstanceHierarchy ! (generate-id(.) || ' whole'))
    return map:entry((if ($scope instance of node()) then generate-id($scope) else $scope) || ' ' || $r?designation, $r?element))"/>
  <let name="field-names" value="map{'pcecategory': 'category', 'pcereferencedesignation': 'reference designation',
                                     'location': 'location'}"/>

  <rule context="*[local-name() = $open-kinds]//* | *[local-name() = $open-kinds]//@*"><p>Not CAEX content.</p></rule>

  <rule context="*:InternalElement[exists(($pce?request)(.))]">
    <let name="request" value="($pce?request)(.)"/>
    <let name="lacking" value="('pcecategory', 'pcereferencedesignation', 'location')[empty(($request?value)(.))]"/>
    <let name="designation" value="$request?designation"/>
    <let name="sibling" value="$first-designated(generate-id(parent::*) || ' ' || $designation)"/>
    <let name="cousin" value="ancestor::*:InstanceHierarchy[1] ! $first-designated(generate-id(.) || ' whole ' || $designation)"/>
    <let name="pattern" value="$settings?designation-pattern[$designation != '']"/>
    <let name="code" value="($request?category || $request?function || (if ($request?function) then '[OASZHL]*' else '[OASZ][OASZHL]*'))
                            [matches($request?category || ' ' || $request?function, '^[A-Z] [A-Z]*$')]"/>
    <let name="outer" value="(ancestor::*:InternalElement[exists(($pce?request)(.))])[last()]"/>

    <p>A request has no category, reference designation or location. All three are mandatory. A template
      inside a class may leave them open.</p>
    <assert id="pce-attribute-missing" role="error" cc:clause="7.4.2" cc:applies="not($request?template)"
            test="$request?template or empty($lacking)">
      Request <value-of select="$request?label"/> has no <value-of select="string-join($lacking ! $field-names(.), ' and no ')"/>
      <emph>Hint:</emph> in its RoleRequirements, give a value to
      <value-of select="string-join($lacking ! map{'pcecategory': 'm_PCECategory', 'location': 'm_Location',
                                                   'pcereferencedesignation': 'm_PCEReferenceDesignation'}(.), ' and ')"/>
    </assert>

    <p>A request has no interface. It would be connected to neither the process nor any signal. In CAEX 2.15
      an interface of its class counts.</p>
    <assert id="pce-interface-missing" role="error" cc:clause="7.4.2"
            test="$request?template or exists($request?ports) or exists($lineage($class-of(.))[$is-2.15] ! *:ExternalInterface)">
      Request <value-of select="$request?label"/> has no interface
      <emph>Hint:</emph> add an ExternalInterface for its process connection, or for a signal
    </assert>

    <p>Two requests under one parent share a reference designation. Every later document knows a request
      by that designation alone, whatever its letters are.</p>
    <assert id="pce-designation-duplicate" role="error" cc:clause="6.1" cc:applies="$designation != ''"
            cc:related="$sibling" cc:related-message="the designation is first used here"
            test="empty($sibling) or $sibling is .">
      Request <value-of select="$request?label"/> has the same designation as <value-of select="($pce?request)($sibling)?label"/>
      <emph>Hint:</emph> renumber one of the two
    </assert>

    <p>Requests under different parents of one hierarchy share a reference designation. That is legal only
      if the parents stand for its upper levels.</p>
    <assert id="pce-designation-ambiguous" role="warning" cc:clause="6.3.5" cc:applies="exists($cousin)"
            cc:related="$cousin" cc:related-message="the designation is first used here"
            test="empty($cousin) or $cousin is . or not($sibling is .)">
      Request <value-of select="$request?label"/> has the same designation as
      <value-of select="($pce?request)($cousin)?label"/> in <value-of select="$quote($cousin/../@Name)"/>
      <emph>Hint:</emph> put the section into the designation, or renumber one of the two
    </assert>

    <p>A reference designation does not follow the project's numbering. The whole of it must match the
      setting designation-pattern; without that setting nothing is checked.</p>
    <assert id="pce-designation-pattern" role="error" cc:clause="6.3.5" cc:applies="exists($pattern)"
            test="every $p in $pattern satisfies matches($designation, '^(?:' || $p || ')$')">
      The designation of request <value-of select="$request?label"/> does not follow the project's numbering
      <emph>Hint:</emph> it must match <value-of select="$pattern"/>
    </assert>

    <p>A reference designation contains the request's category and function. It would then change
      whenever the function does.</p>
    <assert id="pce-designation-has-function" role="warning" cc:clause="6.3.5" cc:applies="$designation != ''"
            test="every $c in $code satisfies not(matches($designation, '(^|[^A-Za-z])' || $c || '([^A-Za-z]|$)'))">
      The designation of request <value-of select="$request?label"/> repeats its letters
      <emph>Hint:</emph> keep the letters out of the designation
    </assert>

    <p>A request lies inside another. A request belongs to one item of the plant hierarchy, and loops are
      shown by designations, not by nesting.</p>
    <assert id="pce-request-nested" role="warning" cc:clause="7.4.1"
            cc:related="$outer" cc:related-message="the outer request" test="empty($outer)">
      Request <value-of select="$request?label"/> lies inside request <value-of select="($pce?request)($outer)?label"/>
      <emph>Hint:</emph> make both children of their plant section
    </assert>
  </rule>

  <rule context="*:Attribute[exists(($pce?field)(.))]">
    <let name="field-key" value="($pce?field)(.)?key"/>
    <let name="request" value="($pce?field)(.)?request"/>
    <let name="value" value="($request?value)($field-key)"/>
    <let name="is-flag" value="ends-with($field-key, 'relevant')"/>

    <p>The category, designation or location has its value only on the element. What a request requires
      belongs in its RoleRequirements; the element's own attributes describe the later implementation.</p>
    <assert id="pce-attribute-misplaced" role="error" cc:clause="7.5.2 f" cc:applies="map:contains($field-names, $field-key)"
            test="not(map:contains($field-names, $field-key)) or $request?required = $field-key">
      Request <value-of select="$request?label"/> has its <value-of select="$field-names($field-key)"/> on the element, not in
      its RoleRequirements
      <emph>Hint:</emph> move <value-of select="$label(.)"/> into the RoleRequirements of the request's role
    </assert>

    <p>An attribute of a request is recognised only by its name, though the role class is at hand. A strict
      importer looks for the attribute type, and will miss it.</p>
    <assert id="pce-attribute-untyped" role="warning" cc:clause="7.5.3" cc:applies="$request?role-at-hand and not($is-2.15)"
            test="$is-2.15 or not($request?role-at-hand) or not(some $untyped in $request?by-name satisfies $untyped is .)">
      <value-of select="$label(.)"/> of request <value-of select="$request?label"/> has no type from IEC62424AttributeLib
      <emph>Hint:</emph> name it exactly as the role does, or give it a RefAttributeType
    </assert>

    <p>The location of a request is not one of the three that the standard knows. It says where the operator
      sees and works the function.</p>
    <assert id="pce-location-invalid" role="error" cc:clause="7.5.3" subject="$value-of(.)" cc:applies="$field-key = 'location'"
            test="not(($pce?is-bad-location)(.))">
      Request <value-of select="$request?label"/> has the location <value-of select="$quote($value)"/>
      <emph>Hint:</emph>
      <value-of select="($pce?locations[$spellings(.) = $spellings($value)] ! ('did you mean ' || $quote(.) || '?'),
                         'write ' || string-join($pce?locations ! $quote(.), ' or '))[1]"/>
    </assert>

    <p>A GMP, safety or quality flag is not a boolean. Where the attribute is declared as xs:boolean,
      value-type-mismatch reports it instead.</p>
    <assert id="pce-flag-invalid" role="error" cc:clause="7.4.2" subject="$value-of(.)" cc:applies="$is-flag"
            test="not($is-flag) or $fits($value, 'boolean') or $data-type(.) = 'boolean'">
      <value-of select="@Name"/> of request <value-of select="$request?label"/> is <value-of select="$quote($value)"/>
      <emph>Hint:</emph> write true or false
    </assert>
  </rule>
</pattern>
