<?xml version="1.0" encoding="UTF-8"?>
<!-- A $word that this file does not define is in the folder "vocabulary" beside it, or in the one above. -->
<group xmlns="http://purl.oclc.org/dsdl/schematron" xmlns:cc="urn:caexcheck:rules">
  <title>MTP: the manifest</title>

  <!-- A manifest; or an input with hierarchies that was to be a package, and is no other profile's. -->
  <rule context="*:CAEXFile[$file-of(.) = $manifest-files
                            or ($is-named-as-package(.) and empty(($manifest-files, $unsure-files)))
                            or ($file-of(.) = 1 and *:InstanceHierarchy and empty(($claimed-files, $unsure-files)))]">
    <let name="roots" value="$mtp-objects-in($file-of(.))('root')"/>
    <let name="may-be-unread" value="exists(*:InstanceHierarchy[@Name = 'ModuleTypePackage']/*:InternalElement[$is-unread(.)])"/>
    <let name="astray" value="$roots[not(parent::*:InstanceHierarchy/@Name = 'ModuleTypePackage')]"/>

    <p>A package does not describe exactly one module. The module is an element of the class MTPSUCLib/ModuleTypePackage. It must lie
      directly in a hierarchy named ModuleTypePackage. A file counts as a package if it has such a hierarchy or element, or if its name
      ends in .mtp. The option --profile mtp asks for a package too.</p>
    <p class="why">An importer starts at the module, and the importer Orchestrion refuses a file without one. The other rules for
      packages are not applied until the module is there. Export each module as its own MTP, of generation 1.0 or later.</p>
    <p class="unless">no module is found, and an element in that hierarchy has its class in a file that was not read.</p>
    <assert id="mtp-root" role="error" subject="$roots[2], $astray, *:InstanceHierarchy[@Name = 'ModuleTypePackage']"
            cc:value="count($roots)" test="(count($roots) = 1 and empty($astray)) or (empty($roots) and $may-be-unread)">
      <value-of select="if (empty($roots)) then 'No element has the class MTPSUCLib/ModuleTypePackage, so an importer finds no module'
                        else if (count($roots) gt 1) then 'The package describes ' || count($roots) || ' modules, and an importer takes one'
                        else 'The module ' || $quote($roots/@Name) || ' does not lie directly in a hierarchy named ModuleTypePackage'"/>
      <emph>Hint:</emph>
      <value-of select="if (empty($roots)) then 'export it as an MTP of generation 1.0 or later'
                        else if (count($roots) gt 1) then 'give each module a package of its own'
                        else 'name the InstanceHierarchy ModuleTypePackage'"/>
    </assert>
  </rule>

  <rule context="*:CAEXFile[$file-of(.) = $manifest-files][$file-of(.) = $rooted-files]">
    <let name="archive" value="$document($file-of(.))?archive[not(?shell)]"/>

    <p>The manifest, which is the main CAEX file of a package, is not the file Manifest.aml at the top level of its archive. Letter case
      does not matter.</p>
    <p class="why">Importers that do not read the relationships of the archive look only for that file. Name the file Manifest.aml, and
      zip the content of the folder, not the folder itself. Every vendor's package that we have is built in this way.</p>
    <p class="unless">the manifest is not in an archive, or is in an Asset Administration Shell.</p>
    <assert id="mtp-container" role="warning" cc:applies="exists($archive)" cc:value="$archive?part"
            test="every $part in $archive?part satisfies lower-case($part) = 'manifest.aml'">
      The manifest is <value-of select="if (contains($archive?part, '/')) then 'inside the folder ' || $quote(replace($archive?part, '/[^/]*$', ''))
                                        else 'named ' || $quote($archive?part)"/>, where an importer does not look for it
      <emph>Hint:</emph>
      <value-of select="if (contains($archive?part, '/')) then 'zip what is in the folder, not the folder itself' else 'name it Manifest.aml'"/>
    </assert>

    <p>The header of a package does not declare the version of its manifest, which is its main CAEX file.</p>
    <p class="why">The importer Orchestrion refuses such a file, and caexcheck must infer the generation (the edition of MTP) from the
      layout. In AdditionalInformation, add a Document with DocumentIdentifier="VDI/VDE/NAMUR 2658-1:Manifest" and its Version. Exports
      from before generation 1.0 have no such entry.</p>
    <assert id="mtp-version-undeclared" role="note" cc:value="''" test="exists($manifest-entry($file-of(.))[normalize-space(@Version)])">
      The package does not say which version of the manifest it follows, and a strict importer refuses it
      <emph>Hint:</emph> in AdditionalInformation, add a Document with DocumentIdentifier="VDI/VDE/NAMUR 2658-1:Manifest" and its Version
    </assert>
  </rule>

  <rule context="*:InternalElement[$mtp-kind(.) = 'root'][not($mtp-generation(.) = ('draft', '1.0'))]">
    <let name="module" value="."/>
    <let name="unset" value="('Version', 'DeviceRevision', 'ManufacturerUri', 'ProductCode')
                             [not($mtp-value($module, .) != 'No Information')]"/>
    <let name="malformed" value="('Version', 'DeviceRevision')[not(. = $unset or matches($mtp-value($module, .), '^[0-9]+\.[0-9]+\.[0-9]+$'))]"/>
    <!-- $mtp-value: its own or that of its class; nothing if blank. $mtp-key ties a text to its package, and normalises a GUID. -->
    <let name="plate" value="$mtp-value(., 'PeaInformation')"/>

    <p>A module does not say who made it and which product it is. It needs ManufacturerUri and ProductCode, and also Version and
      DeviceRevision as three numbers, such as 1.0.0. "No Information" counts as no value.</p>
    <p class="why">The control system cannot verify that the right module is connected. Enter the values that the module itself reports.
      The standard library has these attributes, and the importer Orchestrion compares them with the connected module.</p>
    <p class="unless">the package is older than generation 1.1.</p>
    <assert id="mtp-identity" role="warning" cc:value="$unset, $malformed" test="empty(($unset, $malformed))">
      Module <value-of select="$quote(@Name)"/> has
      <value-of select="string-join(($unset ! ('no ' || .), $malformed ! ('the ' || . || ' ' || $quote($mtp-value($module, .)))), ', ')"/>,
      so the control system cannot verify that the right module is connected
      <emph>Hint:</emph> state what the module itself reports, with versions such as 1.0.0
    </assert>

    <p>The attribute PeaInformation of a module does not name a tag of the class PeaInformationLabel. Its value is neither the RefID nor
      the ID of such a tag. The spelling of a GUID does not matter.</p>
    <p class="why">That tag is the name plate of the module, and an importer cannot find it. Write the RefID of the tag in PeaInformation.
      The ID of the tag is accepted too, since vendors differ in this. The standard library shows that this tag is the name plate.</p>
    <p class="unless">the attribute is absent or empty, or the package is older than generation 1.1. The rule also skips a package that
      has neither tags nor an InstanceList, and a package with a file that was not read.</p>
    <assert id="mtp-pea-information" role="warning" cc:applies="exists($plate)" cc:value="$plate"
            test="empty($plate) or not($package-has(., ('tag', 'instances')))
                  or $mtp-objects('tag')[exists($mtp-paths(.)[ends-with(., '/PeaInformationLabel')])]
                     ! (let $tag := . return ($ref-id($tag), string(@ID)) ! $mtp-key($tag, .)) = $mtp-key(., $plate)">
      PeaInformation <value-of select="$quote($plate)"/> names no PeaInformationLabel, so the module's name plate cannot be read
      <emph>Hint:</emph> give the RefID of that tag
    </assert>
  </rule>

  <!-- An aspect, such as the services or the pictures. -->
  <rule context="*:InternalElement[$is-aspect(.)]">
    <let name="targets" value="$aspect-targets(.)"/>

    <p>An aspect of a module, such as its services or pictures, does not lead to a hierarchy. Its interface must give the ID of an
      InstanceHierarchy, in AspectRef or refURI. Letter case, braces and hyphens do not matter.</p>
    <p class="why">An importer such as Orchestrion leaves out everything that belongs to the aspect. Give the ID of the right
      hierarchy.</p>
    <p class="unless">the aspect gives the address of another CAEX file. If a file of the package was not read, any value is
      accepted.</p>
    <assert id="mtp-aspect-unresolved" role="error" cc:value="$targets" test="$leads-somewhere(.)">
      Aspect <value-of select="$quote(@Name)"/>
      <value-of select="if (empty($targets)) then 'refers to nothing' else 'refers to ' || $quote($targets) || ', which is the ID of no hierarchy'"/>,
      so an importer leaves it out
      <emph>Hint:</emph> give the ID of its InstanceHierarchy in the attribute
      <value-of select="($before-1.1(., 'refURI'), 'AspectRef')[1]"/> of its interface
    </assert>
  </rule>

  <rule context="*:InstanceHierarchy[$file-of(.) = $rooted-files][*:InternalElement[not($is-deleted(.))]]
                 [not(descendant::*:InternalElement[$mtp-kind(.) = 'root'])]">
    <p>A hierarchy of a package has content, but no aspect of the module refers to it. An aspect is an element below the module that leads
      to one part of its description, such as its services or pictures.</p>
    <p class="why">An importer such as Orchestrion reads only what the module leads to, so it never sees this content. Add an aspect below
      the module that gives the ID of the hierarchy.</p>
    <p class="unless">the hierarchy holds the module itself, or a file of the package was not read.</p>
    <assert id="mtp-aspect-orphan" role="warning" cc:value="''"
            test="$is-hierarchy-named(., $aspects-in($package-of(.)) ! $aspect-targets(.)) or not($is-whole-package(.))">
      No aspect of the module refers to the hierarchy <value-of select="$quote(@Name)"/>, so an importer never sees what it holds
      <emph>Hint:</emph> let an aspect below the module give the ID of this hierarchy
    </assert>
  </rule>
</group>
