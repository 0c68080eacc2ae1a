<?xml version="1.0" encoding="UTF-8"?>
<schema xmlns="http://purl.oclc.org/dsdl/schematron" queryBinding="xslt3">
  <title>The letters of Tables 2 to 4. caexcheck tag and certify read them from here too</title>

  <let name="category-meanings" value="map{
    'A': 'analysis', 'B': 'optical measurement', 'C': $free, 'D': 'density', 'E': 'voltage', 'F': 'flow',
    'G': 'distance, length or position', 'H': 'manual operation', 'I': 'current', 'J': 'power', 'K': 'time-based function',
    'L': 'level', 'M': 'moisture', 'N': 'electrical actuation, such as a motor', 'O': $free, 'P': 'pressure',
    'Q': 'quantity or count', 'R': 'radiation', 'S': 'speed or frequency', 'T': 'temperature', 'U': 'control function',
    'V': 'vibration or torque', 'W': 'weight, mass or force', 'X': $free, 'Y': 'non-electrical actuation, such as a valve', 'Z': $free}"/>
  <let name="function-meanings" value="map{
    'A': 'alarm', 'B': 'restriction', 'C': 'control', 'D': 'difference', 'F': 'ratio', 'I': 'indication', 'K': 'rate of change',
    'O': 'status indication', 'P': 'test connection', 'Q': 'integration or counting', 'R': 'recording', 'S': 'switching',
    'X': $free, 'Y': 'computation', 'Z': 'safety-relevant switching'}"/>
  <let name="free" value="'defined by the project'"/>

  <!-- What may stand inside the bubble; what may stand there twice; the sequence of Table 4; and the letters of a control function. -->
  <let name="inside-letters" value="'BCDFIKPQRXY'"/>
  <let name="repeatable-letters" value="'BQIR'"/>
  <let name="ranked-letters" value="'FDYXC'"/>
  <let name="control-letters" value="'ACDFQSYZ'"/>

  <!-- A function outside the bubble: some of O, A, S and Z in that order, then its level. -->
  <let name="action-letters" value="'OASZ'"/>
  <let name="limit-form" value="'^(O?A?S?Z|O?A?S|O?A|O)(H{1,3}|L{1,3})?$'"/>
</schema>
