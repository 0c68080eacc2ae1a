<?xml version="1.0" encoding="UTF-8"?>
<!--
  The PCE requests of the checked files (clause 7), read once. The variable is a map:
    all        a record for each request, in document order, those marked as deleted too
    request    function: the record of an element, if it is a request and not deleted
    field      function: for an attribute that gives a request one of its fields, its key and the request
    kinds      function: the names of an element's class or role, and of all that it derives from
    ports      function: the interfaces of an element: own, and required or inherited through some roles
    lines      the elements with the role SignalLine
    locations  the three locations of 7.5.3
    is-bad-location   function: true for a request's location attribute with any other value
    applies    true if the PCE profile applies
  A request's record holds:
    element, label, deleted, template (true inside a class), role-at-hand
    attribute  for each field that has a value, the attribute that gives it
    value      for each such field, the value
    required   the fields that have a value in RoleRequirements or the role
    by-name    the attributes that were recognised by their names alone
    category, function, designation   '' if absent
    ports      its interfaces
    limits     those of them that stand for a function outside the bubble
    tagged     those that are named by the request's letters and then such a function, as LSH
  A field's key is its type's name in IEC62424AttributeLib, in lower case.

  An unresolved reference still tells its names, so a request is known without its libraries. A role is
  worked out once for each file. A supported role makes a request only of an element with a category.
  An input may have any name, a process connection any without a level, and an output the request's own
  letters (Figure D.9); none of these is a limit. Nor is an ill-formed name, such as that of a terminal L, if the
  interface has a class of another sort or belongs to another role.
  The functions at the end see only $read: Saxon fails to compile a closure over the other variables.
