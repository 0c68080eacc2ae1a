<?xml version="1.0" encoding="UTF-8"?>
<!-- A $word that this file does not define is in the folder "vocabulary" beside it, or in the one above. -->
<group xmlns="http://purl.oclc.org/dsdl/schematron" xmlns:cc="urn:caexcheck:rules">
  <title>MTP: links from tags to items</title>

  <p>A tag is a DataAssembly. A link is an attribute of a tag that holds the ID of an item of a server.</p>

  <!-- The links that name no item, by whether they hold a GUID. Ten or more of the former are one finding. -->
  <let name="open-links" value="$tag-links[empty(?item)][$package-has(?attribute, ('server', 'other server'))]"/>
  <let name="holds-guid" value="function($link) { exists($link?value[not(. = $mtp-fillers)] ! $uuid(.)) }"/>
  <let name="dangling-links" value="$by-cause($open-links[$holds-guid(.)] ! map:entry(string($file-of(?attribute)), ?attribute))"/>
  <let name="unbound-links" value="map:merge($open-links[not($holds-guid(.))] ! map:entry(generate-id(?attribute), true()))"/>

  <!-- For a link, another one that reaches the same node. A node is reported once. -->
  <let name="rival-links" value="
    let $by-node := $grouped(
      for $link in $tag-links, $address in $item-address($link?item)[exists(?Namespace) and exists(?Identifier)]
      return map:entry(string-join((generate-id($link?item/..), $address?Namespace, $address?Identifier), ' '), $link?attribute))
    return map:merge(for $node in map:keys($by-node)[count($by-node(.)) gt 1], $writer in $by-node($node)[$flow-of(.) = 'write'][1]
                     return $by-node($node)[not(. is $writer)][1] ! map:entry(generate-id(.), $writer))"/>

  <rule context="*:InternalElement/*:Attribute[exists($link-in(.))]">
    <let name="link" value="$link-in(.)"/>
    <let name="dangling" value="$dangling-links(generate-id(.))"/>
    <let name="flow" value="$flow-of(.)"/>
    <!-- The flow is "write", "read" or nothing, by the name of the attribute. An Access is 0 none, 1 read, 2 write, 3 both. -->
    <let name="access" value="$flow ! $as-whole($item-address($link?item)?Access)"/>
    <let name="rival" value="$rival-links(generate-id(.))"/>

    <p>An attribute of a tag (a DataAssembly) holds a GUID, but no item of a server has that ID. Most often the item was deleted, or got
      a new ID. The spelling of a GUID does not matter, and the attribute need not be typed as a link.</p>
    <p class="why">The value never reaches the control system. The importer Orchestrion refuses the file, and the importer Recipol looks
      items up by this ID. Add the item to the server, or give the ID of the right item.</p>
    <p class="unless">the package has no server, or one of its files was not read. In a name plate or a tag for strings, only attributes
      that are typed as links are checked.</p>
    <assert id="mtp-link-dangling" role="error" cc:value="''" cc:covers="$dangling" test="empty($dangling)">
      <value-of select="$mtp-label(..)"/>: <value-of select="@Name || $one-of-many($dangling, 'attributes')"/> names the item
      <value-of select="$quote($link?value)"/>, which no server has, so its value never reaches the control system
      <emph>Hint:</emph> add the item to the server, or give the ID of the right one
    </assert>

    <p>An attribute of a tag (a DataAssembly) is typed as a link, but names no item. Its type is IDLinkAttributeType or xs:IDREF. Its
      value is empty, a GUID of zeros, or a text that is neither a GUID nor the ID of an item.</p>
    <p class="why">The attribute gets no value from the module, and the importer Orchestrion refuses the file. Before generation 1.1
      this is a warning. Give the ID of the item, or make the attribute a constant with its own data type.</p>
    <p class="unless">the package has no server, or one of its files was not read.</p>
    <assert id="mtp-link-unbound" role="error" cc:role-here="$before-1.1(., 'warning')" cc:value="$link?value"
            test="not(map:contains($unbound-links, generate-id(.)))">
      <value-of select="$mtp-label(..)"/>: <value-of select="@Name"/> is bound to no OPC UA item<value-of select="$link?value ! (', and holds ' || $quote(.))"/>
      <emph>Hint:</emph> give the ID of its item, or make it a constant of its own data type
    </assert>

    <p>The Access of an OPC UA item does not allow what the control system must do with it. The control system writes commands and set
      points, such as CommandExt. It reads states and feedback, such as StateCur.</p>
    <p class="why">The command cannot be sent, or the state cannot be shown. Set Access to 3 for an item that is written, and to 1 for one
      that is read. This rule is our own conclusion, and every vendor's export that we have follows it.</p>
    <p class="unless">the attribute has no standard name of a command, set point, state or feedback. The rule also skips an item whose
      Access is absent or invalid.</p>
    <assert id="mtp-access-direction" role="warning" cc:applies="exists($access)" cc:value="$access"
            test="not(if ($flow = 'write') then $access = (0, 1) else $access = (0, 2))">
      <value-of select="$mtp-label(..)"/>: the control system must <value-of select="$flow, @Name"/>, and its item has the Access
      <value-of select="$access"/>
      <emph>Hint:</emph> give the item <value-of select="$quote($link?item/@Name)"/> the Access
      <value-of select="if ($flow = 'write') then 3 else 1"/>
    </assert>

    <p>Two attributes of tags lead to the same node of a server, and the control system writes at least one of them. Their items have
      the same Namespace and Identifier. Each such node is reported once.</p>
    <p class="why">Writing one attribute also changes the other. Give each attribute its own variable on the server. This rule is our own
      conclusion.</p>
    <p class="unless">an item has no Namespace or no Identifier.</p>
    <assert id="mtp-node-shared" role="warning" cc:related="$rival" cc:related-message="the one that is written"
            cc:value="$item-address($link?item)?Identifier" test="empty($rival)">
      <value-of select="$mtp-label(..)"/>: <value-of select="@Name"/> shares its node with <value-of select="$rival/@Name"/> of
      <value-of select="$rival ! $mtp-name(..)"/>, so writing that changes this too
      <emph>Hint:</emph> give each its own variable in place of <value-of select="$quote($item-address($link?item)?Identifier)"/>
    </assert>
  </rule>
</group>
