<?xml version="1.0" encoding="UTF-8"?>
<schema xmlns="http://purl.oclc.org/dsdl/schematron" queryBinding="xslt3">
  <title>Objects and their IDs (A.2.2.6)</title>

  <!-- The elements that may hold any markup, which is not CAEX; and the names of those elements and of all inside them. -->
  <let name="open-kinds" value="('AdditionalInformation',
    ('Value', 'DefaultValue', 'RequiredValue', 'RequiredMinValue', 'RequiredMaxValue')[$is-2.15])"/>
  <let name="foreign-names" value="distinct-values($files ! $document(.)?node
    ! (if ($is-2.15) then descendant::*[* or @*][local-name() = $open-kinds] else descendant::*:AdditionalInformation)
    ! descendant-or-self::* ! local-name())"/>
  <let name="is-foreign" value="function($node as node()?) {
    local-name($node/ancestor-or-self::*[1]) = $foreign-names and exists($node/ancestor::*[local-name() = $open-kinds])
  }"/>

  <!-- CAEX 3.0 allows no markup in a value. What stands there all the same is a vendor's, and is never repaired. -->
  <let name="lies-in-value" value="function($node) {
    exists($node/ancestor::*[local-name() = ('Value', 'DefaultValue', 'RequiredValue', 'RequiredMinValue', 'RequiredMaxValue')])
  }"/>

  <let name="class-kinds" value="('InterfaceClass', 'RoleClass', 'SystemUnitClass', 'AttributeType')"/>

  <!-- For each file: its libraries and hierarchies; its classes and types; whatever has an ID. -->
  <let name="libraries-in" value="map:merge($files ! map:entry(., $document(.)?node/*/*[
    local-name() = ('InstanceHierarchy', $class-kinds ! (. || 'Lib'))]))"/>
  <let name="classes-in" value="map:merge($files ! map:entry(., $until(
    map{'all': (), 'new': $libraries-in(.)},
    function($level) { empty($level?new) },
    function($level) {
      let $new := $level?new ! *[local-name() = $class-kinds] return map{'all': ($level?all, $new), 'new': $new}
    })?all))"/>
  <let name="identified-in" value="map:merge($files ! map:entry(.,
    let $all := $document(.)?node//*[@ID][normalize-space(@ID)]
    return if ($foreign-names = distinct-values($all ! local-name())) then $all[not($is-foreign(@ID))] else $all))"/>

  <let name="classes" value="$files ! $classes-in(.)"/>
  <let name="instances-in" value="map:merge($files ! map:entry(.,
    $identified-in(.)[self::*:InternalElement or self::*:ExternalInterface]))"/>

  <!-- For each file, the first object with each ID. An instance goes before a class or a link. -->
  <let name="by-id" value="map:merge($files ! map:entry(., map:merge(
    ($instances-in(.), $identified-in(.)[not(self::*:InternalElement or self::*:ExternalInterface)])
    ! map:entry(string(@ID), .))))"/>
  <let name="duplicate-ids" value="map:merge(for $n in $files return map:entry($n, map:merge(
    $instances-in($n)[not($by-id($n)(string(@ID)) is .)] ! map:entry(string(@ID), true()))))"/>

  <!-- A UUID in lower case, with its hyphens and without braces; nothing for any other text. -->
  <let name="uuid" value="function($text as xs:string?) {
    if (string-length($text) lt 32 or string-length($text) gt 47) then ()
    else if (matches($text, '^[0-9a-fA-F]{8}(-[0-9a-fA-F]{4}){3}-[0-9a-fA-F]{12}$')) then lower-case($text)
    else
      let $lower := lower-case($text),
          $digits := translate(if (starts-with($lower, 'urn:uuid:')) then substring($lower, 10) else $lower, '{}', ''),
          $form := translate($digits, '123456789abcdef', '000000000000000')
      return if ($form = '00000000-0000-0000-0000-000000000000') then $digits
             else if ($form = '00000000000000000000000000000000') then replace($digits, '(.{8})(.{4})(.{4})(.{4})', '$1-$2-$3-$4-')
             else ()
  }"/>

  <!-- The ID under which a file holds an object. Some profiles compare UUIDs by value. -->
  <let name="by-uuid" value="map:merge(for $n in $files return map:entry($n, map:merge(
    for $instance in $instances-in($n) return $uuid(string($instance/@ID)) ! map:entry(., string($instance/@ID)))))"/>
  <let name="id-in" value="function($id, $file, $asking-file) {
    if (map:contains($by-id($file), $id)) then $id
    else if ($asking-file = $files-with-uuids) then $uuid($id) ! $by-uuid($file)(.)
    else ()
  }"/>

  <let name="has-deletions" value="exists($files ! $document(.)?node//*[@ChangeMode][@ChangeMode = 'delete'])"/>
  <let name="is-deleted" value="function($node) { $has-deletions and exists($node/ancestor-or-self::*[@ChangeMode = 'delete']) }"/>
  <let name="is-header" value="function($node) {
    local-name($node) = ('Description', 'Version', 'Revision', 'Copyright', 'AdditionalInformation',
                         'SourceObjectInformation')
  }"/>

  <!-- The elements and interfaces in the hierarchies of a file, but for those that are marked as deleted. -->
  <let name="live-instances" value="function($file) {
    $document($file)?node/*/*:InstanceHierarchy/descendant::*[self::*:InternalElement or self::*:ExternalInterface]
    [not($is-deleted(.) or $is-foreign(.))]
  }"/>

  <!-- The entries of a file's header that say which version of a recommendation it follows. -->
  <let name="stated-versions" value="function($root) { $root/*:AdditionalInformation/descendant::*[local-name() = 'Document'] }"/>
</schema>
