<?xml version="1.0" encoding="UTF-8"?>
<!-- A $word that this file does not define is in the folder "vocabulary" beside it, or in the one above. -->
<group xmlns="http://purl.oclc.org/dsdl/schematron" xmlns:cc="urn:caexcheck:rules">
  <title>PCE requests</title>

  <p>A field is an attribute that gives a request its category, designation, location or another value of 7.4.2.</p>

  <!-- The fields in a request's requirements that contradict an earlier one. -->
  <let name="contradictions-in" value="function($request) {
    $request?stated[normalize-space($field-value(?attribute)) ! $field-form(.) != $field-form(($request?value)(?key))]
                   [?typed or ?attribute/@Name = ($request?attribute)(?key)/@Name]
  }"/>
  <let name="field-form" value="function($text) { (map{'1': 'true', '0': 'false'}($text), $text)[1] }"/>
  <!-- True if a second value is an error: that of a mandatory field, or one that is illegal in itself. -->
  <let name="is-barred" value="function($field, $request) {
    let $text := normalize-space($field-value($field?attribute))
    return if ($field?key = 'processingfunction') then not($is-legal-function($request?category, $text))
           else if (ends-with($field?key, 'relevant')) then not($fits($text, 'boolean')) else map:contains($mandatory, $field?key)
  }"/>

  <!-- ?stated: the fields in the RoleRequirements of request roles. ?value and ?attribute: the text that counts, and its source. -->
  <rule context="*:InternalElement[$is-request(.)]">
    <let name="request" value="$request-of(.)"/>
    <let name="others" value="if (count($request?stated) gt count(distinct-values($request?stated?key))) then $contradictions-in($request) else ()"/>
    <let name="second" value="$others[$is-barred(., $request)][1]"/>

    <p>A request states a field twice, with different values. That happens with a second request role. An element is one request,
      with one category, designation and location; a multi-sensing element is several requests. Only the RoleRequirements of request
      roles are compared. Any other field may differ, unless the second value is an illegal processing function or flag.</p>
    <assert id="pce-field-conflict" role="error" cc:clause="6.3.4.1" subject="$value-of($second?attribute)"
            cc:related="$second ! ($request?attribute)(?key)" cc:related-message="the first value" test="empty($second)">
      Request <value-of select="$request?label"/> has a second <value-of select="$second?attribute/@Name"/>,
      <value-of select="$quote($second ! $field-value(?attribute))"/>
      <emph>Hint:</emph> give each request an InternalElement of its own, or keep one of the two values
    </assert>

    <p>Two roles of one request give an optional field, such as SafetyRelevant, different values.</p>
    <p class="why">An importer takes one of the two, and nothing says which.</p>
    <assert id="pce-field-differs" role="warning" cc:clause="7.4.2" subject="$value-of($others[1]?attribute)"
            cc:related="$others[1] ! ($request?attribute)(?key)" cc:related-message="the first value" test="empty($others) or exists($second)">
      Request <value-of select="$request?label"/> has <value-of select="$others[1]?attribute/@Name"/> both as
      <value-of select="$quote($others[1] ! ($request?value)(?key))"/> and as <value-of select="$quote($others[1] ! $field-value(?attribute))"/>
      <emph>Hint:</emph> state it in one role only, or give both the same value
    </assert>
  </rule>

  <!-- ?required: the fields that have a value in RoleRequirements or in the role class. -->
  <!-- ?uncertain: a request role, other than the standard one, is not wholly at hand, or it lies in a file that was not read. -->
  <rule context="*:Attribute[$field-of(.)?key = map:keys($mandatory)]">
    <let name="key" value="$field-of(.)?key"/>
    <let name="request" value="$field-of(.)?request"/>

    <p>The category, designation or location has its value only on the element. What a request requires belongs in its
      RoleRequirements; the element's own attributes describe the later implementation. A value in the role class is enough, and a
      request whose role is not fully known is exempt.</p>
    <assert id="pce-attribute-misplaced" role="error" cc:clause="7.5.2 f"
            test="$request?required = $key or $request?uncertain">
      Request <value-of select="$request?label"/> has its <value-of select="$mandatory($key)"/> on the element, not in
      its RoleRequirements
      <emph>Hint:</emph> move <value-of select="$label(.)"/> into the RoleRequirements of the request's role
    </assert>
  </rule>

  <!-- ?by-name: the fields that have no standard type, neither their own nor from the role's attribute of that name. -->
  <rule context="*:Attribute[$field-of(.)?request?role-at-hand][not($is-2.15)]">
    <let name="request" value="$field-of(.)?request"/>

    <p>An attribute of a request is recognised only by its name, though the role class is at hand. A strict importer looks for the
      attribute type, and will miss it. CAEX 2.15 is exempt, and an attribute with a wrong type is left to pce-attribute-type.</p>
    <assert id="pce-attribute-untyped" role="warning" cc:clause="7.5.3"
            test="empty(. intersect $request?by-name) or @RefAttributeType">
      <value-of select="$label(.)"/> of request <value-of select="$request?label"/> has no type from IEC62424AttributeLib
      <emph>Hint:</emph> name it exactly as the role does, or give it a RefAttributeType
    </assert>
  </rule>

  <!-- $locations: Local, Local Control Panel and Central Control System. -->
  <rule context="*:Attribute[$field-of(.)?key = 'location']">
    <let name="request" value="$field-of(.)?request"/>
    <let name="value" value="$request?value?location"/>

    <p>The location of a request is not one of the three that the standard knows. It says where the operator
      sees and works the function.</p>
    <assert id="pce-location-invalid" role="error" cc:clause="7.5.3" subject="$value-of(.)"
            test="$value = $locations">
      Request <value-of select="$request?label"/> has the location <value-of select="$quote($value)"/>
      <emph>Hint:</emph>
      <value-of select="($locations[$spellings(.) = $spellings($value)] ! ('did you mean ' || $quote(.) || '?'),
                         'write ' || string-join($locations ! $quote(.), ' or '))[1]"/>
    </assert>
  </rule>

  <rule context="*:Attribute[$field-of(.)?key = ('gmprelevant', 'safetyrelevant', 'qualityrelevant')]">
    <let name="request" value="$field-of(.)?request"/>
    <let name="value" value="($request?value)($field-of(.)?key)"/>

    <p>A GMP, safety or quality flag is not a boolean. Where the attribute is declared as xs:boolean,
      value-type-mismatch reports it instead.</p>
    <assert id="pce-flag-invalid" role="error" cc:clause="7.4.2" subject="$value-of(.)"
            test="$fits($value, 'boolean') or $data-type(.) = 'boolean'">
      <value-of select="@Name"/> of request <value-of select="$request?label"/> is <value-of select="$quote($value)"/>
      <emph>Hint:</emph> write true or false
    </assert>
  </rule>

  <rule context="*:Attribute[@RefAttributeType][exists($field-of(.))][not($is-mirror(.))]">
    <p>An attribute of a request refers to an attribute type that is not its standard one, nor derived from that. A strict importer
      looks for the types of IEC62424AttributeLib, and will miss it. A mirror is exempt, and so is a type that is not at hand with
      all its bases.</p>
    <assert id="pce-attribute-type" role="warning" cc:clause="7.5.3" cc:value="@RefAttributeType"
            test="$field-by-type(.) = ($field-by-name(.), $field-of(.)?key)[1] or not($is-complete(.))">
      <value-of select="$label(.)"/> of request <value-of select="$field-of(.)?request?label"/> has the type
      <value-of select="$quote(@RefAttributeType)"/>
      <emph>Hint:</emph> refer to its type in IEC62424AttributeLib
    </assert>
  </rule>
</group>
