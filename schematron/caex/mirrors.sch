<?xml version="1.0" encoding="UTF-8"?>
<!-- A $word that this file does not define is in the folder "vocabulary" beside it, or in the one above. -->
<group xmlns="http://purl.oclc.org/dsdl/schematron" xmlns:cc="urn:caexcheck:rules"
       xmlns:sqf="http://www.schematron-quickfix.com/validator/process">
  <title>Mirrors</title>

  <!-- The nearest class around an object, or the object itself if it is a class; nothing in a hierarchy. -->
  <let name="class-around" value="function($node) { $node/ancestor-or-self::*[local-name() = $class-kinds][1] }"/>

  <!-- True if following masters from a mirror comes back to it. -->
  <let name="leads-back" value="function($mirror) {
    $until(map{'at': $master-of($mirror), 'seen': generate-id($mirror)},
           function($chase) { empty($chase?at) or $chase?seen = $chase?at ! generate-id(.) },
           function($chase) { map{'at': $master-of($chase?at), 'seen': ($chase?seen, generate-id($chase?at))} }
    )?at is $mirror
  }"/>

  <!-- What a mirror stores of its own: children other than a header, and a unit or data type that its master does not have. -->
  <let name="own-content" value="function($mirror) {
    let $master := $master-of($mirror),
        $known-master := $master[empty(ancestor-or-self::*:Attribute[not($is-complete(.))])],
        $units := $master/self::*:Attribute ! $definitions(.) ! @Unit[normalize-space()],
        $type := ($master ! $data-type(.), 'string'[exists($known-master[not(normalize-space(@AttributeDataType))])])[1]
    return ($mirror/*[not($is-header(.))],
            $mirror/@Unit[normalize-space()][if (exists($units)) then . != $units[1] else exists($known-master)],
            $mirror/@AttributeDataType[$declared-type($mirror) != $type])
  }"/>

  <rule context="*:InternalElement[$is-mirror(.)] | *:ExternalInterface[$is-mirror(.)] | *:Attribute[$has-mirrors][$is-mirror(.)]">
    <let name="reference" value="$reference-of(.)"/>
    <!-- A mirror that is marked as deleted has the status "deleted", and names nothing. -->
    <let name="outcome" value="$outcome-of($reference)"/>

    <p>The master of a mirror does not exist. A mirror is an object that only points at another one, called its master. A reference that
      is not a path is read as the ID of a master. So this rule also reports a class that is named without its library.</p>
    <p class="why">A mirror has no data of its own, so without its master it is empty. Export the master too, correct the ID, or
      remove the mirror. If you meant a class, write its full path.</p>
    <p class="unless">the mirror is marked as deleted, or its master may be in a file that was not read.</p>
    <assert id="mirror-master-missing" sqf:fix="near-class" role="error" cc:clause="A.2.8.7"
            cc:value="$reference"
            test="not($outcome?status = ('no-id', 'no-attribute'))">
      <value-of select="if ($outcome?status = 'no-attribute')
                        then $quote($reference) || ' names no attribute of ' || $label($outcome?owner)
                        else $quote($reference) || ' of ' || $label(.) || ' is neither the path of a class nor the ID of a master'"/>
      <emph>Hint:</emph>
      <value-of select="($similar-id($reference) ! ('did you mean ' || $quote(.) || '?'), $did-you-mean($reference)[empty($outcome?owner)],
                         'export the master too, or remove the mirror')[1]"/>
    </assert>
    <sqf:fix id="near-class" role="unsafe" use-when="empty(($outcome?owner, $similar-id($reference)))">
      <sqf:description><sqf:title>Writes the path of the class that it nearly names, if there is only one and no ID is near.</sqf:title></sqf:description>
      <sqf:replace match="$reference" node-type="keep" select="$near-miss($reference)?only"/>
    </sqf:fix>

    <p>A mirror and its master are different kinds of object. An element can only mirror an element, an interface an interface,
      and an attribute an attribute.</p>
    <p class="why">A mirror stands for its master, and an object of another kind cannot do that. Refer to a master of the same
      kind. If you meant a class, write its path and not its ID.</p>
    <p class="unless">the mirror is marked as deleted, its master was not found, or several instances have the master's ID.</p>
    <assert id="mirror-wrong-kind" role="error" cc:clause="A.2.8.7"
            cc:related="$outcome?named" cc:related-message="what the ID belongs to"
            cc:value="$reference"
            test="empty($outcome?named) or local-name($outcome?named) = local-name()">
      <value-of select="$label(.)"/> cannot mirror <value-of select="$label($outcome?named)"/>
      <emph>Hint:</emph>
      <value-of select="if (local-name($outcome?named) = $class-kinds)
                        then 'a class is named by its path: ' || $quote($path-to($outcome?named, $file-of(.)))
                        else if (self::*:Attribute) then 'write the ID, &quot;/&quot;, and the name of the attribute'
                        else 'write the ID of another ' || local-name(.)"/>
    </assert>
  </rule>

  <rule context="*:InternalElement[$is-mirror(.)] | *:ExternalInterface[$is-mirror(.)] | *:Attribute[$has-mirrors][$is-mirror(.)]">
    <!-- Nothing if the master is absent, of another kind, or one of several with its ID. -->
    <let name="master" value="$master-of(.)"/>

    <p>A mirror has content of its own, such as attributes, interfaces or a value. Its own name, ID and header elements, such as
      Description, do not count as content. Nor do a unit and a data type that repeat those of its master.</p>
    <p class="why">The master, which is the real object, holds all the data, and the mirror only points at it. An importer may ignore what
      the mirror holds. Move that content to the master.</p>
    <p class="unless">the master was not found, or the mirror names itself as its master.</p>
    <assert id="mirror-has-content" role="error" cc:clause="A.2.8.7"
            cc:related="$master" cc:related-message="its master"
            cc:value="distinct-values($own-content(.) ! local-name())"
            test="empty($master) or $master is . or empty($own-content(.))">
      <value-of select="$label(.)"/> is a mirror, but holds
      <value-of select="string-join(distinct-values($own-content(.) ! local-name()), ', ')"/>
      <emph>Hint:</emph> move that content to the master
    </assert>

    <p>The master of a mirror is itself a mirror.</p>
    <p class="why">One object holds the data, and every mirror must point straight at it. An importer may not follow a chain of
      mirrors. Refer to the object that holds the data.</p>
    <p class="unless">the other mirror is in another file. A chain that leads back to its start is reported even then.</p>
    <assert id="mirror-of-mirror" role="error" cc:clause="A.2.8.7"
            cc:related="$master except ." cc:related-message="the other mirror"
            test="empty($master-of($master)) or not(root($master) is root(.) or $leads-back(.))">
      <value-of select="$label(.)"/> mirrors
      <value-of select="if ($master is .) then 'itself' else $label($master) || ', which is a mirror too'"/>
      <emph>Hint:</emph> refer to the object that holds the data
    </assert>

    <p>A master is marked as deleted, but its mirror is not. A mirror is an object that only points at another one, called its master.</p>
    <p class="why">After the import, the mirror would point at nothing. Mark the mirror with ChangeMode="delete" too, or keep the
      master.</p>
    <assert id="mirror-master-deleted" role="warning" cc:clause="A.2.8.7"
            cc:related="$master" cc:related-message="its master"
            test="not($is-deleted($master)) or $is-deleted(.)">
      The master of <value-of select="$label(.)"/> is marked as deleted
      <emph>Hint:</emph> mark the mirror with ChangeMode="delete" too
    </assert>
  </rule>

  <rule context="*:InternalElement[$is-mirror(.)] | *:ExternalInterface[$is-mirror(.)] | *:Attribute[$has-mirrors][$is-mirror(.)]">
    <let name="master" value="$master-of(.)"/>
    <let name="here" value="$class-around(.)"/>
    <let name="there" value="$class-around(($resolve($reference-of(.))?owner, $master)[1])"/>

    <p>A mirror or its master is inside a class, and the pair is not allowed there. Both must be in instance hierarchies, or both
      in the same SystemUnitClass, or both in the same InterfaceClass.</p>
    <p class="why">A class is copied for each of its instances. If a mirror leads into or out of the class, a tool cannot tell
      which copy it means. Replace the mirror with an ordinary object.</p>
    <p class="unless">the master was not found.</p>
    <assert id="mirror-crosses-class" role="error" cc:clause="A.2.8.7"
            cc:related="$master" cc:related-message="its master"
            test="empty($master) or empty(($here, $there))
                  or ($here is $there and local-name($here) = ('SystemUnitClass', 'InterfaceClass'))">
      <value-of select="if ($here is $there) then $label($here) || ' cannot hold a mirror'
                        else 'The mirror is in ' || ($here ! $label(.), 'a hierarchy')[1]
                             || ', and its master in ' || ($there ! $label(.), 'a hierarchy')[1]"/>
      <emph>Hint:</emph> use a copy with a class of its own in place of the mirror
    </assert>
  </rule>
</group>
