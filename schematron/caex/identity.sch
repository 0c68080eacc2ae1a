<?xml version="1.0" encoding="UTF-8"?>
<!-- A $word that this file does not define is in the folder "vocabulary" beside it, or in the one above. -->
<group xmlns="http://purl.oclc.org/dsdl/schematron" xmlns:cc="urn:caexcheck:rules"
       xmlns:sqf="http://www.schematron-quickfix.com/validator/process">
  <title>Identity</title>

  <!-- The first instance of its file with an instance's ID; and the first object of all checked files with an ID. -->
  <let name="first-in-file" value="function($instance as node()?) { $by-id($file-of($instance))(string($instance/@ID)) }"/>
  <let name="identified" value="$checked-files ! $identified-in(.)"/>
  <let name="first-with-id" value="if ($is-single and count($identified) = map:size($by-id(1))) then $by-id(1)
                                   else map:merge($identified ! map:entry(string(@ID), .))"/>

  <!-- The object with the same ID in the class of an instance around an object, or in a base of that class; or its own class. -->
  <let name="original-of" value="function($object as node()?) {
    for $original in $in-classes(string($object/@ID))[not(. is $object)]
    return $original[if (local-name() = local-name($object)) then exists($class-holding(.) intersect $classes-around($object))
                     else exists(. intersect $lineage($object[self::*:InternalElement or self::*:ExternalInterface] ! $class-of(.)))]
  }"/>
  <let name="in-classes" value="if ($is-single and count($identified) = map:size($by-id(1))) then map{}
    else map:merge(($files ! $identified-in(.))[empty(ancestor::*:InstanceHierarchy)] ! map:entry(string(@ID), .))"/>

  <!-- For an ID that is a UUID, the first object with that UUID, however it is written. Nothing if no UUID occurs twice. -->
  <let name="first-with-uuid" value="function($id) { $repeated-uuids(string($id)) }"/>
  <let name="uuids" value="$identified ! string($uuid(string(@ID)))"/>
  <let name="has-uuids" value="$uuids != ''"/>
  <let name="repeated-uuids" value="
    if (count(distinct-values($uuids[. != ''])) = count($uuids[. != ''])) then map{} else
    let $first := map:merge(for-each-pair($uuids, $identified, function($key, $object) { map:entry($key, $object) }))
    return map:merge(for-each-pair($uuids, $identified, function($key, $object) {
      map:entry(string($object/@ID), $first($key))[$key != ''] }))"/>

  <!-- For each file, the instances whose ID is no UUID. -->
  <let name="without-uuid" value="map:merge($checked-files ! map:entry(.,
    if (every $key in $uuids satisfies $key) then () else $instances-in(.)[empty($uuid(string(@ID)))]))"/>

  <rule context="*:InternalElement | *:ExternalInterface">
    <p>An InternalElement or ExternalInterface has no ID, or a blank one. It needs an ID inside a class too, and also when it is
      marked as deleted.</p>
    <p class="why">The name of an instance is only for display. Links, mirrors and the next export find the instance by its ID.
      Give it a new UUID, and keep that UUID in later exports. In CAEX 2.15 this is a warning.</p>
    <assert id="id-missing" sqf:fix="new-id" role="error" cc:role-in-2.15="warning" cc:clause="A.2.2.6"
            test="normalize-space(@ID) != ''">
      <value-of select="$label(.)"/> has <value-of select="if (@ID) then 'a blank' else 'no'"/> ID
      <emph>Hint:</emph> give it a new UUID, and keep that in later exports
    </assert>
    <sqf:fix id="new-id" role="unsafe" use-when="not($is-deleted(.))">
      <sqf:description><sqf:title>Gives it a new UUID, the same on every run.</sqf:title></sqf:description>
      <sqf:add node-type="attribute" target="ID" cc:new-uuid="true"/>
    </sqf:fix>
  </rule>

  <rule context="*:InternalElement[normalize-space(@ID)] | *:ExternalInterface[normalize-space(@ID)]">
    <let name="first" value="$first-in-file(.)"/>
    <let name="all-without-uuid" value="$without-uuid($file-of(.))"/>

    <p>Two InternalElements or ExternalInterfaces in one file have the same ID. Those inside classes count too.</p>
    <p class="why">A link or mirror with this ID could mean either object, and an importer may overwrite one with the other. Give
      each its own ID. If they are one object shown in two places, make the second a mirror of the first.</p>
    <p class="unless">the ID is blank. Then id-missing reports it.</p>
    <assert id="id-duplicate" sqf:fix="other-id" role="error" cc:clause="A.2.2.6"
            cc:related="$first" cc:related-message="the ID is first used here"
            cc:value="@ID"
            test="$first is .">
      ID <value-of select="$quote(@ID)"/> of <value-of select="$label(.)"/> already belongs to <value-of select="$label($first)"/>
      <emph>Hint:</emph>
      <value-of select="if ($first/@Name = @Name and local-name($first) = local-name())
                        then 'if this is the same object in a second place, make it a mirror: give it a new ID, no content, and '
                             || (if (self::*:InternalElement) then 'RefBaseSystemUnitPath' else 'RefBaseClassPath') || '=' || $quote(@ID)
                        else 'give each instance an ID of its own'"/>
    </assert>
    <sqf:fix id="other-id" role="unsafe" use-when="not($is-deleted(.) or $is-deleted($first) or $may-be-mentioned(string(@ID)))">
      <sqf:description><sqf:title>Gives it a new UUID, if nothing in the set of files mentions the repeated ID.</sqf:title></sqf:description>
      <sqf:add node-type="attribute" target="ID" cc:new-uuid="true"/>
    </sqf:fix>

    <p>Some InternalElements or ExternalInterfaces have IDs that are not UUIDs. This is reported once for each file.</p>
    <p class="why">UUIDs stay unique when files from several tools are merged. Other IDs are allowed if the exporter keeps them
      unique over time, so this is only a note. Use UUIDs if you cannot be sure of that.</p>
    <p class="unless">the ID is blank. Then id-missing reports it.</p>
    <assert id="id-not-uuid" role="note" cc:clause="A.2.2.6"
            cc:value="''" cc:covers="$all-without-uuid/@ID"
            test="not($all-without-uuid[1] is .)">
      ID <value-of select="$quote(@ID)"/> of <value-of select="$label(.)"/> is not a
      UUID<value-of select="count($all-without-uuid)[. gt 1] ! (' (' || . || ' such IDs in this file)')"/>
      <emph>Hint:</emph> UUIDs stay unique when files from several tools are merged
    </assert>
  </rule>

  <rule context="@ID[normalize-space()]">
    <let name="first" value="$first-with-id(string(.))"/>
    <!-- True where id-duplicate reports this object. -->
    <let name="is-duplicate-instance" value="(parent::*:InternalElement or parent::*:ExternalInterface) and not($first-in-file(..) is ..)"/>
    <let name="original" value="if ($in-classes(string(.)) is .. or $is-duplicate-instance) then () else $original-of(..)"/>
    <let name="lookalike" value="$first-with-uuid(.)"/>

    <p>An ID is used again on a class or link, or in another file of the same set.</p>
    <p class="why">Tools that look up all objects by ID will confuse the two. Give each object an ID of its own. The standard
      demands unique IDs only for instances, so this is a warning.</p>
    <p class="unless">id-duplicate or id-copied already reports the ID.</p>
    <assert id="id-reused" role="warning" cc:clause="A.2.2.6"
            cc:related="$first" cc:related-message="the ID is first used here"
            test="$first is .. or $is-duplicate-instance or exists($original) or $original-of($first) is ..">
      ID <value-of select="$quote(.)"/> of <value-of select="$label(..)"/> is also that of <value-of select="$label($first)"/>
      <emph>Hint:</emph> give each object an ID of its own
    </assert>

    <p>An instance, or an object inside it, still has the ID that it had in its class. It does not matter whether the class is in
      the same file.</p>
    <p class="why">An instance is a copy of its class, and a copy needs new IDs. Otherwise an ID could mean the class or the
      instance. Give the copy a new ID, and update the links and mappings that use it. In CAEX 2.15 this is a warning.</p>
    <p class="unless">id-duplicate already reports the ID.</p>
    <assert id="id-copied" role="error" cc:role-in-2.15="warning" cc:clause="A.2.8.5"
            cc:related="$original" cc:related-message="the object of the class" test="empty($original)">
      <value-of select="$label(..)"/> still has the ID <value-of select="$quote(.)"/> of its class
      <emph>Hint:</emph> give the copy a new ID, and update the links and mappings of this instance that name it
    </assert>

    <p>Two IDs are the same UUID, written in different ways. They differ only in letter case, braces, hyphens or the prefix
      urn:uuid. Each further spelling is reported once.</p>
    <p class="why">A tool that compares text sees two IDs, but a tool that reads UUIDs sees one. Give one of the two objects a new
      UUID.</p>
    <assert id="id-lookalike" role="warning" cc:clause="A.2.2.6" cc:applies="$has-uuids"
            cc:related="$lookalike" cc:related-message="the other spelling"
            test="empty($lookalike) or $lookalike is .. or not($first is ..)">
      ID <value-of select="$quote(.)"/> of <value-of select="$label(..)"/> is the same UUID as
      <value-of select="$quote($lookalike/@ID)"/> of <value-of select="$label($lookalike)"/>
      <emph>Hint:</emph> give one of the two objects a new UUID
    </assert>
  </rule>
</group>
