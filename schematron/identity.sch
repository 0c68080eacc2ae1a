<?xml version="1.0" encoding="UTF-8"?>
<pattern xmlns="http://purl.oclc.org/dsdl/schematron" xmlns:cc="urn:caexcheck:rules" id="identity">
  <title>Identity</title>

  <!-- Across the checked files, the first object with each ID, and with each UUID however written. -->
  <let name="identified" value="$checked-files ! $identified-in(.)"/>
  <let name="first-with-id" value="if ($is-single and count($identified) = map:size($by-id(1))) then $by-id(1)
                                   else map:merge($identified ! map:entry(string(@ID), .))"/>
  <let name="uuids" value="for $o in $identified return $uuid(string($o/@ID)) ! map:entry(., $o)"/>
  <let name="first-with-uuid" value="map:merge($uuids)"/>
  <let name="has-lookalikes" value="map:size($first-with-uuid) != count($uuids)"/>
  <let name="without-uuid" value="map:merge($checked-files ! map:entry(., $instances-in(.)[empty($uuid(string(@ID)))]))"/>

  <rule context="*[local-name() = $open-kinds]//* | *[local-name() = $open-kinds]//@*"><p>Not CAEX content.</p></rule>

  <rule context="*:InternalElement | *:ExternalInterface" cc:alike="if (normalize-space(@ID)) then '' else generate-id()">
    <p>An InternalElement or ExternalInterface has no ID. Names of instances are for display only, so
      the ID is all that links, mirrors and the next export can know it by. This holds inside classes too.
      In CAEX 2.15 it is a warning.</p>
    <assert id="id-missing" role="error" cc:role-in-2.15="warning" cc:clause="A.2.2.6" test="normalize-space(@ID) != ''">
      <value-of select="$label(.)"/> has <value-of select="if (@ID) then 'a blank' else 'no'"/> ID
      <emph>Hint:</emph> give it a new UUID, and keep that in later exports
    </assert>
  </rule>

  <rule context="@ID[normalize-space()]"
        cc:alike="if (not($has-lookalikes) and $first-with-id(string(.)) is .. and (parent::*:InternalElement or parent::*:ExternalInterface)
                      and not($without-uuid($file-of(.))[1] is ..)) then string(exists($uuid(string(.)))) else generate-id()">
    <let name="file" value="$file-of(.)"/>
    <let name="is-instance" value="exists((parent::*:InternalElement, parent::*:ExternalInterface))"/>
    <let name="twin" value="$by-id($file)(string(.))"/>
    <let name="is-duplicate" value="$is-instance and not($twin is ..)"/>
    <let name="first" value="$first-with-id(string(.))"/>
    <let name="lookalike" value="$uuid(string(.)) ! $first-with-uuid(.)"/>

    <p>Two instances in one file share an ID. A link or mirror that names it could mean either, and an
      importer may overwrite one with the other.</p>
    <assert id="id-duplicate" role="error" cc:clause="A.2.2.6" cc:applies="$is-instance"
            cc:related="$twin" cc:related-message="the ID is first used here" test="not($is-duplicate)">
      ID <value-of select="$quote(.)"/> already belongs to <value-of select="$label($twin)"/>
      <emph>Hint:</emph>
      <value-of select="if ($twin/@Name = ../@Name and local-name($twin) = local-name(..))
                        then 'if this is the same object in a second place, make it a mirror: give it a new ID, no content, and '
                             || (if (parent::*:InternalElement) then 'RefBaseSystemUnitPath' else 'RefBaseClassPath') || '=' || $quote(.)
                        else 'give each instance an ID of its own'"/>
    </assert>

    <p>An ID is repeated on a class or link, or in another file of the set. The standard demands
      unique IDs of instances only, but tools that index all objects by ID will confuse the two.</p>
    <assert id="id-reused" role="warning" cc:clause="A.2.2.6"
            cc:related="$first" cc:related-message="the ID is first used here" test="$is-duplicate or $first is ..">
      ID <value-of select="$quote(.)"/> is also that of <value-of select="$label($first)"/>
      <emph>Hint:</emph> give each object an ID of its own
    </assert>

    <p>Two UUIDs differ only in case, braces or hyphens. They are two IDs as text, and one to any tool
      that reads them as UUIDs.</p>
    <assert id="id-lookalike" role="warning" cc:clause="A.2.2.6" cc:applies="exists($lookalike)"
            cc:related="$lookalike" cc:related-message="the other spelling"
            test="empty($lookalike) or $lookalike is .. or not($first is ..)">
      ID <value-of select="$quote(.)"/> is the same UUID as <value-of select="$quote($lookalike/@ID)"/>
      <emph>Hint:</emph> give one of the two objects a new UUID
    </assert>

    <p>IDs of instances are not UUIDs. That is legal if the exporter keeps them unique over time in
      some other way. It is reported once for each file.</p>
    <assert id="id-not-uuid" role="note" cc:clause="A.2.2.6" cc:applies="$is-instance"
            test="not($without-uuid($file)[1] is ..)">
      ID <value-of select="$quote(.)"/> is not a
      UUID<value-of select="count($without-uuid($file))[. gt 1] ! (' (' || . || ' such IDs in this file)')"/>
      <emph>Hint:</emph> UUIDs stay unique when files from several tools are merged
    </assert>
  </rule>
</pattern>
