<?xml version="1.0" encoding="UTF-8"?>
<pattern xmlns="http://purl.oclc.org/dsdl/schematron" xmlns:cc="urn:caexcheck:rules" id="names">
  <title>Names</title>

  <!-- Each class, type or attribute that repeats a name, with the first sibling of its kind to bear it. -->
  <let name="earlier-namesake" value="map:merge(
    for $n in $checked-files,
        $parent in ($document($n)?node ! descendant::*[*:Attribute[2]]
                      [count(distinct-values(*:Attribute/@Name)) lt count(*:Attribute)],
                    $libraries-in($n), $classes-in($n))
    return let $siblings := $parent/*[local-name() = ('Attribute', $class-kinds)][normalize-space(@Name)],
               $first := map:merge($siblings ! map:entry(local-name() || ' ' || @Name, .))
    return for $sibling in $siblings
    return $first(local-name($sibling) || ' ' || $sibling/@Name)[not(. is $sibling)] ! map:entry(generate-id($sibling), .))"/>
  <let name="has-bad-names" value="map:size($earlier-namesake) gt 0 or exists(
    distinct-values($checked-files ! $document(.)?node ! descendant::*:Attribute/@Name)[not(normalize-space(.))])"/>

  <rule context="*[local-name() = $open-kinds]//* | *[local-name() = $open-kinds]//@*"><p>Not CAEX content.</p></rule>

  <rule context="*:InstanceHierarchy | *:InterfaceClassLib | *:RoleClassLib | *:SystemUnitClassLib | *:AttributeTypeLib
                 | *:InterfaceClass | *:RoleClass | *:SystemUnitClass | *:AttributeType
                 | *:Attribute[not(parent::*:Attribute) or $has-bad-names]"
        cc:alike="if (not(self::*:Attribute) or ($has-bad-names and (not(normalize-space(@Name))
                      or map:contains($earlier-namesake, generate-id(.))))) then generate-id() else ''">
    <let name="is-attribute" value="exists(self::*:Attribute)"/>
    <let name="is-library" value="not($is-attribute) and not(local-name() = $class-kinds)"/>
    <let name="namesake" value="if (map:size($earlier-namesake) = 0) then () else $earlier-namesake(generate-id(.))"/>
    <let name="first-library" value="if ($is-library and normalize-space(@Name) and parent::*:CAEXFile)
                                     then $by-path($file-of(.))(string(@Name))[1] else ()"/>
    <let name="rival" value="if ($is-attribute or $is-library or not(normalize-space(@Name)) or not(local-name(..) = $class-kinds))
                             then () else let $name := @Name return ../*:Attribute[@Name = $name][1]"/>

    <p>A library, hierarchy, class, type or attribute has a blank name. These are identified by name, so
      no path can reach it.</p>
    <assert id="name-empty" role="error" cc:clause="A.2.2.6" test="empty(@Name) or normalize-space(@Name) != ''">
      <value-of select="local-name()"/> has a blank Name
      <emph>Hint:</emph> name it, or remove it
    </assert>

    <p>Sibling classes, types or attributes share a name. A path to them would have two results.
      Instances are identified by ID and may share names.</p>
    <assert id="name-duplicate" role="error" cc:clause="A.2.2.6" cc:applies="not($is-library)"
            cc:related="$namesake" cc:related-message="the name is first used here" test="empty($namesake)">
      <value-of select="$label(parent::*)"/> already has <value-of select="$label(.)"/>
      <emph>Hint:</emph> rename one of the two, or merge them
    </assert>

    <p>A class has an attribute and a child class of one name. One path then means both, and tools differ
      in which they take.</p>
    <assert id="name-ambiguous" role="warning" cc:clause="A.2.2.6" cc:applies="not($is-attribute or $is-library)"
            cc:related="$rival" cc:related-message="the attribute" test="empty($rival)">
      <value-of select="$label(parent::*)"/> has both an attribute and a child named <value-of select="$quote(@Name)"/>
      <emph>Hint:</emph> rename one of the two
    </assert>

    <p>Two libraries or hierarchies in one file share a name. Every path starts with such a name, so it
      must be unique, even between libraries of different kinds.</p>
    <assert id="library-name-duplicate" role="error" cc:clause="A.2.2.7" cc:applies="$is-library"
            cc:related="$first-library" cc:related-message="the name is first used here"
            test="empty($first-library) or $first-library is .">
      The name <value-of select="$quote(@Name)"/> is already that of an earlier <value-of select="local-name($first-library)"/>
      <emph>Hint:</emph> rename one of the two, or merge them
    </assert>
  </rule>
</pattern>
