<?xml version="1.0" encoding="UTF-8"?>
<!-- The practice of AutomationML, as the association's libraries and tools show it. No assert cites a clause. -->
<pattern xmlns="http://purl.oclc.org/dsdl/schematron" xmlns:cc="urn:caexcheck:rules" id="aml">
  <title>AutomationML</title>

  <let name="in-aml" value="function($node) { map:contains($aml-files, $file-of($node)) }"/>

  <!--
    The standard classes that an interface or a role is or derives from. In the standard libraries a nested
    class derives from the one around it, so a path tells them even if the library is not at hand.
  -->
  <let name="kinds-of" value="function($outcome) {
    let $line := $lineage($outcome?target)
    return ($line[starts-with($names-of(.)[1], 'AutomationML')] ! string(@Name),
            ($outcome, $resolve($reference-of($line[last()])))[empty(?target)][empty(?mirror)]?path
              [starts-with(?names[1], 'AutomationML')]?names)
  }"/>
  <let name="standard-kinds" value="function($classified) { $resolve($reference-of($classified)) ! $kinds-of(.) }"/>
  <let name="standard-roles" value="function($player) {
    $player ! (*:RoleRequirements, *:SupportedRoleClass) ! $standard-kinds(.)
  }"/>

  <!-- The references that may lead to a port, and to any class that the rules below ask about. -->
  <let name="port-texts" value="$texts-that(function($result) { $kinds-of($result) = 'Port' })"/>
  <let name="special-texts" value="$texts-that(function($result) {
    $kinds-of($result) = ('Port', 'Facet', 'Group', 'ExternalDataConnector') })"/>

  <!-- The value at a path of names: the object's own, or else from its requirements, its class or its role. -->
  <let name="setting" value="function($object, $setting-path) {
    let $sources := $object ! (., *:RoleRequirements)
    return ($attributes-at(($sources, $sources ! $lineage($class-of(.))), $setting-path) ! $value-of(.))[1] ! normalize-space(.)
  }"/>

  <!-- A port is an interface of the class Port. In 2.0 it is an element with the role Port, linked at its PortConnector. -->
  <let name="port-at" value="function($link-end) {
    if (not($is-2.15)) then $link-end?named[self::*:ExternalInterface][$standard-kinds(.) = 'Port']
    else $link-end[(?named, ?inherited) ! (@Name = 'ConnectionPoint' or $standard-kinds(.) = 'PortConnector') = true()]
         ?owner[$standard-roles(.) = 'Port']
  }"/>

  <!-- For each linked interface, and in 2.0 for each linked port, the sides of links that name it. -->
  <let name="sides-at" value="$grouped(
    for $stated in $checked-files[map:size($aml-files) gt 0] ! $document(.)?node
                   ! descendant::*:InternalLink[not($is-foreign(.) or $is-deleted(.))]
                   ! (@RefPartnerSideA, @RefPartnerSideB)
    return $resolve-side($stated) ! (?named, if ($is-2.15) then $port-at(.) else ()) ! map:entry(generate-id(.), $stated))"/>

  <rule context="*[local-name() = $open-kinds]//* | *[local-name() = $open-kinds]//@*"><p>Not CAEX content.</p></rule>

  <rule context="*:CAEXFile[boolean($in-aml(.))]">
    <let name="claims" value="$aml-claims($file-of(.))"/>
    <let name="due" value="if ($is-2.15) then '2.0' else 'AutomationML 2.10'"/>
    <let name="wrong" value="$claims[normalize-space() != $due][1]"/>
    <let name="headers" value="*:AdditionalInformation/*:WriterHeader"/>
    <let name="fields" value="('WriterName', 'WriterID', 'WriterVendor', 'WriterVendorURL', 'WriterVersion', 'WriterRelease',
                               'LastWritingDateTime')"/>
    <let name="header" value="$headers[count(distinct-values((*, @*) ! local-name()[. = $fields])) lt count($fields)][1]"/>

    <p>The version of AutomationML is not the one that goes with the file's edition of CAEX. That is
      "AutomationML 2.10" in CAEX 3.0 and "2.0" in CAEX 2.15, stated in that edition's way alone, so all files of a set agree.</p>
    <assert id="aml-version" role="warning" subject="$wrong" test="exists($claims) and empty($wrong)">
      <value-of select="if (empty($claims)) then 'No version of AutomationML is stated'
                        else if (not($is-2.15) and $wrong instance of attribute())
                        then 'AutomationMLVersion is how CAEX 2.15 states the version, and this is CAEX 3.0'
                        else 'The version ' || $quote($wrong) || ' is not ' || $quote($due)"/>
      <emph>Hint:</emph> state it only as
      <value-of select="if ($is-2.15) then '&lt;AdditionalInformation AutomationMLVersion=&quot;2.0&quot;/&gt;'
                        else '&lt;SuperiorStandardVersion&gt;AutomationML 2.10&lt;/SuperiorStandardVersion&gt;'"/>
    </assert>

    <p>An AutomationML 2.0 file has no complete WriterHeader. It is all that tells an importer which tool wrote
      the file.</p>
    <assert id="aml-writer-header" role="warning" subject="$header" cc:applies="$is-2.15"
            test="not($is-2.15) or (exists($headers) and empty($header))">
      <value-of select="if (empty($headers)) then 'There is no WriterHeader'
                        else 'WriterHeader lacks ' || string-join($fields[not(. = $header/(*, @*) ! local-name())], ', ')"/>
      <emph>Hint:</emph> a WriterHeader in the file's AdditionalInformation holds <value-of select="string-join($fields, ', ')"/>
    </assert>
  </rule>

  <rule context="*:RoleClass[boolean($in-aml(.))] | *:InterfaceClass[boolean($in-aml(.))]">
    <let name="top" value="$lineage(.)[last()][empty($reference-of(.))][not($is-deleted(.))]"/>
    <let name="is-role" value="local-name() = 'RoleClass'"/>

    <p>A role class does not derive from AutomationMLBaseRole. Tools look for roles below that class. It is judged
      only if all its bases are at hand.</p>
    <assert id="aml-role-base" role="warning" cc:applies="$is-role and exists($top)"
            test="not($is-role) or empty($top) or $top/@Name = 'AutomationMLBaseRole'">
      <value-of select="$label(.)"/> does not derive from AutomationMLBaseRole
      <emph>Hint:</emph> give <value-of select="$quote($top/@Name)"/> the base AutomationMLBaseRoleClassLib/AutomationMLBaseRole
    </assert>

    <p>An interface class does not derive from AutomationMLBaseInterface. Tools look for interfaces below that
      class. It is judged only if all its bases are at hand.</p>
    <assert id="aml-interface-base" role="warning" cc:applies="not($is-role) and exists($top)"
            test="$is-role or empty($top) or $top/@Name = 'AutomationMLBaseInterface'">
      <value-of select="$label(.)"/> does not derive from AutomationMLBaseInterface
      <emph>Hint:</emph> give <value-of select="$quote($top/@Name)"/> the base AutomationMLInterfaceClassLib/AutomationMLBaseInterface
    </assert>
  </rule>

  <rule context="*:InternalLink[map:size($port-texts) gt 0][boolean($in-aml(.))][not($is-deleted(.))]">
    <let name="ports" value="(@RefPartnerSideA, @RefPartnerSideB) ! $resolve-side(.) ! $port-at(.)"/>
    <let name="directions" value="$ports ! $setting(., 'Direction')"/>
    <let name="categories" value="$ports ! $setting(., 'Category')"/>

    <p>A link joins two ports that both lead in, or both out. Nothing can flow between them.</p>
    <assert id="aml-port-direction" role="warning" cc:applies="count($directions) = 2"
            test="not($directions[1] = $directions[2] and $directions[1] = ('In', 'Out'))">
      <value-of select="$label(.)"/> joins two ports with the direction <value-of select="$directions[1]"/>
      <emph>Hint:</emph> link an Out to an In, or make one of the two InOut
    </assert>

    <p>A link joins ports of different categories. The category says what may be connected to a port.</p>
    <assert id="aml-port-category" role="warning" cc:applies="count($categories) = 2" test="not($categories[1] != $categories[2])">
      <value-of select="$label(.)"/> joins ports of the categories <value-of select="string-join($categories ! $quote(.), ' and ')"/>
      <emph>Hint:</emph> link ports of one category
    </assert>
  </rule>

  <rule context="*:InternalElement[exists((*:RoleRequirements/@RefBaseRoleClassPath, *:SupportedRoleClass/@RefRoleClassPath)
                                         [map:contains($special-texts, string(.))])][boolean($in-aml(.))][not($is-deleted(.))]
                 | *:ExternalInterface[not(normalize-space(@RefBaseClassPath)) or map:contains($special-texts, string(@RefBaseClassPath))]
                                      [boolean($in-aml(.))][not($is-deleted(.))]">
    <let name="object" value="."/>
    <let name="is-interface" value="local-name() = 'ExternalInterface'"/>
    <let name="is-real" value="count(ancestor::*:InstanceHierarchy) = 1"/>
    <let name="kinds" value="if ($is-interface) then $standard-kinds($object) else $standard-roles($object)"/>
    <let name="sides" value="$sides-at(generate-id($object))"/>
    <let name="port" value="$object[$is-real and $kinds = 'Port' and $is-interface != $is-2.15]"/>
    <let name="least" value="$port ! $setting(., ('Cardinality', 'MinOccur'))[$fits(., 'integer')] ! xs:decimal(.)"/>
    <let name="most" value="$port ! $setting(., ('Cardinality', 'MaxOccur'))[$fits(., 'integer')] ! xs:decimal(.)[. gt 0]"/>
    <let name="connector" value="$object[$is-real and $is-interface and $kinds = 'ExternalDataConnector']"/>
    <let name="address" value="$connector ! $setting(., 'refURI')"/>
    <let name="parent" value="$object[not($is-interface)][$kinds = 'Facet']/.."/>
    <let name="sources" value="$parent ! (., *:RoleRequirements) ! (., $lineage($class-of(.)))"/>
    <let name="foreign" value="
      $object[exists($parent)]/(*:Attribute | *:ExternalInterface | *:InternalElement)[not(@ChangeMode = 'delete')][
        if ($is-mirror(.)) then exists($master-of(.)) and empty($master-of(.)/ancestor::* intersect $sources)
        else if (not($is-2.15)) then true()
        else let $member := local-name() || ' ' || @Name
             return not($sources ! * ! (local-name() || ' ' || @Name) = $member) and $is-complete($parent)][1]"/>
    <let name="stranger" value="
      $object[not($is-interface)][$kinds = 'Group']/*:InternalElement[not(@ChangeMode = 'delete')]
      [not($is-mirror(.) or $standard-roles(.) = 'Group')]
      [empty((*:RoleRequirements, *:SupportedRoleClass)[not($is-complete(.))][empty($standard-kinds(.))])][1]"/>

    <p>A linked interface has no class. Its class is what tells an importer the meaning of the link.</p>
    <assert id="aml-interface-class-missing" role="warning" cc:applies="$is-interface and exists($sides)"
            cc:related="$sides[1]" cc:related-message="the link"
            test="not($is-interface) or empty($sides) or exists($reference-of($object))">
      <value-of select="$label($object)"/> is linked, and has no class
      <emph>Hint:</emph> set RefBaseClassPath, at least to AutomationMLInterfaceClassLib/AutomationMLBaseInterface
    </assert>

    <p>A port has fewer links than its MinOccur, or more than its MaxOccur. A MaxOccur of 0 sets no limit.</p>
    <assert id="aml-port-cardinality" role="warning" cc:applies="exists(($least, $most))"
            test="not(count($sides) &lt; $least or count($sides) &gt; $most)">
      Port <value-of select="$quote($object/@Name)"/> has <value-of select="count($sides)"/> link<value-of select="'s'[count($sides) != 1]"/>,
      and needs <value-of select="if (count($sides) &lt; $least) then 'at least ' || $least else 'at most ' || $most"/>
      <emph>Hint:</emph> change its links, or its Cardinality
    </assert>

    <p>A facet holds something that is not a mirror of a member of its parent. A facet is only a view. In
      AutomationML 2.0 it repeats members by name.</p>
    <assert id="aml-facet-content" role="warning" subject="$foreign" cc:applies="exists($parent)" test="empty($foreign)">
      Facet <value-of select="$quote($object/@Name)"/> holds <value-of select="$label($foreign)"/>, which
      <value-of select="if ($is-2.15) then 'is' else 'mirrors'"/> no member of <value-of select="$label($parent)"/>
      <emph>Hint:</emph> give the member to the parent, and <value-of select="if ($is-2.15) then 'repeat' else 'mirror'"/> it here
    </assert>

    <p>A group holds an element that is neither a mirror nor a group. A group only gathers objects that have
      their place elsewhere.</p>
    <assert id="aml-group-content" role="warning" subject="$stranger" cc:applies="not($is-interface) and $kinds = 'Group'"
            test="empty($stranger)">
      Group <value-of select="$quote($object/@Name)"/> holds <value-of select="$label($stranger)"/>, which is no mirror
      <emph>Hint:</emph> move it into the plant structure, and mirror it here
    </assert>

    <p>The refURI of an ExternalDataConnector is unset, or names a local file or a part that is absent. Remote
      addresses are not tried. Older Module Type Packages write the ID of a hierarchy here, which is accepted.</p>
    <assert id="aml-external-data" role="warning" cc:applies="exists($connector)"
            test="empty($connector)
                  or (exists($address) and (not(map:contains($document($file-of($object))?absent-data, $address))
                                            or exists($id-in($address, $file-of($object), $file-of($object)))))">
      <value-of select="$label($object)"/>
      <value-of select="if (empty($address)) then 'has no refURI' else 'refers to ' || $quote($address) || ', which does not exist'"/>
      <emph>Hint:</emph>
      <value-of select="if (empty($address)) then 'give it an attribute refURI with the address of its data'
                        else 'deliver that file too, or correct the address'"/>
    </assert>
  </rule>
</pattern>
