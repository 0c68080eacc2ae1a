<?xml version="1.0" encoding="UTF-8"?>
<!-- A $word that this file does not define is in the folder "vocabulary" beside it, or in the one above. -->
<group xmlns="http://purl.oclc.org/dsdl/schematron" xmlns:cc="urn:caexcheck:rules"
       xmlns:sqf="http://www.schematron-quickfix.com/validator/process">
  <title>Paths</title>

  <p>The outcome of a reference has one status. It is "found", or else the most specific of these: "syntax", malformed;
    "unescaped", found only if a separator is read as part of a name; "wrong-kind", it names another kind of object;
    "alias-undeclared"; "alias-omitted", found only in a referenced file; "unread", it may lead into a file that was not read;
    "deleted", what holds it is marked as deleted;
    "bare", one name alone; "no-library"; "no-class". The outcome of a reference to a master is marked as "mirror".</p>

  <!-- For the first reference to a library that is absent, all instances, attributes and roles of its file that refer to it. -->
  <let name="users-of-its-library" value="function($reference) { $absent-library-users(generate-id($reference)) }"/>

  <!-- How to write a misspelt path, if it then names something and no name with a slash or a backslash may fit too. -->
  <let name="names-hold-backslashes" value="exists($files ! ($libraries-in(.), $classes-in(.))[contains(@Name, '\')])"/>
  <let name="respelt-path" value="function($outcome, $reference) {
    ($outcome?proper, $outcome?target ! $path-to(., $file-of($reference)))[1]
    [empty(for $n in $files return $by-unescaped-path($n)(translate($split-path(string($reference))?written, '[]', '')) except $outcome?target)]
    [not(contains($reference, '\') and $names-hold-backslashes)]
  }"/>

  <!-- False if a path may mean something in a file that was not read, or its repair would need an alias that is not there. -->
  <let name="is-surely-meant" value="function($outcome, $file) {
    let $home := $home-of($outcome?path, $file), $there := $outcome?target ! $file-of(.)
    return not($home = 0) and (empty($there) or $there = $home or not($file = $unsure-files) and map:contains($first-aliases($file), $there))
  }"/>

  <!-- Every reference to a class. -->
  <rule context="*:InternalElement/@RefBaseSystemUnitPath[normalize-space()] | *:ExternalInterface/@RefBaseClassPath[normalize-space()]
                 | *:RoleRequirements/@RefBaseRoleClassPath[normalize-space()] | *:SupportedRoleClass/@RefRoleClassPath[normalize-space()]
                 | *:Attribute/@RefAttributeType[normalize-space()]
                 | *:InterfaceClass/@RefBaseClassPath[normalize-space()] | *:RoleClass/@RefBaseClassPath[normalize-space()]
                 | *:SystemUnitClass/@RefBaseClassPath[normalize-space()] | *:AttributeType/@RefAttributeType[normalize-space()]"
        cc:alike="$same-reference(.)">
    <let name="outcome" value="$outcome-of(.)"/>
    <let name="kind" value="$kind-wanted(local-name(..))"/>
    <let name="file" value="$file-of(.)"/>
    <let name="is-cross-inheritance" value="local-name(..) = $class-kinds and local-name($outcome?named) = $class-kinds"/>

    <p>A path is not written correctly. The correct forms are Library/Class and [Library]/[Class]. A path with an alias and "@" at the
      start is correct too, as in Alias@Library/Class or [Alias]@[Library]/[Class]. The faults are an unmatched bracket, an empty name or
      alias, brackets around only some of the names, and backslashes that do not belong to a name. Spaces count as part of a name.</p>
    <p class="why">An importer cannot split the path into its names, so it does not find the class. Write the path in one of the
      correct forms.</p>
    <p class="unless">the path leads to an object exactly as it is written.</p>
    <assert id="path-syntax" sqf:fix="bracket-all" role="error" cc:clause="A.2.9.1" cc:applies="not($outcome?mirror)"
            test="$outcome?status != 'syntax'">
      <value-of select="$quote(.)"/> is not a path: <value-of select="$outcome?fault"/>
      <emph>Hint:</emph> <value-of select="($respelt-path($outcome, .) ! ('write ' || $quote(.)), $did-you-mean(.), 'write Library/Class, or [Library]/[Class]')[1]"/>
    </assert>
    <sqf:fix id="bracket-all">
      <sqf:description><sqf:title>Writes the path with slashes, and with brackets on all segments or on none, if it then names something.</sqf:title></sqf:description>
      <sqf:replace match="." node-type="keep" select="$respelt-path($outcome, .)"/>
    </sqf:fix>

    <p>A name in a path contains "/" or "@", but the path has no brackets. This also applies to the path of a mirrored
      attribute.</p>
    <p class="why">An importer splits the path in the wrong place, and does not find the object. Put brackets around every name in
      the path, as in [Cards]/[I/O].</p>
    <assert id="path-unescaped" sqf:fix="add-brackets" role="error" cc:clause="A.2.9.1" cc:applies="not($outcome?mirror)"
            test="$outcome?status != 'unescaped'">
      A name in <value-of select="$quote(.)"/> holds a separator, so the path needs brackets
      <emph>Hint:</emph> write <value-of select="$quote(($outcome?proper, $path-to($outcome?target, $file))[1])"/>
    </assert>
    <sqf:fix id="add-brackets" use-when="not($outcome?ambiguous) and $is-surely-meant($outcome, $file)">
      <sqf:description><sqf:title>Writes the path with brackets, if it can be read in only one way.</sqf:title></sqf:description>
      <sqf:replace match="." node-type="keep" select="($outcome?proper, $path-to($outcome?target, $file))[1]"/>
    </sqf:fix>

    <p>A path leads to the wrong kind of object. An InternalElement needs a SystemUnitClass, and an ExternalInterface needs an
      InterfaceClass. A role needs a RoleClass, and an Attribute needs an AttributeType.</p>
    <p class="why">An importer looks for a class of the right kind, and does not find one. Name a class from the right kind of
      library. To give an element a role, use RoleRequirements.</p>
    <p class="unless">the object with the path is marked as deleted. If the base of a class is a class of another kind,
      inheritance-cross-kind reports it.</p>
    <assert id="path-wrong-kind" role="error" cc:clause="A.2.8.5" cc:applies="not($outcome?mirror)"
            cc:related="$outcome?named" cc:related-message="what the path names"
            test="$outcome?status != 'wrong-kind' or $is-cross-inheritance">
      <value-of select="name()"/> must name a class of kind <value-of select="$kind"/>, and names
      <value-of select="$label($outcome?named)"/>
      <emph>Hint:</emph>
      <value-of select="if (local-name($outcome?named) = local-name(..)) then 'a mirror names its master by ID, not by names'
                        else if (parent::*:InternalElement and $outcome?named ! self::*:RoleClass)
                        then 'to state a role, use RoleRequirements'
                        else ($did-you-mean(.), 'name a class from a library of kind ' || $kind || 'Lib')[1]"/>
    </assert>
  </rule>

  <!-- The base of a class or type. -->
  <rule context="*:InterfaceClass/@RefBaseClassPath[normalize-space()] | *:RoleClass/@RefBaseClassPath[normalize-space()]
                 | *:SystemUnitClass/@RefBaseClassPath[normalize-space()] | *:AttributeType/@RefAttributeType[normalize-space()]">
    <let name="outcome" value="$outcome-of(.)"/>
    <let name="kind" value="$kind-wanted(local-name(..))"/>
    <let name="near" value="$near-miss(.)"/>

    <p>The base of a class or attribute type does not exist.</p>
    <p class="why">A class is incomplete without what it inherits. So this is an error even if the whole library of the base is
      missing. Correct the path, add the library, or refer to its file with an ExternalReference.</p>
    <p class="unless">the class is marked as deleted, or its base may be in a file that was not read.</p>
    <assert id="base-class-unresolved" sqf:fix="near-base" role="error" cc:clause="A.2.8.4"
            test="not($outcome?status = ('bare', 'no-library', 'no-class'))">
      The base <value-of select="$quote(.)"/> does not exist:
      <value-of select="if ($outcome?status = 'bare') then 'a bare name can only mean the directly enclosing class'
                        else if ($outcome?status = 'no-library') then 'there is no library ' || $quote($outcome?path?names[1])
                        else 'library ' || $quote($outcome?path?names[1]) || ' has no such ' || $kind"/>
      <emph>Hint:</emph>
      <value-of select="($near?hint, $first-missing(.), 'add the library to this file, or refer to its file with an ExternalReference'
                         [$outcome?status = 'no-library'], 'write the full path of the base, or add it')[1]"/>
    </assert>
    <sqf:fix id="near-base" role="unsafe">
      <sqf:description><sqf:title>Writes the path of the class that it nearly names, if there is only one.</sqf:title></sqf:description>
      <sqf:replace match="." node-type="keep" select="$near?only"/>
    </sqf:fix>

    <p>A class inherits from a class of another kind, such as a SystemUnitClass from a RoleClass.</p>
    <p class="why">Interface classes, role classes, system unit classes and attribute types each inherit only from their own kind.
      An importer will not find this base. Name a base of the same kind. To give a SystemUnitClass a role, use
      SupportedRoleClass.</p>
    <p class="unless">the class is marked as deleted.</p>
    <assert id="inheritance-cross-kind" role="error" cc:clause="A.2.8.4"
            cc:related="$outcome?named" cc:related-message="what the path names"
            test="not($outcome?status = 'wrong-kind' and local-name($outcome?named) = $class-kinds)">
      <value-of select="$label(..)"/> cannot inherit from <value-of select="$label($outcome?named)"/>
      <emph>Hint:</emph>
      <value-of select="if ($kind = 'SystemUnitClass' and $outcome?named/self::*:RoleClass)
                        then 'to state a role, use SupportedRoleClass' else 'name another ' || $kind || ' as the base'"/>
    </assert>
  </rule>

  <!-- The class of an instance, the role that it plays, and the type of an attribute. -->
  <rule context="*:InternalElement/@RefBaseSystemUnitPath[normalize-space()] | *:ExternalInterface/@RefBaseClassPath[normalize-space()]
                 | *:RoleRequirements/@RefBaseRoleClassPath[normalize-space()] | *:SupportedRoleClass/@RefRoleClassPath[normalize-space()]
                 | *:Attribute/@RefAttributeType[normalize-space()]"
        cc:alike="$same-reference(.)">
    <let name="outcome" value="$outcome-of(.)"/>
    <let name="kind" value="$kind-wanted(local-name(..))"/>
    <let name="near" value="$near-miss(.)"/>
    <let name="users" value="$users-of-its-library(.)"/>

    <p>A path names a class or attribute type that is not in its library. A path with an alias is also wrong if that file does not
      have the library. A class name without a library is wrong too, unless it names the directly enclosing class.</p>
    <p class="why">An importer cannot find the class, so it cannot tell what the object is. Write the name of the library, then of
      each enclosing class, then of the class itself. If the class is missing, add it.</p>
    <p class="unless">the object with the path is marked as deleted, or the path may lead into a file that was not read. If the
      path has no alias and the whole library is missing, library-not-supplied reports it. On an element or interface,
      mirror-master-missing reports a name without a library.</p>
    <assert id="path-unresolved" sqf:fix="near-path" role="error" cc:clause="A.2.9.1" cc:applies="not($outcome?mirror)"
            test="not($outcome?status = ('bare', 'no-class') or ($outcome?status = 'no-library' and exists($outcome?path?alias)))">
      <value-of select="if ($outcome?status = 'bare') then $quote(.) || ' is a bare name, not the full path of a class'
                        else if ($outcome?status = 'no-library')
                        then 'The file behind the alias ' || $quote($outcome?path?alias) || ' has no library ' || $quote($outcome?path?names[1])
                        else 'Library ' || $quote($outcome?path?names[1]) || ' has no '
                             || (if ($kind = 'AttributeType') then 'type ' else 'class ')
                             || $quote(string-join(tail($outcome?path?names), '/'))"/>
      <emph>Hint:</emph>
      <value-of select="($near?hint, $first-missing(.),
                         'write the name of the library, then of each enclosing class, then of the class')[1]"/>
    </assert>
    <sqf:fix id="near-path" role="unsafe">
      <sqf:description><sqf:title>Writes the path of the class that it nearly names, if there is only one.</sqf:title></sqf:description>
      <sqf:replace match="." node-type="keep" select="$near?only"/>
    </sqf:fix>

    <p>The file refers to a library that was not supplied. This is reported once for each library.</p>
    <p class="why">Nothing can be checked against the classes of that library. To have this checked, add the library to the file, or give
      caexcheck the folder that holds it. Instances may be delivered without their classes, so this is a warning.</p>
    <p class="unless">the path has an alias, or may lead into a file that was not read. Objects that are marked as deleted do not
      count. Standard classes that the profile mtp or apc knows need no library.</p>
    <assert id="library-not-supplied" role="warning" cc:clause="A.2.8.5" cc:applies="not($outcome?mirror)"
            cc:value="$outcome?path?names[1]" cc:covers="$users"
            test="empty($users)">
      Library <value-of select="$quote($outcome?path?names[1])"/> is not supplied
      (<value-of select="count($users)"/> reference<value-of select="'s'[count($users) != 1]"/>)
      <emph>Hint:</emph>
      <value-of select="($near?hint, 'give the folder that holds it with --lib, to check these references too')[1]"/>
    </assert>
  </rule>
</group>
