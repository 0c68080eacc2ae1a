<?xml version="1.0" encoding="UTF-8"?>
<!-- A $word that this file does not define is in the folder "vocabulary" beside it, or in the one above. -->
<group xmlns="http://purl.oclc.org/dsdl/schematron" xmlns:cc="urn:caexcheck:rules">
  <title>MTP: services and process values</title>

  <p>A tag is a DataAssembly. A service, a procedure, a parameter or a process value has the RefID of the tag that holds its values.</p>

  <!-- For each of those kinds: the class that its tag derives from, and the pattern of such classes' paths in any generation. -->
  <let name="due-tags" value="map{
    'service': ['ServiceControl', 'ServiceControl$'], 'procedure': ['ProcedureHealthView', 'Health\w*View$'],
    'parameter': ['ParameterElement', 'Param(eter\w*)?(/|$)'], 'report value': ['IndicatorElement', 'IndicatorElement|(Ana|Bin|DInt|Dig|String)View'],
    'process value output': ['IndicatorElement', 'IndicatorElement|(Ana|Bin|DInt|Dig|String)View|ProcessValueOut'],
    'process value input': ['InputElement', 'InputElement|ProcessValueIn'], 'required equipment': ['DataAssembly', '.']}"/>

  <!-- The drafts give a parameter the tag of an operation. -->
  <let name="suits" value="function($tag, $user) {
    some $path in $mtp-paths($tag)[starts-with(., 'MTP')] satisfies matches($path, $due-tags($mtp-kind($user))(2))
      or ($mtp-kind($user) = 'parameter' and exists($before-1.1($user, 'yes')) and matches($path, 'Op(/|$)|OperationElement'))
  }"/>

  <let name="inherits-procedure" value="function($service) {
    let $members := ($service, $lineage($class-of($service))) ! *:InternalElement
    return exists((for $name in distinct-values($members ! string(@Name)) return $surviving($members[string(@Name) = $name]))
      /descendant-or-self::*:InternalElement[not($is-deleted(.))]
      [$mtp-kinds-by-text($file-of(.))(string(@RefBaseSystemUnitPath)) = ('procedure', 'strategy') or $is-unread(.) or $is-mirror(.)])
  }"/>

  <let name="procedure-number" value="function($procedure) {
    $mtp-value($procedure, if ($mtp-kind($procedure) = 'strategy') then 'StrategyID' else 'ProcedureID')
  }"/>
  <let name="procedures-by-number" value="$grouped(for $procedure in $mtp-objects(('procedure', 'strategy'))
    return $as-whole($procedure-number($procedure)) ! map:entry(generate-id($procedure/..) || ' ' || ., $procedure))"/>

  <rule context="*:InternalElement[$mtp-kind(.) = ('tag', map:keys($due-tags))]">
    <p>A tag, a service, a procedure, a parameter or a process value has no RefID. Report values and required equipment need one too. A
      placeholder, such as a GUID of zeros, counts as none.</p>
    <p class="why">The RefID is what joins a service or a value to its tag, and the importer Orchestrion refuses the file without it.
      Give a tag a new GUID. Give any other object the RefID of its tag.</p>
    <p class="unless">the class of the object is in a file that was not read.</p>
    <assert id="mtp-refid-missing" role="error" cc:value="''" test="exists($ref-id(.)) or $is-unread(.)">
      <value-of select="$mtp-label(.)"/> has no RefID, so
      <value-of select="if ($mtp-kind(.) = 'tag') then 'no service or symbol can be bound to it' else 'it is bound to no tag, and an importer drops it'"/>
      <emph>Hint:</emph>
      <value-of select="($rename-to(., 'RefID'), if ($mtp-kind(.) = 'tag') then 'give it a new GUID as its RefID' else 'give it the RefID of its tag')[1]"/>
    </assert>
  </rule>

  <rule context="*:InternalElement[$mtp-kind(.) = map:keys($due-tags)][exists($ref-id(.))][$package-has(., ('tag', 'instances'))]">
    <let name="user" value="."/>
    <let name="tags" value="$tags-with(., $ref-id(.))"/>
    <let name="due" value="$due-tags($mtp-kind(.))(1)"/>

    <p>A service, a procedure, a parameter or a process value has a RefID that no tag has. The same applies to report values and
      required equipment. Often the tag was deleted. Every element of the InstanceList counts as a tag, and the spelling of a GUID does
      not matter.</p>
    <p class="why">The control system cannot use the object. The importer Orchestrion refuses the file, and the importer PiMAd skips the
      service or procedure. Give the object the RefID of its tag, or remove it.</p>
    <p class="unless">the package has neither tags nor an InstanceList, or one of its files was not read.</p>
    <assert id="mtp-refid-dangling" role="error" cc:value="$ref-id(.)" test="exists($tags)">
      <value-of select="$mtp-label(.)"/> is bound to nothing: no tag has its RefID <value-of select="$quote($ref-id(.))"/>,
      so the control system cannot use it
      <emph>Hint:</emph> give it the RefID of its <value-of select="$due"/>, or remove it
    </assert>

    <p>The tag of a service, a procedure, a parameter or a process value has the wrong class. A service needs a ServiceControl, a
      procedure a ProcedureHealthView, and a parameter a ParameterElement. An input needs an InputElement, and an output or a report
      value an IndicatorElement. Older classes such as AnaView are recognised by their names.</p>
    <p class="why">The tag lacks the values that the control system needs, and the importer Orchestrion refuses the file. Before
      generation 1.1 this is a warning, and the tag of an operation is accepted for a parameter. Give the RefID of a tag of the right
      class.</p>
    <p class="unless">the class of the tag is unknown. If several tags have the RefID, one of the right class is enough.</p>
    <assert id="mtp-refid-kind" role="error" cc:role-here="$before-1.1(., 'warning')" cc:related="$tags" cc:related-message="its tag"
            cc:applies="exists($tags)" cc:value="$ref-id(.)"
            test="empty($tags) or exists($tags[not($mtp-kind(.) = 'tag') or $suits(., $user)])">
      <value-of select="$mtp-label(.)"/> is bound to <value-of select="$tags[1] ! $mtp-name(.)"/>, whose class
      <value-of select="$quote($tags[1] ! tokenize($mtp-paths(.)[1], '/')[last()])"/> is no <value-of select="$due"/>
      <emph>Hint:</emph> give it the RefID of its <value-of select="$due"/>
    </assert>
  </rule>

  <rule context="*:InternalElement[$mtp-kind(.) = 'service']">
    <p>A service has no procedure. The drafts of the MTP standard call a procedure a strategy, and a strategy counts too. So does a
      procedure in the class of the service.</p>
    <p class="why">A service can only be started as one of its procedures, and the importer Orchestrion refuses the file. Add a
      procedure, or remove the service.</p>
    <p class="unless">the service holds a mirror, or the class of the service or of an element in it is in a file that was not read.</p>
    <assert id="mtp-procedure-missing" role="error" cc:value="''"
            test="exists(descendant::*:InternalElement[$mtp-kind(.) = ('procedure', 'strategy') or $is-unread(.) or $is-mirror(.)])
                  or $inherits-procedure(.) or $is-unread(.)">
      <value-of select="$mtp-label(.)"/> has no procedure, so it cannot be started
      <emph>Hint:</emph> add one, or remove the service
    </assert>
  </rule>

  <rule context="*:InternalElement[$mtp-kind(.) = ('procedure', 'strategy')]">
    <let name="field" value="if ($mtp-kind(.) = 'strategy') then 'StrategyID' else 'ProcedureID'"/>
    <let name="stated" value="$procedure-number(.)"/>
    <let name="number" value="$as-whole($stated)[. ge 1 and . le 4294967295]"/>
    <!-- The first procedure of the same parent with this number; nothing if the number is absent or out of range. -->
    <let name="first" value="$procedures-by-number(generate-id(..) || ' ' || $number)[1]"/>

    <p>The ProcedureID of a procedure is missing, is not a number from 1 to 4294967295, or is used twice in its service. In the drafts of
      the MTP standard, the attribute is named StrategyID.</p>
    <p class="why">The control system selects a procedure by this number, and 0 selects none. The importer Orchestrion refuses the file.
      Number the procedures of each service from 1, as the module's controller does.</p>
    <p class="unless">the number is missing, and the class of the procedure is in a file that was not read.</p>
    <assert id="mtp-procedure-id" role="error" cc:related="$first" cc:related-message="the first with it" cc:value="$stated"
            test="exists($first intersect .) or (empty($stated) and $is-unread(.))">
      <value-of select="$mtp-label(.)"/> has
      <value-of select="if (empty($stated)) then 'no ' || $field else 'the ' || $field || ' ' || $quote($stated) || $first ! (' of ' || $mtp-name(.))"/>,
      so the control system cannot select it
      <emph>Hint:</emph> <value-of select="($rename-to(., $field), 'number the procedures of a service from 1, as its controller does')[1]"/>
    </assert>
  </rule>
</group>
