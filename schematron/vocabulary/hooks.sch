<?xml version="1.0" encoding="UTF-8"?>
<schema xmlns="http://purl.oclc.org/dsdl/schematron" xmlns:cc="urn:caexcheck:rules" queryBinding="xslt3">
  <title>Hooks: where a profile changes what the rules of another do</title>

  <!-- Each hook is a sequence, and empty until a profile has a variable with cc:adds-to="name of the hook". -->

  <!-- The numbers of the files in which two spellings of one UUID are one ID. -->
  <let name="files-with-uuids" value="()"/>

  <!-- Functions that are true for an attribute whose value a profile rejects, so that no constraint reports it again. -->
  <let name="value-judges" value="()"/>
  <let name="is-rejected-by-profile" value="function($attribute) {
    some $judge in $value-judges satisfies $judge($attribute)
  }"/>

  <!-- Functions of a value and a constraint that are true if the value breaks it; and functions that put a constraint in words. -->
  <let name="constraint-judges" value="()"/>
  <let name="constraint-wordings" value="()"/>

  <!-- Functions that give, for an element, the others whose attributes its mappings may name. -->
  <let name="mapping-hosts" value="()"/>

  <!-- Functions that are true for a link whose place a profile reports itself. -->
  <let name="link-judges" value="()"/>

  <!-- Functions that are true for an interface whose refURI a profile reports itself. -->
  <let name="address-judges" value="()"/>

  <!-- Functions of a reference that are true if a profile knows the class that it names, so that no library is needed. -->
  <let name="class-knowers" value="()"/>

  <!-- Functions that are true for an attribute whose wrong data type an importer insists on, so that no repair touches it. -->
  <let name="spelling-keepers" value="()"/>
  <let name="is-spelt-for-importer" value="function($attribute) { some $keeps in $spelling-keepers satisfies $keeps($attribute) }"/>

  <!-- Functions that count something in the file of a number, as "PCE request=7". -->
  <let name="further-counts" value="()"/>

  <!-- The numbers of the files that a profile recognises as its own sort, such as a package or a project. -->
  <let name="claimed-files" value="()"/>
</schema>
