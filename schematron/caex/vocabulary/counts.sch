<?xml version="1.0" encoding="UTF-8"?>
<schema xmlns="http://purl.oclc.org/dsdl/schematron" queryBinding="xslt3">
  <title>How much the checked files hold, and how much of it could not be followed</title>

  <!-- By the first reference to a library that is absent, all references of its file to that library. -->
  <let name="paths-without-library" value="$texts-that(function($outcome) { $outcome?status = 'no-library' and empty($outcome?path?alias) })"/>
  <let name="absent-library-users" value="
    let $texts := $paths-without-library,
        $users := $grouped(
          for $user in ($checked-files[map:size($texts) gt 0] !
                        $references-on(., ('Attribute', 'InternalElement', 'ExternalInterface', 'RoleRequirements', 'SupportedRoleClass')))
                       [map:contains($texts, string(.))][not($is-foreign(.) or $is-deleted(.))]
                       [let $reference := . return not(some $knows in $class-knowers satisfies $knows($reference))]/.
          return $resolve($user)[?status = 'no-library'] ! map:entry($file-of($user) || ' ' || ?path?names[1], $user))
    return map:merge(map:keys($users) ! map:entry(generate-id($users(.)[1]), $users(.)))"/>

  <let name="unread-references" value="
    let $texts := $texts-that(function($outcome) { $outcome?status = 'unread' })
    return ($checked-files[map:size($texts) gt 0] ! $references-on(., map:keys($kind-wanted))[map:contains($texts, string(.))],
            $checked-files[$is-2.15 or . = $unsure-files or $own-aliases(.)?* = 0] ! $document(.)?node/descendant::*:InternalLink/(@RefPartnerSideA, @RefPartnerSideB))
           [$outcome-of(.)?status = ('unread', 'unknown')][not($is-foreign(.))]"/>
  <let name="count-live" value="function($nodes) {
    count(if ($has-deletions or $foreign-names = local-name($nodes[1])) then $nodes[not($is-deleted(.) or $is-foreign(.))] else $nodes)
  }"/>

  <!-- As "1 element=7,1 link=2", with the number of each file. Profiles add their own through the hook. -->
  <let name="counts" value="string-join((
    for $n in $checked-files
    return let $plants := $document($n)?node/*/*:InstanceHierarchy
           return ('element=' || $count-live($plants ! descendant::*:InternalElement),
                   'interface=' || $count-live($plants ! descendant::*:ExternalInterface),
                   'link=' || $count-live($plants ! descendant::*:InternalLink),
                   (for $count in $further-counts return $count($n)),
                   'class=' || $count-live($classes-in($n))) ! ($n || ' ' || .),
    '1 unfollowed=' || count($absent-library-users?*) + count($unread-references)), ',')"/>
</schema>