-->
<let xmlns="http://purl.oclc.org/dsdl/schematron" name="pce" value="
  let $keys := ('pcecategory', 'pcereferencedesignation', 'location', 'processingfunction', 'deviceinformation',
                'gmprelevant', 'safetyrelevant', 'qualityrelevant', 'pu-vendor', 'typicalidentification'),
      $locations := ('Local', 'Local Control Panel', 'Central Control System'),

      $ancestry := function($referring) {
        let $chain := $lineage($class-of($referring))
        return ($chain ! map{'names': $names-of(.)},
                $resolve($reference-of(($referring, $chain)[last()]))[empty(?target)][empty(?mirror)]?path)
      },
      $kinds := function($classed) { $ancestry(($master-of($classed), $classed)[1]) ! ?names[last()] },
      $typed-key := function($typed-attribute) {
        ($typed-attribute[@RefAttributeType] ! $ancestry(($master-of(.), .)[1])[?names[1] = 'IEC62424AttributeLib']
         ! lower-case(?names[last()])[. = $keys])[1]
      },
      $named-key := function($named-attribute) { replace(lower-case($named-attribute/@Name), '^m_', '')[. = $keys] },
      $stated-value := function($bearer) { $value-of(($master-of($bearer[@RefAttributeType]), $bearer)[1]) },

      $inherited := function($role-classes, $kind) {
        let $members := $role-classes ! *[local-name() = $kind]
        return for $member-name in distinct-values($members ! string(@Name))
               return $surviving($members[string(@Name) = $member-name])
      },
      $ports := function($ported, $through) {
        let $stated := ($ported/*:ExternalInterface, $through ! *:ExternalInterface)
        return ($stated[not(@ChangeMode = 'delete')],
                $inherited($through ! $lineage($class-of(.)), 'ExternalInterface')
                  [not(@Name = $stated/@Name)])
      },

      $stated-roles := $checked-files ! $references-in(.) ! (?RoleRequirements, ?SupportedRoleClass)[normalize-space()]
        ! parent::*[not(@ChangeMode = 'delete') or $is-deleted(parent::*)],
      $role-key := function($stating) { $file-of($stating) || ' ' || $reference-of($stating) },
      $first-stating := map:merge($stated-roles ! map:entry($role-key(.), .)),
      $roles := map:merge(map:keys($first-stating) ! map:entry(., $first-stating(.) ! (
        let $role-attributes := $inherited($lineage($class-of(.)), 'Attribute'),
            $types := map:merge(for $a in $role-attributes return $typed-key($a) ! map:entry(string($a/@Name), .)),
            $role-kinds := $kinds(.)
        return map{
          'request': $role-kinds = 'PCERequest' or (map:keys($types) ! $types(.)) = 'pcecategory',
          'line': $role-kinds = 'SignalLine', 'types': $types, 'at-hand': count($class-of(.)) = 1,
          'values': map:merge(for $a in $role-attributes[exists($value-of(.))]
                              return ($types(string($a/@Name)), $named-key($a))[1] ! map:entry(., $a))}))),

      $category-references := $texts-that(function($result) {
        $result ! (?path?names[last()], $lineage(?target) ! (string(@Name), $split-path(string(@RefAttributeType))?names[last()]))
        = 'PCECategory' }),
      $categorised := if (map:size($category-references) = 0) then () else
        $checked-files ! $references-in(.)?Attribute[map:contains($category-references, string(.))]
        ! parent::*:Attribute[empty($master-of(.))][$typed-key(.) = 'pcecategory'] ! (parent::*, parent::*:RoleRequirements/parent::*),
      $playing := $stated-roles[$roles($role-key(.))?request]
        [self::*:RoleRequirements or parent::*/*:Attribute[$named-key(.) = 'pcecategory'][exists($value-of(.))]] ! parent::*,
      $marked := map:merge(($playing, $categorised)[self::*:InternalElement] ! map:entry(generate-id(.), true())),
      $elements := if (map:size($marked) = 0) then () else
        $checked-files ! $document(.)?node ! descendant::*:InternalElement[map:contains($marked, generate-id(.))]
        [not($is-foreign(.))][not(@RefBaseSystemUnitPath and $master-of(.))],

      $all := for $e in $elements return
        let $in-force := $e/*:RoleRequirements[not(@ChangeMode = 'delete') or $is-deleted($e)],
            $requirements := ($in-force[$roles($role-key(.))?request], $in-force[not($roles($role-key(.))?request)]),
            $own-roles := ($requirements, $e/*:SupportedRoleClass) ! $roles($role-key(.)),
            $other-roles := $in-force[not($roles($role-key(.))?request)][$roles($role-key($requirements[1]))?request],
            $found := for $a in ($requirements ! *:Attribute, $e/*:Attribute)[not(@ChangeMode = 'delete') or $is-deleted($e)]
              return let $by-name := empty($a/parent::* intersect $other-roles),
                         $by-type := ($typed-key($a), $own-roles[$by-name] ! (?types)(string($a/@Name)))[1],
                         $its-key := ($by-type, $named-key($a)[$by-name])[1],
                         $its-value := $its-key ! $stated-value($a)
              return $its-value ! map{'key': $its-key, 'attribute': $a, 'typed': count($by-type) = 1},
            $ranked := ($found[matches(string(?attribute ! @Name), '^[mM]_')], $found),
            $giving := map:merge((
              ($found[?typed], $ranked[?attribute ! (parent::* is $requirements[1])]) ! map:entry(?key, ?attribute),
              $own-roles[?request]?values, $ranked ! map:entry(?key, ?attribute))),
            $values := map:merge(map:keys($giving) ! map:entry(., normalize-space($stated-value($giving(.))))),
            $category := string($values?pcecategory), $function := string($values?processingfunction),
            $designation := string($values?pcereferencedesignation),
            $its-ports := $ports($e, $requirements),
            $tagged := $its-ports[$category != ''][starts-with(@Name, $category)][not($is-limit(string(@Name)))]
              [$is-limit(substring-after(@Name, $category)) or $is-limit(substring-after(@Name, $category || $function))]
              [not($kinds(.) = 'SignalSink')]
        return map{
          'element': $e, 'deleted': $is-deleted($e), 'template': count($e/ancestor::*:InstanceHierarchy) = 0,
          'label': string-join((($category || $function)[. != ''], ($designation[. != ''], $e/@Name[. != ''] ! $quote(.))[1]), ' '),
          'role-at-hand': count($own-roles[?request][?at-hand]) gt 0,
          'attribute': $giving, 'value': $values,
          'required': ($found[?attribute ! parent::*:RoleRequirements]?key, $own-roles[?request]?values ! map:keys(.)),
          'by-name': $found[not(?typed)]?attribute,
          'category': $category, 'function': $function, 'designation': $designation, 'ports': $its-ports, 'tagged': $tagged,
          'limits': $its-ports[matches(string(@Name), '^[OASZHL]+$')][empty(. intersect $tagged)][
            let $classed-as := $kinds(.)
            return if ($classed-as = 'SignalSink') then false()
                   else if (not($is-limit(string(@Name)) or $classed-as = $standard-classes)
                            and exists(($classed-as, parent::* intersect $other-roles))) then false()
                   else if ($classed-as = ('SensorSink', 'FinalControllingEquipmentSource'))
                   then matches(@Name, '^[OASZ]+[HL]+$') and @Name != $category || $function
                   else not(@Name = ($category || $function, $category, $function))
                        or (matches(@Name, '^[OASZ]') and $classed-as = ('AlarmSource', 'IndicationSource'))]},

      $live := map:merge($all[not(?deleted)] ! map:entry(generate-id(?element), .)),
      $fields := map:merge(for $r in $all[not(?deleted)], $k in map:keys($r?attribute)
        return ($r?attribute)($k) ! map:entry(generate-id(.), map{'key': $k, 'request': $r})),
      $lines := $stated-roles[self::*:RoleRequirements][$roles($role-key(.))?line]
        ! parent::*:InternalElement[not($is-foreign(.) or $is-deleted(.))]
  return map{
    'all': $all, 'live': $live, 'fields': $fields, 'kinds': $kinds, 'ports': $ports, 'lines': $lines, 'locations': $locations,
    'applies': count($all) gt 0 or $settings?profiles = 'pce'
               or $lines ! *:RoleRequirements ! $ancestry(.) ! ?names[1] = 'IEC62424RoleLib'
               or ($checked-files ! $libraries-in(.))/@Name = ('IEC62424AttributeLib', 'IEC62424RoleLib')}
  ! (let $read := . return map:merge(($read, map{
    'request': function($asked) { $asked ! ($read?live)(generate-id(.)) },
    'field': function($asked) { $asked ! ($read?fields)(generate-id(.)) },
    'is-bad-location': function($asked) {
      exists(($read?fields)(generate-id($asked))[?key = 'location'][not(?request?value?location = $read?locations)])
    }})))"/>
