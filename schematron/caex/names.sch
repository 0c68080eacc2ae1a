<?xml version="1.0" encoding="UTF-8"?>
<!-- A $word that this file does not define is in the folder "vocabulary" beside it, or in the one above. -->
<group xmlns="http://purl.oclc.org/dsdl/schematron" xmlns:cc="urn:caexcheck:rules">
  <title>Names</title>

  <!-- For a class, type or attribute that repeats a name, the first sibling of its kind to bear it. -->
  <let name="earlier-namesake" value="function($element as element()) { if ($has-namesakes) then $namesakes(generate-id($element)) else () }"/>
  <let name="has-namesakes" value="map:size($namesakes) gt 0"/>
  <let name="holders-of-namesakes" value="function($root as node()) {
    $root/descendant::*[*:Attribute[2]][count(distinct-values(*:Attribute ! string(@Name))) lt count(*:Attribute)]
  }"/>
  <let name="namesakes" value="map:merge(
    for $n in $checked-files, $parent in ($holders-of-namesakes($document($n)?node), $libraries-in($n), $classes-in($n)[*[local-name() = $class-kinds]])
    return let $siblings := $parent/*[local-name() = ('Attribute', $class-kinds)][normalize-space(@Name)],
               $first := map:merge($siblings ! map:entry(local-name() || ' ' || @Name, .))
    return for $sibling in $siblings
    return $first(local-name($sibling) || ' ' || $sibling/@Name)[not(. is $sibling)] ! map:entry(generate-id($sibling), .))"/>

  <rule context="*:InstanceHierarchy | *:InterfaceClassLib | *:RoleClassLib | *:SystemUnitClassLib | *:AttributeTypeLib
                 | *:InterfaceClass | *:RoleClass | *:SystemUnitClass | *:AttributeType | *:Attribute[not(normalize-space(@Name))]">
    <p>A library, hierarchy, class, attribute type or attribute has a blank Name.</p>
    <p class="why">These objects are identified by name, so no path can reach this one. Give it a name, or remove it.</p>
    <p class="unless">Name is absent altogether. Then schema-attribute-missing reports it.</p>
    <assert id="name-empty" role="error" cc:clause="A.2.2.6"
            test="normalize-space(@Name) or empty(@Name)">
      <value-of select="local-name()"/> has a blank Name
      <emph>Hint:</emph> name it, or remove it
    </assert>
  </rule>

  <rule context="*:InterfaceClass | *:RoleClass | *:SystemUnitClass | *:AttributeType
                 | *:Attribute[$has-namesakes or not(parent::*:Attribute)]">
    <p>Two classes, attribute types or attributes with the same parent have the same name.</p>
    <p class="why">A path with this name could mean either of them. Rename one, or merge the two.</p>
    <p class="unless">the two are of different kinds, or the name is blank. Instances are identified by ID, so they may share a
      name.</p>
    <assert id="name-duplicate" role="error" cc:clause="A.2.2.6"
            cc:related="$earlier-namesake(.)" cc:related-message="the name is first used here"
            test="empty($earlier-namesake(.))">
      <value-of select="$label(parent::*)"/> already has <value-of select="$label(.)"/>
      <emph>Hint:</emph> rename one of the two, or merge them
    </assert>
  </rule>

  <rule context="*:InterfaceClass | *:RoleClass | *:SystemUnitClass | *:AttributeType">
    <let name="name" value="@Name[normalize-space()]"/>
    <let name="rival" value="..[local-name() = $class-kinds]/*:Attribute[@Name = $name][1]"/>

    <p>A class has an attribute and a child class with the same name.</p>
    <p class="why">The same path then leads to both, and tools differ in which one they take. Rename one of the two.</p>
    <assert id="name-ambiguous" role="warning" cc:clause="A.2.2.6"
            cc:related="$rival" cc:related-message="the attribute"
            test="empty($rival)">
      <value-of select="$label(parent::*)"/> has both an attribute and a child named <value-of select="$quote(@Name)"/>
      <emph>Hint:</emph> rename one of the two
    </assert>
  </rule>

  <rule context="*:InstanceHierarchy | *:InterfaceClassLib | *:RoleClassLib | *:SystemUnitClassLib | *:AttributeTypeLib">
    <!-- The first library or hierarchy of this file with this name. -->
    <let name="first" value="@Name[normalize-space()][../parent::*:CAEXFile] ! $by-path($file-of(.))(string(.))[1]"/>

    <p>Two libraries or hierarchies in one file have the same name. This also applies to libraries of different kinds.</p>
    <p class="why">Every path starts with such a name, so a path could lead into either of them. Rename one, or merge the two.</p>
    <p class="unless">the name is blank. Then name-empty reports it.</p>
    <assert id="library-name-duplicate" role="error" cc:clause="A.2.2.7"
            cc:related="$first" cc:related-message="the name is first used here"
            test="empty($first) or $first is .">
      The name <value-of select="$quote(@Name)"/> is already that of an earlier <value-of select="local-name($first)"/>
      <emph>Hint:</emph> rename one of the two, or merge them
    </assert>
  </rule>
</group>
