<?xml version="1.0" encoding="UTF-8"?>
<pattern xmlns="http://purl.oclc.org/dsdl/schematron" xmlns:cc="urn:caexcheck:rules" id="df-structure">
  <title>Digital Factory: structure</title>

  <!-- The structure element that a part counts as in its whole: its own kind, or else its parent kind. -->
  <let name="place-in" value="function($contained, $table) { $df-kinds($contained)[map:contains($table, .)][1] }"/>

  <!-- The conditions of Tables 48, 54, 61 and 67: of some structure elements, at least and at most so many kinds. -->
  <let name="conditions" value="map{
    'CollectionOfDataElements': map{'of': ('DataElement', 'CollectionOfDataElements'), 'least': 1, 'most': 2},
    'DFassetClassHeader': map{'of': ('ReferenceToDFassetClassDefinition', 'ReferenceToDFassetClass'), 'least': 1, 'most': 1},
    'DERendPoint': map{'of': ('ReferenceToDET', 'ReferenceToDataElement'), 'least': 1, 'most': 1},
    'DFassetLink': map{'of': ('ReferenceToDFassetClassAssociation', 'ReferenceToGenericAssociation'), 'least': 0, 'most': 1}}"/>

  <!-- An identifier with its scope, as text; nothing if it has no scope. Headers and bodies are no scopes. -->
  <let name="scoped" value="function($its-field) {
    let $type := ($df?fields)(generate-id($its-field)),
        $holder := $owner-of($its-field),
        $identified := if ($df-kinds($holder) = ('DFassetHeader', 'LibraryEntryHeader')) then $holder/.. else $holder,
        $class := $identified/ancestor::*:InternalElement[$df-kinds(.) = 'DFassetClass'][1],
        $factory := $identified/ancestor::*:InternalElement[$df-kinds(.) = 'DigitalFactory'][last()]
    return for $its-text in $value-of($its-field) ! normalize-space(.) return
      if ($type = 'ConceptIdentifier')
      then $split-identifier($its-text) ! string-join((?supplier, ?code, (?version[. != ''], $df-texts($holder, 'VersionIdentifier'))[1]), '#')
      else if ($type = 'PSassetIdentifier') then $factory ! string-join(($type, generate-id(.), $its-text), ' ')
      else if ($type = 'RoleBasedEquipmentIdentifier') then ($class, $factory)[1] ! string-join(($type, generate-id(.), $its-text), ' ')
      else if ($df-kinds($identified) = 'Library') then 'Library ' || $its-text
      else $identified/parent::*[exists($df-kinds(.))] ! string-join(($df-kinds($identified)[last()], generate-id(.), $its-text), ' ')
  }"/>
  <let name="identifying" value="('ConceptIdentifier', 'ElementIdentifier', 'PSassetIdentifier', 'RoleBasedEquipmentIdentifier')"/>
  <let name="first-scoped" value="map:merge(
    for $field in $df-fields($df?elements[not($document($file-of(.))?supplied)], $identifying) return $scoped($field) ! map:entry(., $field))"/>

  <let name="forms" value="map{
    'IRDI': '^([A-Za-z][A-Za-z_\-]*:+)?[A-Za-z0-9_/.\-]+#[A-Za-z0-9_\-]+(##?[0-9]+)?$',
    'URI': '^([^\s&lt;&gt;&quot;{}|\\^`%]|%[0-9A-Fa-f]{2})+$',
    'DATE_TIME': '^[+\-]?[0-9]{4,}-?((0[1-9]|1[0-2])-?(0[1-9]|[12][0-9]|3[01])|W[0-5][0-9]-?[1-7]|[0-3][0-9]{2})'
                 || 'T([01][0-9]|2[0-4])(:?[0-5][0-9](:?([0-5][0-9]|60))?)?([.,][0-9]+)?(Z|[+\-][0-9]{2}(:?[0-9]{2})?)?$'}"/>
  <let name="closed-lists" value="map{'DETcategory': ('constant', 'variable'), 'SearchSpace': ('Library', 'DigitalFactory')}"/>

  <rule context="*[local-name() = $open-kinds]//* | *[local-name() = $open-kinds]//@*"><p>Not CAEX content.</p></rule>

  <rule context="*:InternalElement[exists($df-kinds(.))][not($is-deleted(.))]">
    <let name="element" value="."/>
    <let name="kind" value="$df-kinds($element)[1]"/>
    <let name="table" value="($df?structure)($kind)"/>
    <let name="mirrored" value="$is-mirror($element)"/>
    <let name="held" value="
      $element/*:InternalElement[not(@ChangeMode = 'delete')] ! $place-in(., $table),
      $df-fields($element, map:keys($table))[exists(descendant-or-self::*:Attribute ! $value-of(.)) or ($df?fields)(generate-id(.)) = 'DataValue']
      ! ($df?fields)(generate-id(.))"/>
    <let name="miscounted" value="
      for $name in sort(map:keys($table))[not($mirrored)]
      return let $number := count($held[. = $name]), $due := $table($name)
      return if ($number &lt; $due?least) then (if ($number = 0) then 'no' else 'only ' || $number) || ' ' || $name
             else ($number || ' ' || $name)[$number &gt; $due?most]"/>
    <let name="condition" value="$conditions($kind)[not($mirrored)]"/>
    <let name="met" value="$condition?of[. = $held]"/>
    <let name="outer-table" value="$df-kinds($element/..)[1] ! ($df?structure)(.)"/>
    <let name="place" value="$outer-table ! (let $outer := . return $place-in($element, $outer) ! $outer(.))"/>
    <let name="bounds" value="('MinimumPermissibleValue', 'MaximumPermissibleValue')[$kind = 'RangeOfPermissibleValues']
                              ! $df-texts($df-parts($element, .), 'DataValue')[1]"/>
    <let name="bound-units" value="$df-texts($df-parts($element, ('MinimumPermissibleValue', 'MaximumPermissibleValue')), 'PhysicalUnit')"/>
    <let name="value-type" value="$df-xsd-type($element/ancestor-or-self::*[$df-kinds(.) = 'DataElementType'][1])"/>
    <let name="values" value="
      $df-parts($df-parts($element[$kind = 'DataElementType'], ('ListOfPermissibleValues', 'RangeOfPermissibleValues')),
                ('PermissibleValue', 'MinimumPermissibleValue', 'MaximumPermissibleValue')) ! $df-fields(., 'DataValue') ! $value-of(.)"/>
    <let name="misfit" value="(for $t in $value-type return $values[not($fits(string(.), $t))])[1]"/>

    <p>A model element has too few or too many of a structure element. Tables 37 to 69 fix the numbers. An attribute
      counts only if it has a value, except DataValue, which may be undefined.</p>
    <assert id="df-cardinality" role="error" cc:clause="5" test="empty($miscounted)">
      <value-of select="$kind"/> <value-of select="$quote($element/@Name)"/> has <value-of select="string-join($miscounted, ', and ')"/>
      <emph>Hint:</emph> it holds
      <value-of select="string-join(for $name in sort(map:keys($table))[$table(.)?least gt 0 or $table(.)?most = 1]
                                    return $name || ' [' || $table($name)?least || '..' || ($table($name)?most, 'n')[1] || ']', ', ')"/>
    </assert>

    <p>A model element breaks a condition of its table. A collection is not empty; a class header names a definition or
      parents, never both; an end of a relationship names one thing; a link has at most one association.</p>
    <assert id="df-condition" role="error" cc:clause="5" cc:applies="exists($condition)"
            test="not(count($met) &lt; $condition?least or count($met) &gt; $condition?most)">
      <value-of select="$kind"/> <value-of select="$quote($element/@Name)"/> has
      <value-of select="if (empty($met)) then 'neither ' || string-join($condition?of, ' nor ') else 'both ' || string-join($met, ' and ')"/>
      <emph>Hint:</emph> <value-of select="if (empty($met)) then 'add' else 'keep'"/> one of the two
    </assert>

    <p>A model element lies in one whose table does not provide for it, or is only mirrored where it must be included.
      Elements without such a role may stand anywhere.</p>
    <assert id="df-element-misplaced" role="error" cc:clause="5" cc:applies="exists($outer-table)"
            test="empty($outer-table) or (exists($place) and (not($mirrored) or $place?referable))">
      <value-of select="$df-kinds($element/..)[1]"/> <value-of select="$quote($element/../@Name)"/> cannot hold
      <value-of select="if (exists($place)) then 'a mirror of ' else ''"/><value-of select="$kind"/> <value-of select="$quote($element/@Name)"/>
      <emph>Hint:</emph> <value-of select="if (exists($place)) then 'include the element itself' else 'move it; data, parts and links belong in a body'"/>
    </assert>

    <p>The minimum of a range is not below its maximum. Bounds in different units are not compared.</p>
    <assert id="df-range-order" role="error" cc:clause="5.2.3.1" cc:applies="count($bounds) = 2"
            test="$bound-units[1] != $bound-units[2]
                  or not($bounds[2] ! $order($bounds[1], ., ($value-type, 'string')[1]) = (0, 1))">
      The minimum <value-of select="$quote($bounds[1])"/> is not below the maximum <value-of select="$quote($bounds[2])"/>
      <emph>Hint:</emph> swap them, or use a list for a single value
    </assert>

    <p>A permissible value or a bound is outside the data type of its data element type. No data element could have it.</p>
    <assert id="df-permissible-value-type" role="error" cc:clause="5.2.2.4" subject="$misfit"
            cc:applies="exists($values) and exists($value-type)" test="empty($misfit)">
      <value-of select="$quote($misfit)"/> is not of the type of <value-of select="$quote($element/@Name)"/>
      <emph>Hint:</emph> write a valid xs:<value-of select="$value-type"/>, or correct DFMdataType
    </assert>
  </rule>

  <rule context="*:Attribute[map:contains($df?fields, generate-id(.))][exists($value-of(.))]">
    <let name="field" value="."/>
    <let name="type" value="($df?fields)(generate-id($field))"/>
    <let name="text" value="normalize-space($value-of($field))"/>
    <let name="form" value="$forms(($df?types)($type))[$type != 'TimeStamp']"/>
    <let name="is-impossible" value="($df?types)($type) = 'DATE_TIME' and matches($text, '-(02-3[01]|(04|06|09|11)-31)T|T24[:0]*[1-9][0-9:]*(Z|[+\-]|$)')"/>
    <let name="is-reported" value="some $own in $data-type($field) satisfies not($fits($text, $own))"/>
    <let name="first" value="$field[$type = $identifying] ! $scoped(.) ! $first-scoped(.)"/>

    <p>A value is not an IRDI, a URI or an ISO 8601 date and time, as its type demands. The form of a TimeStamp is left
      to applications.</p>
    <assert id="df-data-type" role="error" cc:clause="A" subject="$value-of($field)" cc:applies="exists($form)"
            test="$is-reported or (every $f in $form satisfies matches($text, $f) and not($is-impossible))">
      <value-of select="$type"/> <value-of select="$quote($text)"/> is no <value-of select="($df?types)($type)"/>
      <emph>Hint:</emph>
      <value-of select="map{'IRDI': 'write supplier#code#version', 'URI': 'percent-encode spaces and other such characters',
                            'DATE_TIME': 'write a date and time such as 2024-05-31T14:30:00Z'}(($df?types)($type))"/>
    </assert>

    <p>DETcategory or SearchSpace has a value outside its list. The lists of ValueQuality and TechnicalDiscipline may be
      extended, and are not judged.</p>
    <assert id="df-value-list" role="error" cc:clause="4" subject="$value-of($field)" cc:applies="map:contains($closed-lists, $type)"
            test="not(map:contains($closed-lists, $type)) or $text = $closed-lists($type)">
      <value-of select="$type"/> cannot be <value-of select="$quote($text)"/>
      <emph>Hint:</emph> write <value-of select="string-join($closed-lists($type) ! $quote(.), ' or ')"/>
    </assert>

    <p>An identifier is repeated in its scope. That is the including element for an ElementIdentifier, the factory or
      class for the identifiers of PS assets and roles, and everything for a concept or a library.</p>
    <assert id="df-identifier-duplicate" role="error" cc:clause="5.5.2.2" cc:applies="exists($first)"
            cc:related="$first" cc:related-message="it is first used here" test="empty($first) or $first is $field">
      <value-of select="$type"/> <value-of select="$quote($text)"/> is already in use in this scope
      <emph>Hint:</emph> give each element one of its own
    </assert>
  </rule>
</pattern>
