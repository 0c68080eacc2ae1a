<?xml version="1.0" encoding="UTF-8"?>
<!-- A $word that this file does not define is in the folder "vocabulary" beside it, or in the one above. -->
<group xmlns="http://purl.oclc.org/dsdl/schematron" xmlns:cc="urn:caexcheck:rules">
  <title>AR APC: channels</title>

  <!-- What is wrong with a channel: 'Number', 'Type' or 'IoType' if it has none that can be used, or else 'unlisted'. -->
  <let name="channel-fault" value="function($channel) {
    ('Number'[exists($apc-value($channel, .)) and empty($as-whole($apc-value($channel, .)))],
     ('Number', 'Type', 'IoType')[empty($apc-value($channel, .))][not($may-inherit($channel))],
     'unlisted'[$apc-word($channel, 'Type')[not(. = ('digital', 'analog'))] or $apc-word($channel, 'IoType')[not(. = $directions)]])[1]
  }"/>
  <let name="faulty-channels" value="$by-cause(
    for $channel in $apc-objects('Channel') return $channel-fault($channel) ! map:entry($file-of($channel) || ., $channel))"/>
  <let name="channel-twins" value="$firsts-of(
    for $channel in $apc-objects('Channel'), $number in $apc-value($channel, 'Number')
    return map:entry(string-join((generate-id($channel/..), ('Type', 'IoType') ! $apc-word($channel, .), ($as-whole($number), $number)[1]), ' '), $channel))"/>

  <rule context="*:ExternalInterface[$apc-kind(.) = 'Channel']">
    <!-- The channels that this finding stands for: ten or more of a file with one fault are reported at the first. -->
    <let name="faulty" value="$faulty-channels(generate-id(.))"/>
    <let name="fault" value="$faulty[1] ! $channel-fault(.)"/>
    <let name="twin" value="$channel-twins(generate-id(.))"/>

    <p>A channel has no valid Type, IoType or Number. The Number must be a whole number, 0 or more. The Type should be Digital or
      Analog, and the IoType Input or Output, in any letter case.</p>
    <p class="why">An importer finds the channel of a module by these three values, according to the TIA Portal Openness manual
      (6.5.27). An unknown Type or IoType is only a warning. Give the channel all three values.</p>
    <p class="unless">a value is missing, and the channel has a vendor's class that was not read.</p>
    <assert id="apc-channel-invalid" role="error" cc:role-here="'warning'[$fault = 'unlisted']" cc:value="$fault" cc:covers="$faulty"
            test="empty($faulty)">
      <value-of select="$apc-label(.) || $one-of-many($faulty, 'channels')"/> has
      <value-of select="if ($fault = 'unlisted') then 'the Type ' || $quote($apc-value(., 'Type')) || ' and the IoType ' || $quote($apc-value(., 'IoType'))
                        else ($apc-value(., string($fault)) ! ('the Number ' || $quote(.)), 'no ' || $fault)[1]"/>,
      so an importer cannot find it in the module
      <emph>Hint:</emph> give it a Number from 0, the Type Digital or Analog, and the IoType Input or Output
    </assert>

    <p>Two channels of one module have the same Type, IoType and Number. Letter case does not matter.</p>
    <p class="why">Both stand for the same terminal, so their tags get the same signal. Give one channel another Number, or remove it.
      EPLAN's check P004097 reports this too.</p>
    <p class="unless">a channel has no Number.</p>
    <assert id="apc-channel-duplicate" role="error" cc:related="$twin" cc:related-message="the first" cc:value="$apc-value(., 'Number')"
            test="empty($twin)">
      <value-of select="$apc-label(.)"/> has the Number <value-of select="$quote($apc-value(., 'Number'))"/> of another
      <value-of select="$apc-word(., 'Type'), $apc-word(., 'IoType')"/>, so their tags land on one terminal
      <emph>Hint:</emph> give it its own Number, or remove it
    </assert>
  </rule>
</group>
