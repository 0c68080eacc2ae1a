<?xml version="1.0" encoding="UTF-8"?>
<!-- A $word that this file does not define is in the folder "vocabulary" beside it, or in the one above. -->
<group xmlns="http://purl.oclc.org/dsdl/schematron" xmlns:cc="urn:caexcheck:rules">
  <title>PCE requests</title>

  <p>A request that is marked as deleted is no request here. A template is one inside a class.</p>

  <!-- The first request with the designation of one, under its parent, which may inherit it, or in a hierarchy of that name. -->
  <let name="first-among-siblings" value="function($element, $designation) {
    ($inherited-members($element/..[not(ancestor-or-self::*:InstanceHierarchy)], function($holder) { $holder/*:InternalElement })
       [$request-of(.)?designation = $designation],
     $designated(generate-id($element/..) || ' ' || $designation))[1]
  }"/>
  <let name="first-in-hierarchy" value="function($element, $designation) {
    $element/ancestor::*:InstanceHierarchy[1] ! $designated('in ' || @Name || ' ' || $designation)
  }"/>
  <let name="designated" value="map:merge(
    for $request in $requests[not(?deleted)][?designation != ''],
        $scope in $request?element ! (generate-id(..), ancestor::*:InstanceHierarchy ! ('in ' || @Name))
    return map:entry($scope || ' ' || $request?designation, $request?element))"/>

  <!-- The elements and RoleRequirements that have an attribute of the type PCECategory. -->
  <let name="category-holders" value="map:merge($categorised ! map:entry(generate-id(.), true()))"/>

  <!-- ?value maps each field to its text, whether from the RoleRequirements, the role class or the element. -->
  <!-- ?uncertain: a request role, other than the standard one, is not wholly at hand, or it lies in a file that was not read. -->
  <rule context="*:InternalElement[$is-request(.)]">
    <let name="request" value="$request-of(.)"/>
    <let name="lacking" value="('pcecategory', 'pcereferencedesignation', 'location')[empty(($request?value)(.))]"/>

    <p>A request has no category, no reference designation or no location.</p>
    <p class="why">All three are mandatory. They say what the request is for, which one it is, and where it is operated. Give each a
      value in the RoleRequirements of the request.</p>
    <p class="unless">the request lies inside a class. The rule also skips it if its role is a custom one whose library was not read,
      since the role may give the values.</p>
    <assert id="pce-attribute-missing" role="error" cc:clause="7.4.2" cc:applies="not($request?template)"
            cc:value="$lacking ! $mandatory(.)"
            test="empty($lacking) or $request?template or $request?uncertain">
      Request <value-of select="$request?label"/> has no <value-of select="string-join($lacking ! $mandatory(.), ' and no ')"/>
      <emph>Hint:</emph> in its RoleRequirements, give a value to
      <value-of select="string-join($lacking ! map{'pcecategory': 'm_PCECategory', 'location': 'm_Location',
                                                   'pcereferencedesignation': 'm_PCEReferenceDesignation'}(.), ' and ')"/>
    </assert>

    <p>A request has no interface. In CAEX 2.15, an interface of its class is enough.</p>
    <p class="why">The request cannot be connected to the process or to any signal. Add an ExternalInterface for its process connection
      or for a signal.</p>
    <p class="unless">the request lies inside a class, or its role is a custom one whose library was not read.</p>
    <assert id="pce-interface-missing" role="error" cc:clause="7.4.2"
            test="exists($request?interfaces) or $request?template or $request?uncertain
                  or exists($lineage($class-of(.))[$is-2.15] ! *:ExternalInterface)">
      Request <value-of select="$request?label"/> has no interface
      <emph>Hint:</emph> add an ExternalInterface for its process connection, or for a signal
    </assert>
  </rule>

  <rule context="*:InternalElement[$is-request(.)]">
    <let name="request" value="$request-of(.)"/>
    <let name="outer" value="ancestor::*:InternalElement[$is-request(.)][1]"/>

    <p>A request lies inside another request.</p>
    <p class="why">A request belongs to one item of the plant hierarchy. The reference designations show which requests form a loop, and
      nesting does not. Make both requests children of their plant section.</p>
    <assert id="pce-request-nested" role="warning" cc:clause="7.4.1"
            cc:related="$outer" cc:related-message="the outer request"
            test="empty($outer)">
      Request <value-of select="$request?label"/> lies inside request <value-of select="$request-of($outer)?label"/>
      <emph>Hint:</emph> make both children of their plant section
    </assert>
  </rule>

  <rule context="*:InternalElement[$request-of(.)?designation != '']">
    <let name="request" value="$request-of(.)"/>
    <let name="sibling" value="$first-among-siblings(., $request?designation)"/>
    <let name="cousin" value="$first-in-hierarchy(., $request?designation)"/>

    <p>Two requests under one parent have the same reference designation. Different letters do not make them different.</p>
    <p class="why">Every later document identifies a request by its designation alone, so the two would be confused. Renumber one of
      them.</p>
    <assert id="pce-designation-duplicate" role="error" cc:clause="6.1"
            cc:related="$sibling" cc:related-message="the designation is first used here"
            cc:value="$request?designation"
            test="$sibling is .">
      Request <value-of select="$request?label"/> has the same designation as <value-of select="$request-of($sibling)?label"/>
      <emph>Hint:</emph> renumber one of the two
    </assert>

    <p>Two requests under different parents have the same reference designation.</p>
    <p class="why">This is allowed only if the parents stand for the upper levels of the designation. Otherwise the two requests will be
      confused. In that case, put the plant section into the designation, or renumber one of the requests.</p>
    <p class="unless">the two lie in hierarchies with different names. Each of those counts as a separate plant.</p>
    <assert id="pce-designation-ambiguous" role="warning" cc:clause="6.3.5" cc:applies="exists($cousin)"
            cc:related="$cousin" cc:related-message="the designation is first used here"
            cc:value="$request?designation"
            test="empty($cousin) or $cousin is . or not($sibling is .)">
      Request <value-of select="$request?label"/> has the same designation as
      <value-of select="$request-of($cousin)?label"/> in <value-of select="$quote($cousin/../@Name)"/>
      <emph>Hint:</emph> put the section into the designation, or renumber one of the two
    </assert>
  </rule>

  <!-- For each designation, whether it matches the setting designation-pattern; nothing if that is not set, or was given up. -->
  <let name="follows-numbering" value="map:merge(for $pattern in $settings?designation-pattern return $matches-of(
    $checked-files ! $document(.)?node/descendant::*:InternalElement ! $request-of(.)?designation ! string(.), '^(?:' || $pattern || ')$'))"/>

  <rule context="*:InternalElement[$request-of(.)?designation != '']">
    <let name="request" value="$request-of(.)"/>
    <let name="pattern" value="$settings?designation-pattern"/>
    <!-- A regular expression for the request's letters; nothing if they are malformed, so that the test holds. -->
    <let name="own-letters" value="($request?category || $request?function || (if ($request?function) then '[OASZHL]*' else '[OASZ][OASZHL]*'))
                                   [matches($request?category || ' ' || $request?function, '^[A-Z] [A-Z]*$')]"/>

    <p>A reference designation does not follow the numbering of your project. The whole designation must match the setting
      designation-pattern, which is an XPath regular expression.</p>
    <p class="why">The standard lets each project define its numbering, including the levels for loops. A request with another number
      does not fit into that scheme. Correct the designation, or the pattern.</p>
    <p class="unless">designation-pattern is not set.</p>
    <assert id="pce-designation-pattern" role="error" cc:clause="6.3.5" cc:needs="designation-pattern"
            cc:applies="exists($pattern)"
            cc:value="$request?designation"
            test="not($follows-numbering(string($request?designation)) = false())">
      The designation of request <value-of select="$request?label"/> does not follow the project's numbering
      <emph>Hint:</emph> it must match <value-of select="$pattern"/>
    </assert>

    <p>The setting designation-pattern took too long to match a designation, so caexcheck stopped trying.</p>
    <p class="why">This designation and all longer ones are not checked against the pattern, so the verdict is at best incomplete. Write
      the pattern without a repetition inside a repetition, such as (a+)*.</p>
    <p class="unless">designation-pattern is not set.</p>
    <assert id="pce-designation-not-judged" role="warning" flag="incomplete" cc:clause="6.3.5" cc:needs="designation-pattern"
            cc:applies="exists($pattern)" cc:value="$request?designation"
            test="empty($pattern) or exists($follows-numbering(string($request?designation)))">
      The pattern <value-of select="$quote($pattern)"/> takes too long, so the designation of request <value-of select="$request?label"/> was not judged
      <emph>Hint:</emph> write the pattern without a repetition inside a repetition, such as (a+)*
    </assert>

    <p>The reference designation of a request contains its category and processing function, such as "TI-101" for a TI. The letters also
      count if a function such as AH follows them.</p>
    <p class="why">The designation would have to change whenever the function changes. Remove the letters from the designation.</p>
    <p class="unless">the designation contains only the category, or the letters are part of a longer word.</p>
    <assert id="pce-designation-has-function" role="warning" cc:clause="6.3.5"
            cc:value="$request?designation"
            test="every $c in $own-letters[contains($request?designation, $request?category)] satisfies not(matches($request?designation, '(^|[^A-Za-z])' || $c || '([^A-Za-z]|$)'))">
      The designation of request <value-of select="$request?label"/> repeats its letters
      <emph>Hint:</emph> keep the letters out of the designation
    </assert>
  </rule>

  <rule context="*:InternalElement[$is-request(.)]">
    <p>The InternalElement of a request has a blank Name.</p>
    <p class="why">An importer reads the name of the request from this Name. Give the element a name, such as its reference
      designation.</p>
    <p class="unless">the Name is absent altogether. The schema check reports that.</p>
    <assert id="pce-name-missing" role="warning" cc:clause="7.5.2 f" test="empty(@Name) or normalize-space(@Name) != ''">
      Request <value-of select="$request-of(.)?label"/> has no name
      <emph>Hint:</emph> name the element, such as by its designation
    </assert>
  </rule>

  <rule context="*:InternalElement[map:contains($category-holders, generate-id(.))][not($is-deleted(.))]">
    <p>An element has a PCE category and a reference designation, but no request role.</p>
    <p class="why">An importer finds requests by their role, so it skips this element. Add RoleRequirements with the role PCERequest, and
      move the attributes into these RoleRequirements.</p>
    <p class="unless">the category attribute does not have the standard type PCECategory, or a role of the element was not read.</p>
    <assert id="pce-role-missing" role="warning" cc:clause="7.5.2 f"
            test="$is-request(.) or not($states-field(., 'pcereferencedesignation'))
                  or exists(*:RoleRequirements[not($is-complete(.))])">
      <value-of select="$label(.)"/> has the attributes of a PCE request, but no request role
      <emph>Hint:</emph> add RoleRequirements with the role PCERequest, and move those attributes there
    </assert>
  </rule>
</group>
