<?xml version="1.0" encoding="UTF-8"?>
<!-- A $word that this file does not define is in the folder "vocabulary" beside it, or in the one above. -->
<group xmlns="http://purl.oclc.org/dsdl/schematron" xmlns:cc="urn:caexcheck:rules">
  <title>PCE wiring and safety</title>

  <!-- ?limits: interfaces named like AH. ?tagged: those named like LSH. ?value maps each field of a request to its text. -->
  <!-- ?uncertain: a request role, other than the standard one, is not wholly at hand, or it lies in a file that was not read. -->
  <!-- True if a request has Z, inside the bubble or outside. -->
  <let name="has-z" value="function($request) { contains($request?function, 'Z') or exists($request?limits[contains(@Name, 'Z')])
    or exists($request?tagged[contains(substring(@Name, 2), 'Z')]) }"/>

  <!-- For a chain, Z also counts in a nested or numbered output, such as "ZHH 2". -->
  <let name="shows-z" value="function($request) {
    $has-z($request) or exists(($request?interfaces ! descendant-or-self::*:ExternalInterface)[not(@ChangeMode = 'delete')]
      [matches(string(@Name), '^O?A?S?Z[HL]*([^A-Za-z]|$)')][$class-names(.) = 'SignalSource'])
  }"/>

  <!-- A USZ. -->
  <rule context="*:InternalElement[exists($request-of(.)[?category = 'U'][contains(?function, 'S') and contains(?function, 'Z')][not(?template)])]">
    <let name="request" value="$request-of(.)"/>
    <!-- The keys of all that links lead to, in either direction; "?" for an open or unresolved side, or a way out of the hierarchy. -->
    <let name="reached" value="$reachable('from ' || generate-id(.), $wiring)"/>
    <let name="leads-to-unknown" value="$reached = '?' or exists($reached ! $live-requests(.)[?uncertain]) or $some-links-unread"/>
    <let name="categories-with-z" value="$reached ! $live-requests(.)[$shows-z(.)]?category"/>
    <let name="gaps" value="'sensor'[empty($categories-with-z[not(. = ('U', 'N', 'Y'))])],
                            'final element'[not($categories-with-z = ('N', 'Y'))]"/>

    <p>A control function USZ is not connected to both a sensor with Z and a final element with Z. A final element is a request of
      category N or Y, and a sensor is one of any other category except U. The connection may run through links, signal lines,
      interfaces of plant sections and other control functions with Z.</p>
    <p class="why">The Z says that the function has a safety-relevant part, and that part needs both ends. Link a sensor with a limit such
      as ZHH, and a YZ or NZ. If the control function has no safety-relevant part, write US in place of USZ.</p>
    <p class="unless">the control function lies inside a class, or a file was not read. The rule also skips it if the connection reaches
      an open end, or something that is not found.</p>
    <assert id="pce-safety-chain" role="error" cc:clause="6.3.10" cc:applies="not($leads-to-unknown)"
            cc:value="$gaps" test="empty($gaps) or $leads-to-unknown">
      Control function <value-of select="$request?label"/> is connected to no <value-of select="string-join($gaps, ' and no ')"/> with Z
      <emph>Hint:</emph> link a sensor with a limit such as ZHH and a YZ or NZ, or make it a US
    </assert>
  </rule>

  <rule context="*:InternalElement[exists($request-of(.)[?category = 'U'][contains(?function, 'Z')])]">
    <let name="request" value="$request-of(.)"/>
    <let name="information" value="string($request?value?deviceinformation)"/>
    <let name="names-sil" value="matches($information, '(^|[^A-Za-z])SIL[ :=_\-]*[1-4]([^0-9]|$)', 'i')"/>
    <let name="names-pl" value="matches($information, '(^|[^A-Za-z])PLr?([a-e]|[ :=_\-]+[a-eA-E])([^A-Za-z]|$)')"/>

    <p>A control function with Z (safety-relevant) names no safety integrity level (SIL) or performance level (PL) in its
      DeviceInformation. This also applies to one that lies inside a class.</p>
    <p class="why">The designer of the safety system looks there for the required level. Write the level in DeviceInformation, as in "SIL
      3" or "PL d". The standard demands this for the drawing, so it is a warning here.</p>
    <p class="unless">the role of the control function is a custom one whose library was not read.</p>
    <assert id="pce-safety-integrity-missing" role="warning" cc:clause="6.3.10" cc:value="$information"
            test="$names-sil or $names-pl or $request?uncertain">
      Control function <value-of select="$request?label"/> names no SIL or PL
      <emph>Hint:</emph> write it into DeviceInformation, such as "2oo3, SIL 3"
    </assert>
  </rule>

  <!-- A US. -->
  <rule context="*:InternalElement[exists($request-of(.)[?category = 'U'][contains(?function, 'S') and not(contains(?function, 'Z'))])]">
    <!-- The interfaces of other requests that it is linked to, directly or through plant sections and signal lines. -->
    <let name="ends" value="$far-ends($request-of(.)?interfaces)[. instance of node()]"/>
    <let name="has-safety-input" value="exists($ends[matches(@Name, '^[A-TV-Z]?O?A?S?Z[HL]*$')][not($request-of($owner-of(.))?category = ('N', 'Y', 'U'))])"/>
    <let name="has-safety-output" value="exists($ends ! $request-of($owner-of(.))[?category = ('N', 'Y')][contains(?function, 'Z') and not(contains(?function, 'S'))])"/>

    <p>A control function US takes a signal from a switch with Z, and drives a final element that has Z and no S.</p>
    <p class="why">Z means safety-relevant. So the control function has a safety-relevant part, but its letters do not say so. Write USZ,
      and state its safety integrity level (SIL) or performance level (PL).</p>
    <assert id="pce-safety-unmarked" role="warning" cc:clause="6.3.10" test="not($has-safety-input and $has-safety-output)">
      Control function <value-of select="$request-of(.)?label"/> joins a switch with Z to a final element with Z, and has no Z itself
      <emph>Hint:</emph> write USZ, and state its SIL or PL
    </assert>
  </rule>

  <rule context="*:InternalElement[exists($request-of(.)[$has-z(.)])]">
    <let name="request" value="$request-of(.)"/>

    <p>A request has the letter Z, but its attribute SafetyRelevant is false.</p>
    <p class="why">Z means safety-relevant, so one of the two is wrong. Set SafetyRelevant to true, or write S in place of Z.</p>
    <assert id="pce-safety-flag" role="warning" cc:clause="6.3.9" subject="$place-of($request, 'safetyrelevant')"
            test="not($request?value?safetyrelevant = ('false', '0'))">
      Request <value-of select="$request?label"/> has Z, but SafetyRelevant is false
      <emph>Hint:</emph> set it to true, or write S in place of Z
    </assert>
  </rule>
</group>
