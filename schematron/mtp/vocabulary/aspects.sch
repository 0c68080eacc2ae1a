<?xml version="1.0" encoding="UTF-8"?>
<schema xmlns="http://purl.oclc.org/dsdl/schematron" xmlns:cc="urn:caexcheck:rules" queryBinding="xslt3">
  <title>The aspects of a module, and the hierarchies that they lead to</title>

  <!-- What an aspect refers to: the ID of a hierarchy or, in early drafts, another file. -->
  <let name="aspect-targets" value="function($aspect) {
    $aspect/*:ExternalInterface[not(@ChangeMode = 'delete')] ! ($mtp-value(., 'AspectRef'), $mtp-value(., 'refURI'))
  }"/>
  <let name="aspects-in" value="function($package) {
    $mtp-objects-in($package)('root')/*:InternalElement[not($is-deleted(.) or $mtp-kind(.) = 'communication')]
  }"/>
  <!-- True if a target is the ID of the hierarchy, but for case, braces, hyphens, spaces and an alias. -->
  <let name="is-hierarchy-named" value="function($hierarchy, $targets) {
    $hierarchy/@ID[normalize-space()] ! $plain-id(string(.)) = $targets ! $plain-id($split-path(.)?written)
  }"/>

  <!-- True if an address names another part of the archive, or a CAEX file that is not known to be absent. -->
  <let name="is-other-file" value="function($node, $address) {
    let $held := $document($file-of($node)), $name := lower-case(replace(translate($address, '\', '/'), '^[./]+|#.*', ''))
    return if (exists($held?archive)) then $held?archive?documents?* ! lower-case(.) = $name
           else ends-with($name, '.aml') and not(map:contains($held?absent-data, $address))
  }"/>

  <let name="is-aspect" value="function($element) {
    $mtp-kind($element/..) = 'root' and not($is-deleted($element)) and ($mtp-kind($element) = 'aspect' or exists($aspect-targets($element)))
  }"/>
  <let name="leads-somewhere" value="function($aspect) {
    let $targets := $aspect-targets($aspect)
    return exists($files ! $document(.)?node/*/*:InstanceHierarchy[not($is-deleted(.))][$is-hierarchy-named(., $targets)])
           or exists($targets[$is-other-file($aspect, .)]) or (exists($targets) and not($is-whole-package($aspect)))
  }"/>
  <!-- The ID of a hierarchy is no file that is absent. -->
  <let name="is-reference-of-aspect" cc:adds-to="address-judges" value="function($interface) {
    $is-aspect($interface/..) and (not($leads-somewhere($interface/..)) or exists($mtp-value($interface, 'refURI') ! $uuid(.)))
  }"/>
</schema>
