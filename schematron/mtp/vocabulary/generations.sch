<?xml version="1.0" encoding="UTF-8"?>
<schema xmlns="http://purl.oclc.org/dsdl/schematron" queryBinding="xslt3">
  <title>The generations of the format</title>

  <!-- The entry of the header that gives the version of the manifest. Those of the aspects are spelt in too many ways. -->
  <let name="manifest-entry" value="function($file) {
    $stated-versions($document($file)?node/*)
    [matches(normalize-space(@DocumentIdentifier), '2658-1(:Manifest)?$|^ModuleTypePackage:Manifest', 'i')][1]
  }"/>

  <!-- For each manifest: before, draft, 1.0, 1.1, early 2.0 or 2.0. Without an entry, its layout and its edition of CAEX tell. -->
  <let name="mtp-generations" value="map:merge(for $n in $manifest-files return map:entry($n,
    let $entry := $manifest-entry($n), $version := normalize-space($entry/@Version)
    return if (empty($mtp-objects-in($n)('root'))) then 'before'
           else if (matches($entry/@DocumentIdentifier, 'Manifest\.Base', 'i')
                    or exists($mtp-objects-in($n)('aspect')[matches(@RefBaseSystemUnitPath, '(Data|Server)AssemblySet')])) then '2.0'
           else if (matches($version, '^[2-9]\.')) then 'early 2.0'
           else if (matches($version, '^1\.[1-9]')) then '1.1'
           else if (starts-with($version, '1')) then '1.0'
           else if ($is-2.15 or $document($n)?node/*/*:AdditionalInformation/@FormerSchemaVersion = '2.15'
                    or starts-with($version, '0')) then 'draft' else '1.1'))"/>
  <let name="mtp-generation" value="function($node) { $package-of($node) ! $mtp-generations(.) }"/>

  <!-- For the role of a finding: a milder one in the generations before 1.1, whose importers asked less. -->
  <let name="before-1.1" value="function($node, $role) { $role[$mtp-generation($node) = ('draft', '1.0')] }"/>

  <let name="mtp-generation-in-words" value="function($file) {
    let $generation := $mtp-generations($file)
    return if (empty($generation)) then 'no package found'[$file = 1 and empty($manifest-files)]
           else if ($generation = 'before') then 'in a format older than the standard'
           else if ($generation = '2.0') then 'generation 2.0, on which the rules are untested'
           else 'no version declared, laid out like '[not(normalize-space($manifest-entry($file)/@Version))]
                || (map{'draft': 'a draft before 1.0', 'early 2.0': 'an early form of generation 2.0'}($generation), 'generation ' || $generation)[1]
  }"/>
</schema>
