<?xml version="1.0" encoding="UTF-8"?>
<pattern xmlns="http://purl.oclc.org/dsdl/schematron" xmlns:cc="urn:caexcheck:rules" id="mirrors">
  <title>Mirrors</title>

  <!-- The nearest class around an object, or the object itself if it is a class; nothing in a hierarchy. -->
  <let name="class-around" value="function($node) { $node/ancestor-or-self::*[local-name() = $class-kinds][1] }"/>

  <!-- True if following masters from a mirror comes back to it. -->
  <let name="leads-back" value="function($first-mirror) {
    $until(map{'at': $master-of($first-mirror), 'seen': generate-id($first-mirror)},
           function($chase) { empty($chase?at) or $chase?seen = $chase?at ! generate-id(.) },
           function($chase) { map{'at': $master-of($chase?at), 'seen': ($chase?seen, generate-id($chase?at))} }
    )?at is $first-mirror
  }"/>

  <rule context="*[local-name() = $open-kinds]//* | *[local-name() = $open-kinds]//@*"><p>Not CAEX content.</p></rule>

  <rule context="*:InternalElement/@RefBaseSystemUnitPath[map:size($mirroring) gt 0][map:contains($mirroring, string(.))][normalize-space()][exists($resolve(.)?mirror)]
                 | *:ExternalInterface/@RefBaseClassPath[map:size($mirroring) gt 0][map:contains($mirroring, string(.))][normalize-space()][exists($resolve(.)?mirror)]
                 | *:Attribute/@RefAttributeType[map:size($mirroring) gt 0][map:contains($mirroring, string(.))][normalize-space()][exists($resolve(.)?mirror)]">
    <let name="mirror" value=".."/>
    <let name="result" value="$resolve(.)"/>
    <let name="master" value="$master-of($mirror)"/>
    <let name="known-master" value="$master[empty(ancestor-or-self::*:Attribute[not($is-complete(.))])]"/>
    <let name="units" value="$master/self::*:Attribute ! $definitions(.) ! @Unit[normalize-space()]"/>
    <let name="content" value="($mirror/*[not($is-header(.))],
      $mirror/@Unit[normalize-space()][if (exists($units)) then . != $units[1] else exists($known-master)],
      $mirror/@AttributeDataType[$declared-type($mirror) != ($master ! $data-type(.),
                                 'string'[exists($known-master[not(normalize-space(@AttributeDataType))])])[1]])"/>
    <let name="onward" value="$master ! $master-of(.)"/>
    <let name="here" value="$class-around($mirror)"/>
    <let name="there" value="$class-around(($result?owner, $master)[1])"/>

    <p>The master of a mirror does not exist. A reference that is not a path is read as the ID of a
      master, so a class named without its library ends up here too.</p>
    <assert id="mirror-master-missing" role="error" cc:clause="A.2.8.7" test="not($result?status = ('no-id', 'no-attribute'))">
      <value-of select="if ($result?status = 'no-attribute')
                        then $quote(.) || ' names no attribute of ' || $label($result?owner)
                        else $quote(.) || ' is neither the path of a class nor the ID of a master'"/>
      <emph>Hint:</emph>
      <value-of select="($similar-id(.) ! ('did you mean ' || $quote(.) || '?'), $did-you-mean(.)[empty($result?owner)],
                         'export the master too, or remove the mirror')[1]"/>
    </assert>

    <p>A mirror and its master are of different kinds. An element mirrors an element, an interface an
      interface, and an attribute an attribute.</p>
    <assert id="mirror-wrong-kind" role="error" cc:clause="A.2.8.7"
            cc:related="$result?named" cc:related-message="what the ID belongs to"
            test="empty($result?named) or exists($master)">
      <value-of select="$label($mirror)"/> cannot mirror <value-of select="$label($result?named)"/>
      <emph>Hint:</emph>
      <value-of select="if (local-name($result?named) = $class-kinds)
                        then 'a class is named by its path: ' || $quote($path-to($result?named, $file-of(.)))
                        else if ($mirror/self::*:Attribute) then 'write the ID, &quot;/&quot;, and the name of the attribute'
                        else 'write the ID of another ' || local-name($mirror)"/>
    </assert>

    <p>A mirror has content. It only points at its master, which holds all data; a mirror may have its
      own name, ID and header, and may repeat its master's unit and data type.</p>
    <assert id="mirror-has-content" role="error" cc:clause="A.2.8.7"
            cc:related="$master" cc:related-message="its master" test="empty($master) or $master is $mirror or empty($content)">
      <value-of select="$label($mirror)"/> is a mirror, but holds
      <value-of select="string-join(distinct-values($content ! local-name()), ', ')"/>
      <emph>Hint:</emph> move that content to the master
    </assert>

    <p>A mirror's master is itself a mirror. One object holds the data, and all others point straight at
      it. A mirror in another file may be mirrored, unless the chain runs in a circle.</p>
    <assert id="mirror-of-mirror" role="error" cc:clause="A.2.8.7"
            cc:related="$master[not(. is $mirror)]" cc:related-message="the other mirror"
            test="empty($onward) or not(root($master) is root($mirror) or $leads-back($mirror))">
      <value-of select="$label($mirror)"/> mirrors
      <value-of select="if ($master is $mirror) then 'itself' else $label($master) || ', which is a mirror too'"/>
      <emph>Hint:</emph> refer to the object that holds the data
    </assert>

    <p>A mirror and its master lie on different sides of a class border. Both must be in instance
      hierarchies, in one SystemUnitClass, or in one InterfaceClass.</p>
    <assert id="mirror-crosses-class" role="error" cc:clause="A.2.8.7"
            cc:related="$master" cc:related-message="its master"
            test="empty($master) or empty(($here, $there))
                  or ($here is $there and local-name($here) = ('SystemUnitClass', 'InterfaceClass'))">
      <value-of select="if ($here is $there) then $label($here) || ' cannot hold a mirror'
                        else 'The mirror is in ' || ($here ! $label(.), 'a hierarchy')[1]
                             || ', and its master in ' || ($there ! $label(.), 'a hierarchy')[1]"/>
      <emph>Hint:</emph> use a copy with a class of its own in place of the mirror
    </assert>

    <p>A master is marked as deleted, and its mirror is not. After the import the mirror would point at
      nothing.</p>
    <assert id="mirror-master-deleted" role="warning" cc:clause="A.2.8.7"
            cc:related="$master" cc:related-message="its master" test="not($is-deleted($master)) or $is-deleted($mirror)">
      The master of <value-of select="$label($mirror)"/> is marked as deleted
      <emph>Hint:</emph> mark the mirror with ChangeMode="delete" too
    </assert>
  </rule>
</pattern>
