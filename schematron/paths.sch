<?xml version="1.0" encoding="UTF-8"?>
<pattern xmlns="http://purl.oclc.org/dsdl/schematron" xmlns:cc="urn:caexcheck:rules" id="paths">
  <title>Paths</title>

  <!-- For each file and each absent library, the instances, attributes and roles that refer to it. -->
  <let name="absent-library" value="function($result) {
    string-join(($result?path?alias, $result?path?names[1]), '@')
  }"/>
  <let name="failing" value="$texts-that(function($result) { $result?status = 'no-library' })"/>
  <let name="maybe-absent" value="if (map:size($failing) = 0) then () else
    ($checked-files ! $references-in(.) ! (?Attribute, ?InternalElement, ?ExternalInterface, ?RoleRequirements, ?SupportedRoleClass))
    [map:contains($failing, string(.))][not($is-foreign(.))]/."/>
  <let name="users-of-absent" value="$grouped(
    for $r in $maybe-absent return $resolve($r)[?status = 'no-library'] ! map:entry($file-of($r) || ' ' || $absent-library(.), $r))"/>

  <rule context="*[local-name() = $open-kinds]//* | *[local-name() = $open-kinds]//@*"><p>Not CAEX content.</p></rule>

  <rule context="*:InternalElement/@RefBaseSystemUnitPath[normalize-space()] | *:ExternalInterface/@RefBaseClassPath[normalize-space()]
                 | *:Attribute/@RefAttributeType[normalize-space()] | *:AttributeType/@RefAttributeType[normalize-space()]
                 | *:RoleRequirements/@RefBaseRoleClassPath[normalize-space()] | *:SupportedRoleClass/@RefRoleClassPath[normalize-space()]
                 | *:InterfaceClass/@RefBaseClassPath[normalize-space()] | *:RoleClass/@RefBaseClassPath[normalize-space()]
                 | *:SystemUnitClass/@RefBaseClassPath[normalize-space()]
                 | *:InternalLink/@RefPartnerSideA[normalize-space()] | *:InternalLink/@RefPartnerSideB[normalize-space()]"
        cc:alike="if (parent::*:Attribute and not(../parent::*:AttributeType)) then .
                  else if (parent::*:InternalLink) then (if (not($is-2.15) and map:contains($by-id($file-of(.)), string(.))) then ('', '') else (generate-id(), '', ''))
                  else if (../parent::*:InternalElement or ../parent::*:InstanceHierarchy) then (string(.), local-name(..))
                  else (generate-id(), '', '')">
    <let name="is-link" value="exists(parent::*:InternalLink)"/>
    <let name="is-base" value="local-name(..) = $class-kinds"/>
    <let name="result" value="if ($is-link) then $resolve-side(.) else $resolve(.)"/>
    <let name="status" value="$result?status"/>
    <let name="is-path" value="not($is-link or $result?mirror)"/>
    <let name="kind" value="string($kind-wanted(local-name(..)))"/>
    <let name="users" value="if ($status = 'no-library' and not($is-base))
                             then $users-of-absent($file-of(.) || ' ' || $absent-library($result)) else ()"/>

    <p>A path is malformed. It has unbalanced brackets, an empty segment, or brackets on only some of its
      segments.</p>
    <assert id="path-syntax" role="error" cc:clause="A.2.9.1" cc:applies="$is-path" test="$status != 'syntax'">
      <value-of select="$quote(.)"/> is not a path: <value-of select="$result?fault"/>
      <emph>Hint:</emph> <value-of select="($did-you-mean(.), 'write Library/Class, or [Library]/[Class]')[1]"/>
    </assert>

    <p>A path works only if a "/" or "@" in it is read as part of a name. Such names need brackets around
      every segment; otherwise an importer splits the path in the wrong place.</p>
    <assert id="path-unescaped" role="error" cc:clause="A.2.9.1" cc:applies="$is-path" test="$status != 'unescaped'">
      A name in <value-of select="$quote(.)"/> holds a separator, so the path needs brackets
      <emph>Hint:</emph> write <value-of select="$quote($path-to($result?target, $file-of(.)))"/>
    </assert>

    <p>The base of a class or type does not exist. A class needs what it inherits, so this is an error
      even if the whole library is absent.</p>
    <assert id="base-class-unresolved" role="error" cc:clause="A.2.8.4" cc:applies="$is-base"
            test="not($is-base and $status = ('bare', 'no-library', 'no-class'))">
      The base <value-of select="$quote(.)"/> does not exist:
      <value-of select="if ($status = 'bare') then 'a bare name can only mean the directly enclosing class'
                        else if ($status = 'no-library') then 'there is no library ' || $quote($result?path?names[1])
                        else 'library ' || $quote($result?path?names[1]) || ' has no such ' || $kind"/>
      <emph>Hint:</emph>
      <value-of select="($did-you-mean(.), 'add the library to this file, or refer to its file with an ExternalReference'
                         [$status = 'no-library'], 'write the full path of the base, or add it')[1]"/>
    </assert>

    <p>A class inherits from a class of another kind. Each of the four kinds inherits only from its own.</p>
    <assert id="inheritance-cross-kind" role="error" cc:clause="A.2.8.4" cc:applies="$is-base"
            cc:related="$result?named" cc:related-message="what the path names"
            test="not($is-base and $status = 'wrong-kind' and local-name($result?named) = $class-kinds)">
      <value-of select="$label(parent::*)"/> cannot inherit from <value-of select="$label($result?named)"/>
      <emph>Hint:</emph>
      <value-of select="if ($kind = 'SystemUnitClass' and $result?named ! self::*:RoleClass)
                        then 'to state a role, use SupportedRoleClass' else 'name another ' || $kind || ' as the base'"/>
    </assert>

    <p>A reference names a library that is present, and a class that is not. A bare name is no path
      either, unless it is that of the directly enclosing class.</p>
    <assert id="path-unresolved" role="error" cc:clause="A.2.9.1" cc:applies="$is-path and not($is-base)"
            test="$is-base or not($status = ('bare', 'no-class'))">
      <value-of select="if ($status = 'bare') then $quote(.) || ' is a bare name, not the full path of a class'
                        else 'Library ' || $quote($result?path?names[1]) || ' has no '
                             || (if ($kind = 'AttributeType') then 'type ' else 'class ')
                             || $quote(string-join(tail($result?path?names), '/'))"/>
      <emph>Hint:</emph>
      <value-of select="($did-you-mean(.), 'write the name of the library, then of each enclosing class, then of the class')[1]"/>
    </assert>

    <p>A path names an object of the wrong kind. An InternalElement needs a SystemUnitClass, an
      ExternalInterface an InterfaceClass, a role a RoleClass, and an Attribute an AttributeType.</p>
    <assert id="path-wrong-kind" role="error" cc:clause="A.2.8.5" cc:applies="$is-path"
            cc:related="$result?named" cc:related-message="what the path names"
            test="$status != 'wrong-kind' or ($is-base and local-name($result?named) = $class-kinds)">
      <value-of select="name()"/> must name a class of kind <value-of select="$kind"/>, and names
      <value-of select="$label($result?named)"/>
      <emph>Hint:</emph>
      <value-of select="if (local-name($result?named) = local-name(..)) then 'a mirror names its master by ID, not by names'
                        else if (parent::*:InternalElement and $result?named ! self::*:RoleClass)
                        then 'to state a role, use RoleRequirements'
                        else ($did-you-mean(.), 'name a class from a library of kind ' || $kind || 'Lib')[1]"/>
    </assert>

    <p>References name a library that is absent. Instances may travel without their classes, but nothing
      can be checked against those classes. It is reported once for each library.</p>
    <assert id="library-not-supplied" role="warning" cc:clause="A.2.8.5" cc:applies="$is-path and not($is-base)"
            test="not($users[1] is .)">
      Library <value-of select="$quote($absent-library($result))"/> is not supplied
      (<value-of select="count($users)"/> reference<value-of select="'s'[count($users) != 1]"/>)
      <emph>Hint:</emph>
      <value-of select="($did-you-mean(.), 'give the folder that holds it with --lib, to check these references too')[1]"/>
    </assert>

    <p>A reference resolves only in a referenced file, and lacks that file's alias. It is resolved all
      the same, but a strict importer will not find it.</p>
    <assert id="path-alias-omitted" role="warning" cc:clause="A.2.9.1"
            cc:related="($result?target, $result?named)[1]" cc:related-message="what it names"
            test="$status != 'alias-omitted'">
      <value-of select="$quote(.)"/> lies in another file, and lacks that file's alias
      <emph>Hint:</emph>
      <value-of select="($path-to($result?target, $file-of(.))[contains(., '@')] ! ('write ' || $quote(.)),
                         'start it with the alias of an ExternalReference to that file, and &quot;@&quot;')[1]"/>
    </assert>

    <p>A reference uses an alias that its own file does not declare. Aliases are not shared between
      the files of a set.</p>
    <assert id="alias-undeclared" role="error" cc:clause="A.2.12.1" cc:applies="exists($result?path?alias)"
            test="$status != 'alias-undeclared'">
      This file declares no alias <value-of select="$quote($result?path?alias)"/>
      <emph>Hint:</emph>
      <value-of select="let $near := $spellings(string($result?path?alias))
                        return (sort(map:keys($aliases($file-of(.)))[$spellings(.) = $near]) ! ('did you mean ' || $quote(.) || '?'),
                                'add an ExternalReference with this Alias')[1]"/>
    </assert>
  </rule>
</pattern>
