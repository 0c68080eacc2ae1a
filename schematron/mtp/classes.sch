<?xml version="1.0" encoding="UTF-8"?>
<!-- A $word that this file does not define is in the folder "vocabulary" beside it, or in the one above. -->
<group xmlns="http://purl.oclc.org/dsdl/schematron" xmlns:cc="urn:caexcheck:rules">
  <title>MTP: the manifest</title>

  <!-- The classes of 1.1 that the rules know their objects by, in the libraries that hold no others. -->
  <let name="released-paths" value="
    ('ModuleTypePackage', 'CommunicationSet', 'CommunicationSet/SourceList', 'CommunicationSet/InstanceList') ! ('MTPSUCLib/' || .),
    'MTPCommunicationSUCLib/ServerAssembly/OPCUAServer', 'MTPCommunicationICLib/DataItem/OPCUAItem', 'MTPICLib/AspectSetReference',
    ('ServiceSet', 'Service', 'Service/Procedure', 'ServiceParameter/ConfigurationParameter', 'ServiceParameter/ProcedureParameter',
     'ReportValue', 'RequiredEquipment') ! ('MTPServiceSUCLib/' || .),
    ('ProcessValueSet', 'ProcessValue/ProcessValueIn', 'ProcessValue/ProcessValueOut') ! ('MTPProcessValueSUCLib/' || .),
    ('HMISet', 'Picture', 'VisualObject', 'Connection/Pipe', 'Connection/FunctionLine', 'Connection/MeasurementLine') ! ('MTPHMISUCLib/' || .)"/>
  <!-- For each kind of object that the drafts name otherwise, its path in 1.1. -->
  <let name="released-for" value="map{'procedure': 'MTPServiceSUCLib/Service/Procedure', 'strategy': 'MTPServiceSUCLib/Service/Procedure',
    'parameter': 'MTPServiceSUCLib/ServiceParameter/ProcedureParameter', 'report value': 'MTPServiceSUCLib/ReportValue',
    'required equipment': 'MTPServiceSUCLib/RequiredEquipment', 'process value input': 'MTPProcessValueSUCLib/ProcessValue/ProcessValueIn',
    'process value output': 'MTPProcessValueSUCLib/ProcessValue/ProcessValueOut', 'item': 'MTPCommunicationICLib/DataItem/OPCUAItem',
    'server': 'MTPCommunicationSUCLib/ServerAssembly/OPCUAServer'}"/>
  <let name="released-by-spelling" value="map:merge(for $path in $released-paths
    return ($spellings($path), $spellings(tokenize($path, '/')[last()])[1]) ! map:entry(., $path))"/>

  <!-- The class of 1.1 that an object's reference stands for, if it is one of the drafts or a slip. -->
  <let name="class-meant" value="function($object) {
    let $outcome := $resolve($reference-of($object)), $paths := $paths-in($outcome), $kind := $mtp-kind($object)
    return if ($paths = $released-paths or not(starts-with($paths[last()], 'MTP')) or $mtp-generation($object) = '2.0') then ()
           else if (exists($kind[. != 'other server']))
           then $released-for($kind)[$mtp-generation($object) = '1.1'][exists($manifest-entry($package-of($object)))]
           else if ($outcome?status = 'no-library')
           then (($spellings($paths[1]), $spellings($outcome?path?names[last()])[1][$mtp-generation($object) = '1.1']) ! $released-by-spelling(.))[1]
           else ()
  }"/>
  <!-- By the first object with such a reference, all that share it. -->
  <let name="misclassed" value="
    let $by-text := $grouped($rooted-files ! $live-instances(.) ! map:entry($file-of(.) || ' ' || $reference-of(.), .))
    return map:merge(map:keys($by-text)[exists($reference-of($by-text(.)[1]) ! $class-meant(..))] ! map:entry(generate-id($by-text(.)[1]), $by-text(.)))"/>

  <rule context="*:InternalElement[@RefBaseSystemUnitPath] | *:ExternalInterface[@RefBaseClassPath]">
    <let name="objects" value="$misclassed(generate-id(.))"/>
    <p>An object of a package has a class that is almost a standard one. Its path is misspelled, or comes from the drafts of the MTP
      standard although the package declares generation 1.1. Each such path is reported once.</p>
    <p class="why">An importer such as Orchestrion matches paths exactly, and skips the object. If the path is misspelled, the other
      rules for packages skip the object too. Write the path that the finding suggests.</p>
    <p class="unless">the package is of generation 2.0.</p>
    <assert id="mtp-class-unknown" role="warning" cc:value="$reference-of(.)" cc:covers="$objects" test="empty($objects)">
      <value-of select="$mtp-label(.) || $one-of-many($objects, 'objects')"/> has the class <value-of select="$quote($reference-of(.))"/>,
      which an importer does not know
      <emph>Hint:</emph> did you mean <value-of select="$quote($class-meant(.))"/>?
    </assert>
  </rule>
</group>
