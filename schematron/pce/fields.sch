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

    <p>A request has two different values for its category, reference designation or location. This usually happens when an element has
      two request roles. The rule also reports a second processing function or flag, such as SafetyRelevant, that is not valid.</p>
    <p class="why">One element is one request, so an importer cannot tell which value holds. A sensor that measures several things is
      several requests. Give each request its own InternalElement, or remove one of the values.</p>
    <p class="unless">one of the values stands outside the RoleRequirements of a request role. For two valid values of an optional
      attribute, see pce-field-differs.</p>
    <assert id="pce-field-conflict" role="error" cc:clause="6.3.4.1" subject="$value-of($second?attribute)"
            cc:related="$second ! ($request?attribute)(?key)" cc:related-message="the first value" test="empty($second)">
      Request <value-of select="$request?label"/> has a second <value-of select="$second?attribute/@Name"/>,
      <value-of select="$quote($second ! $field-value(?attribute))"/>
      <emph>Hint:</emph> give each request an InternalElement of its own, or keep one of the two values
    </assert>

    <p>Two roles of one request give different values to an optional attribute, such as SafetyRelevant.</p>
    <p class="why">An importer takes one of the two, and nothing says which. State the attribute in one role only, or give both the same
      value.</p>
    <p class="unless">pce-field-conflict already reports the request.</p>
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

    <p>The category, reference designation or location of a request is given only on the element, and not in its RoleRequirements.</p>
    <p class="why">The RoleRequirements say what is requested. The attributes of the element describe the device that is chosen later.
      Move the attribute into the RoleRequirements.</p>
    <p class="unless">the role class gives the value, or the role is a custom one whose library was not read.</p>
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

    <p>An attribute of a request has a standard name, but no standard attribute type. The attribute does not get such a type from the role
      class either.</p>
    <p class="why">A strict importer looks for the attribute type, and misses this attribute. Name it exactly as the role class does, or
      give it a RefAttributeType from IEC62424AttributeLib.</p>
    <p class="unless">the file is CAEX 2.15, or the role class was not read. For an attribute with a wrong type, see
      pce-attribute-type.</p>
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

    <p>The location of a request is not "Local", "Local Control Panel" or "Central Control System".</p>
    <p class="why">The location says where the operator sees and uses the function, and the standard knows only these three. Write one
      of them exactly.</p>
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

    <p>GMPrelevant, SafetyRelevant or QualityRelevant has a value that is not a boolean.</p>
    <p class="why">An importer cannot tell whether the flag is set. Write true or false.</p>
    <p class="unless">the attribute is declared as xs:boolean. Then value-type-mismatch reports the value.</p>
    <assert id="pce-flag-invalid" role="error" cc:clause="7.4.2" subject="$value-of(.)"
            test="$fits($value, 'boolean') or $data-type(.) = 'boolean'">
      <value-of select="@Name"/> of request <value-of select="$request?label"/> is <value-of select="$quote($value)"/>
      <emph>Hint:</emph> write true or false
    </assert>
  </rule>

  <rule context="*:Attribute[@RefAttributeType][exists($field-of(.))][not($is-mirror(.))]">
    <p>An attribute of a request has the wrong attribute type. Its RefAttributeType names neither the standard type nor one that is
      derived from it.</p>
    <p class="why">A strict importer looks for the types of IEC62424AttributeLib, and misses this attribute. Set RefAttributeType to the
      matching type in that library.</p>
    <p class="unless">the attribute is a mirror, or its type or a base of that type was not read.</p>
    <assert id="pce-attribute-type" role="warning" cc:clause="7.5.3" cc:value="@RefAttributeType"
            test="$field-by-type(.) = ($field-by-name(.), $field-of(.)?key)[1] or not($is-complete(.))">
      <value-of select="$label(.)"/> of request <value-of select="$field-of(.)?request?label"/> has the type
      <value-of select="$quote(@RefAttributeType)"/>
      <emph>Hint:</emph> refer to its type in IEC62424AttributeLib
    </assert>
  </rule>
</group>
