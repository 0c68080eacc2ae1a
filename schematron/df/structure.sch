<?xml version="1.0" encoding="UTF-8"?>
<!-- A $word that this file does not define is in the folder "vocabulary" beside it, or in the one above. -->
<group xmlns="http://purl.oclc.org/dsdl/schematron" xmlns:cc="urn:caexcheck:rules">
  <title>Digital Factory: structure</title>

  <!-- The structure element that a part counts as in its whole: its own kind, or else its parent kind. -->
  <let name="place-in" value="function($part, $table) { $model-kinds($part)[map:contains($table, .)][1] }"/>

  <!-- The structure elements that a model element holds, one name for each. -->
  <let name="held-by" value="function($element) {
    let $table := $structure-of($model-role($element))
    return ($element/*:InternalElement[not(@ChangeMode = 'delete')] ! $place-in(., $table),
            $model-fields($element, map:keys($table))[exists(descendant-or-self::*:Attribute ! $value-of(.)) or $field-type(.) = 'DataValue']
            ! $field-type(.))
  }"/>

  <!-- The conditions of Tables 48, 54, 61 and 67: of some structure elements, at least and at most so many kinds. -->
  <let name="conditions" value="map{
    'CollectionOfDataElements': map{'of': ('DataElement', 'CollectionOfDataElements'), 'least': 1, 'most': 2},
    'DFassetClassHeader': map{'of': ('ReferenceToDFassetClassDefinition', 'ReferenceToDFassetClass'), 'least': 1, 'most': 1},
    'DERendPoint': map{'of': ('ReferenceToDET', 'ReferenceToDataElement'), 'least': 1, 'most': 1},
    'DFassetLink': map{'of': ('ReferenceToDFassetClassAssociation', 'ReferenceToGenericAssociation'), 'least': 0, 'most': 1}}"/>

  <rule context="*:InternalElement[exists($model-role(.))][not($is-mirror(.))]">
    <let name="kind" value="$model-role(.)"/>
    <!-- For each structure element of this kind, its "least" and "most"; see vocabulary/tables.sch. No "most" means no limit. -->
    <let name="table" value="$structure-of($kind)"/>
    <let name="held" value="$held-by(.)"/>
    <let name="miscounted" value="
      for $name in sort(map:keys($table))
      return let $number := count($held[. = $name])
      return if ($number &lt; $table($name)?least) then (if ($number = 0) then 'no' else 'only ' || $number) || ' ' || $name
             else ($number || ' ' || $name)[$number &gt; $table($name)?most]"/>

    <p>A model element has too few or too many of one of its parts or attributes. An attribute counts only if it has a value. The
      exception is DataValue, which counts even if it is empty.</p>
    <p class="why">A receiver expects the number of each that the standard gives. Add what is missing, or remove what is too much. Tables
      37 to 69 of the standard list the parts and attributes of each kind of element.</p>
    <p class="unless">the element is a mirror.</p>
    <assert id="df-cardinality" role="error" cc:clause="5"
            cc:value="$miscounted"
            test="empty($miscounted)">
      <value-of select="$kind"/> <value-of select="$quote(@Name)"/> has <value-of select="string-join($miscounted, ', and ')"/>
      <emph>Hint:</emph> it holds
      <value-of select="string-join(for $name in sort(map:keys($table))[$table(.)?least gt 0 or $table(.)?most = 1]
                                    return $name || ' [' || $table($name)?least || '..' || ($table($name)?most, 'n')[1] || ']', ', ')"/>
    </assert>
  </rule>

  <rule context="*:InternalElement[$model-role(.) = map:keys($conditions)][not($is-mirror(.))]">
    <let name="kind" value="$model-role(.)"/>
    <let name="condition" value="$conditions($kind)"/>
    <let name="held" value="$held-by(.)"/>
    <let name="met" value="$condition?of[. = $held]"/>

    <p>A model element has neither of two parts when it needs one, or has both when only one is allowed. A collection needs a data element
      or another collection. The header of a class must name either a definition or parent classes. An end of a relationship must name
      either a data element or a data element type. A link must not have more than one association.</p>
    <p class="why">With neither part, the element says nothing. With both, a receiver cannot tell which one holds. Add or remove the
      part that the finding names.</p>
    <p class="unless">the element is a mirror.</p>
    <assert id="df-condition" role="error" cc:clause="5"
            cc:value="$met"
            test="not(count($met) &lt; $condition?least or count($met) &gt; $condition?most)">
      <value-of select="$kind"/> <value-of select="$quote(@Name)"/> has
      <value-of select="if (empty($met)) then 'neither ' || string-join($condition?of, ' nor ') else 'both ' || string-join($met, ' and ')"/>
      <emph>Hint:</emph> <value-of select="if (empty($met)) then 'add' else 'keep'"/> one of the two
    </assert>
  </rule>

  <rule context="*:InternalElement[exists($model-kinds(.))][exists($model-kinds(..))][not($is-deleted(.))]">
    <let name="kind" value="$model-kinds(.)[1]"/>
    <let name="outer-table" value="$structure-of($model-kinds(..)[1])"/>
    <!-- Its row in the table of the outer element; "referable" if a mirror may stand for it. -->
    <let name="place" value="$place-in(., $outer-table) ! $outer-table(.)"/>

    <p>A model element lies in a parent that is not allowed to hold it, or is a mirror where the element itself is required.</p>
    <p class="why">A receiver looks for each element only where the tables of the standard put it. Move the element: data, parts and
      links belong in a body. Replace a mirror with the element itself.</p>
    <p class="unless">the element or its parent has no Digital Factory role.</p>
    <assert id="df-element-misplaced" role="error" cc:clause="5"
            test="exists($place) and (not($is-mirror(.)) or $place?referable)">
      <value-of select="$model-kinds(..)[1]"/> <value-of select="$quote(../@Name)"/> cannot hold
      <value-of select="if (exists($place)) then 'a mirror of ' else ''"/><value-of select="$kind"/> <value-of select="$quote(@Name)"/>
      <emph>Hint:</emph> <value-of select="if (exists($place)) then 'include the element itself' else 'move it; data, parts and links belong in a body'"/>
    </assert>
  </rule>

  <rule context="*:InternalElement[$model-kinds(.) = 'RangeOfPermissibleValues'][not($is-deleted(.))]">
    <let name="limits" value="$model-parts(., ('MinimumPermissibleValue', 'MaximumPermissibleValue'))"/>
    <let name="bounds" value="$model-values($model-parts(., 'MinimumPermissibleValue'), 'DataValue')[1],
                              $model-values($model-parts(., 'MaximumPermissibleValue'), 'DataValue')[1]"/>
    <let name="units" value="$model-values($limits, 'PhysicalUnit')"/>
    <let name="type" value="($xsd-type-of(ancestor::*[$model-kinds(.) = 'DataElementType'][1]), 'string')[1]"/>

    <!-- $order gives -1, 0 or 1 for less, equal or greater, and nothing for values without an order. -->
    <p>The minimum of a range is not below its maximum.</p>
    <p class="why">Such a range allows no value, or only one. Swap the two limits, or use a list for a single value.</p>
    <p class="unless">the limits have different units, or are values without an order, such as words.</p>
    <assert id="df-range-order" role="error" cc:clause="5.2.3.1" cc:applies="count($bounds) = 2"
            cc:value="$bounds"
            test="$units[1] != $units[2] or not($bounds[2] ! $order($bounds[1], ., $type) = (0, 1))">
      The minimum <value-of select="$quote($bounds[1])"/> is not below the maximum <value-of select="$quote($bounds[2])"/>
      <emph>Hint:</emph> swap them, or use a list for a single value
    </assert>
  </rule>

  <rule context="*:InternalElement[$model-kinds(.) = 'DataElementType'][not($is-deleted(.))]">
    <let name="type" value="$xsd-type-of(.)"/>
    <let name="values" value="$model-parts($model-parts(., ('ListOfPermissibleValues', 'RangeOfPermissibleValues')),
                                           ('PermissibleValue', 'MinimumPermissibleValue', 'MaximumPermissibleValue'))
                              ! $model-fields(., 'DataValue') ! $value-of(.)"/>
    <let name="misfit" value="$values[exists($type)][not($fits(string(.), $type))][1]"/>

    <p>A permissible value, a minimum or a maximum does not fit the data type of its data element type.</p>
    <p class="why">No data element could ever have this value. Correct the value, or the DFMdataType.</p>
    <p class="unless">the data type is not a number, a boolean, a date or a time.</p>
    <assert id="df-permissible-value-type" role="error" cc:clause="5.2.2.4" subject="$misfit"
            cc:applies="exists($values) and exists($type)"
            test="empty($misfit)">
      <value-of select="$quote($misfit)"/> is not of the type of <value-of select="$quote(@Name)"/>
      <emph>Hint:</emph> write a valid xs:<value-of select="$type"/>, or correct DFMdataType
    </assert>
  </rule>
</group>
