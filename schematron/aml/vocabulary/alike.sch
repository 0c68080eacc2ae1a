<?xml version="1.0" encoding="UTF-8"?>
<schema xmlns="http://purl.oclc.org/dsdl/schematron" queryBinding="xslt3">
  <title>For speed only: what the compiler may leave out</title>

  <let name="is-standard.among" value="function($root, $class) {
    for $texts in $texts-of-standard($class)[map:size(.) gt 0]
    return $root/descendant::*:ExternalInterface[map:contains($texts, string(@RefBaseClassPath))]
  }"/>
  <let name="plays-standard.among" value="function($root, $role) {
    for $texts in $texts-of-standard($role)[map:size(.) gt 0]
    return ($root/descendant::*:RoleRequirements[map:contains($texts, string(@RefBaseRoleClassPath))],
            $root/descendant::*:SupportedRoleClass[map:contains($texts, string(@RefRoleClassPath))])/..
  }"/>
  <let name="texts-of-standard.faster" value="
    let $texts := $grouped(for $n in $files, $on in map:keys($kind-wanted), $written in map:keys($resolved($n)($on))
                           return distinct-values($standard-classes-in($resolved($n)($on)($written))) ! map:entry(., $written))
    return map:merge($standard-names ! map:entry(., map:merge($texts(.) ! map:entry(., true()))))"/>
  <let name="is-given-up.among" value="function($root) { ($given-up?*?attributes)[root(.) is $root]/. }"/>
  <let name="aml.kept" value="$standard-bases"/>
</schema>
