<?xml version="1.0" encoding="UTF-8"?>
<schema xmlns="http://purl.oclc.org/dsdl/schematron" xmlns:cc="urn:caexcheck:rules" queryBinding="xslt3">
  <title>The objects of a package, known by the paths of their classes</title>

  <!-- Each kind of object, and the pattern of its class's path in any generation. The first that matches counts. -->
  <let name="mtp-kind-patterns" value="(
    ['root', '^MTPSUCLib/ModuleTypePackage$'], ['communication', '^MTPSUCLib/CommunicationSet$'],
    ['sources', '^MTPSUCLib/CommunicationSet/SourceList$'], ['instances', '^MTPSUCLib/CommunicationSet/InstanceList$'],
    ['server', '^MTP\w+SUCLib/ServerAssembly/OPCUAServer$'], ['other server', '^MTP\w+SUCLib/ServerAssembly(/|$)'],
    ['item', '^MTP\w+ICLib/DataItem/OPCUAItem$'],
    ['tag', '^MTP(DataObject|DataAssembly)SUCLib/DataAssembly(/|$)|^MTPServiceSUCLib/(ServiceControl|\w+Param)$'],
    ['service', '^MTPServiceSUCLib/Service$'], ['procedure', '^MTPServiceSUCLib/Service/?Procedure$'],
    ['strategy', '^MTPServiceSUCLib/ServiceStrategy$'], ['report value', '^MTPServiceSUCLib/(.+/)?ReportValue$'],
    ['required equipment', '^MTPServiceSUCLib/(.+/)?RequiredEquipment$'],
    ['process value input', '^MTP(Service|ProcessValue)SUCLib/.*ProcessValueIn$'],
    ['process value output', '^MTP(Service|ProcessValue)SUCLib/.*ProcessValueOut$'],
    ['parameter', '^MTPServiceSUCLib/.*Parameter$'],
    ['picture', '^MTPHMISUCLib/Picture$'], ['symbol', '^MTPHMISUCLib/VisualObject$'], ['line', '^MTPHMISUCLib/Connection(/|$)'],
    ['aspect', '^MTP\w*SUCLib/(.+/)?\w+Set$'])"/>
  <let name="mtp-kinds-by-text" value="$by-reference(('InternalElement', 'ExternalInterface'), function($paths) {
    (for $pattern in $mtp-kind-patterns return $pattern(1)[exists($paths[matches(., $pattern(2))])])[1]
  })"/>
  <let name="mtp-paths-by-text" value="$by-reference(('InternalElement', 'Attribute'), function($paths) { $paths })"/>
  <let name="mtp-paths" value="function($element) { $mtp-paths-by-text($file-of($element))(string($reference-of($element))) }"/>

  <!-- The standard libraries need not travel with a package. -->
  <let name="knows-mtp-class" cc:adds-to="class-knowers" value="function($reference) {
    map:contains($manifest-of, $file-of($reference)) and matches($split-path(string($reference))?names[1],
      '^MTP(Communication|DataObject|DataAssembly|ServerAssembly|Service|ProcessValue|HMI|Text|Attachment|Alarm)?(SUC|IC|RC|AT)Lib$')
  }"/>

  <!-- For each file, its objects by kind. An interface of a server is an item even without a class. In a picture, a service is only drawn. -->
  <let name="mtp-objects-in" value="map:merge(for $n in $checked-files return map:entry($n,
    let $kinds := $mtp-kinds-by-text($n) return $grouped(
      $live-instances($n) ! (
        let $object := ., $stated := string(($object/@RefBaseSystemUnitPath[$object/self::*:InternalElement], $object/@RefBaseClassPath)[1])
        return (if ($stated = '' and $object/self::*:ExternalInterface)
                then 'item'[$kinds(string($object/../@RefBaseSystemUnitPath)) = 'server'] else $kinds($stated))
               [not(. = ('service', 'procedure', 'strategy') and $object/ancestor::* ! $kinds(string(@RefBaseSystemUnitPath)) = 'picture')]
               ! map:entry(., $object)))))"/>

  <!-- A manifest is a file with a root, or with a hierarchy named for one. What it refers to belongs to its package. -->
  <let name="manifest-files" value="$checked-files[exists($mtp-objects-in(.)('root'))
                                                   or $document(.)?node/*/*:InstanceHierarchy/@Name = 'ModuleTypePackage']"/>
  <let name="manifest-of" value="map:merge(($manifest-files ! map:entry(., .),
    for $n in $manifest-files return $reach($n)[. = $checked-files] ! map:entry(., $n)))"/>
  <let name="package-files" cc:adds-to="claimed-files" value="$checked-files[map:contains($manifest-of, .)]"/>
  <let name="is-named-as-package" value="function($root) { $document($file-of($root))?archive?suffix = '.mtp' }"/>
  <let name="package-of" value="function($node) { $manifest-of($file-of($node)) }"/>

  <!-- The objects of some kinds, in the packages that have a root. Without one, nothing more is judged. -->
  <let name="rooted-files" value="$package-files[exists($mtp-objects-in($manifest-of(.))('root'))]"/>
  <let name="mtp-objects" value="function($kinds) { for $n in $rooted-files, $kind in $kinds return $mtp-objects-in($n)($kind) }"/>
  <let name="mtp-kinds" value="map:merge(for $n in $rooted-files, $kind in map:keys($mtp-objects-in($n))
                                         return $mtp-objects-in($n)($kind) ! map:entry(generate-id(.), $kind))"/>
  <let name="mtp-kind" value="function($object) { $object ! $mtp-kinds(generate-id(.)) }"/>

  <!-- True if all files of its package were read, so that what the package lacks can be judged. -->
  <let name="is-whole-package" value="function($node) { not($package-of($node) = $unsure-files) }"/>

  <!-- What an attribute says: its Value, or else a DefaultValue that is none of the standard libraries' fillers. -->
  <let name="mtp-fillers" value="('No Information', 'Default TagName', 'Default Identifier', 'https://localhost',
                                  '00000000-0000-0000-0000-000000000000')"/>
  <let name="said-by" value="function($attribute) {
    let $value := normalize-space($attribute/*:Value[1])
    return if ($value != '') then $value else normalize-space($attribute/*:DefaultValue[1])[. != '' and not(. = $mtp-fillers)]
  }"/>

  <!-- The value of an object's attribute, its own or else from its class. -->
  <let name="mtp-value" value="function($object, $name) {
    let $own := $object/*:Attribute[@Name = $name][1], $said := $own[not(@ChangeMode = 'delete')] ! $said-by(.)
    return if (exists($said) or $own/@ChangeMode = 'delete') then $said
           else ($attributes-at($lineage($class-of($object)), $name) ! $said-by(.))[1]
  }"/>

  <!-- An ID or a RefID as it is compared: within one package, and a GUID in any spelling. -->
  <let name="mtp-key" value="function($node, $text) { $package-of($node) || ' ' || ($uuid($text), $text)[1] }"/>

  <!-- An object in the words of its user: Procedure "Fast" of service "Dose". -->
  <let name="mtp-name" value="function($object) {
    $quote(($object[$mtp-kind(.) = 'tag'] ! $mtp-value(., 'TagName'), $object/@Name)[1])
  }"/>
  <let name="mtp-label" value="function($object) {
    let $kind := ($mtp-kind($object) ! (if (. = 'item') then 'OPC UA item' else .), 'object')[1]
    return upper-case(substring($kind, 1, 1)) || substring($kind, 2) || ' ' || $mtp-name($object)
           || $object/ancestor::*[$mtp-kind(.) = ('service', 'picture')][1] ! (' of ' || $mtp-kind(.) || ' ' || $mtp-name(.))
  }"/>
</schema>
