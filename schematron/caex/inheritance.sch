<?xml version="1.0" encoding="UTF-8"?>
<!-- A $word that this file does not define is in the folder "vocabulary" beside it, or in the one above. -->
<group xmlns="http://purl.oclc.org/dsdl/schematron" xmlns:cc="urn:caexcheck:rules">
  <title>Inheritance</title>

  <rule context="*:InterfaceClass | *:RoleClass | *:SystemUnitClass | *:AttributeType">
    <let name="base" value="$bases(generate-id(.))"/>
    <let name="is-own-ancestor" value="map:contains($on-cycle, generate-id(.))"/>

    <p>A class inherits from itself, directly or through other classes. These classes may be in different files. Each class in the
      cycle is reported.</p>
    <p class="why">A tool that follows the base classes never reaches the end, so it cannot tell what the class inherits. Remove
      or correct the base of one class in the cycle.</p>
    <p class="unless">a class only derives from a class in the cycle, and is not part of the cycle itself.</p>
    <assert id="inheritance-cycle" role="error" cc:clause="A.2.8.4" cc:applies="exists($base)"
            cc:related="$base[not(. is $bases(generate-id(.)))]" cc:related-message="its base"
            test="not($is-own-ancestor)">
      <value-of select="$label(.)"/> inherits from
      itself<value-of select="if ($base is .) then '' else ', through ' || $quote($base/@Name)"/>
      <emph>Hint:</emph> remove or correct the base of one class in the cycle
    </assert>
  </rule>

  <rule context="*:InternalElement[@RefBaseSystemUnitPath][ancestor::*:SystemUnitClass]
                 | *:ExternalInterface[@RefBaseClassPath][ancestor::*:InterfaceClass]">
    <!-- $brings-along(a, b): a is b, or leads to b through bases and through the classes of the instances that it holds. -->
    <let name="class" value="$class-of(.)"/>

    <p>A class contains an instance of itself, directly or through other classes. An instance of a derived class counts too.</p>
    <p class="why">An instance is a copy of its class, so a tool that creates an instance of this class never finishes. Give the
      inner instance another class, or no class.</p>
    <p class="unless">the inner instance is marked as deleted.</p>
    <assert id="class-contains-itself" role="warning" cc:clause="A.2.8.5" cc:applies="exists($class)"
            test="not($brings-along($class, $class-holding(.))) or $is-deleted(.)">
      <value-of select="$label($class-holding(.))"/> contains itself, through <value-of select="$label(.)"/>
      <emph>Hint:</emph> give this instance another class, or none
    </assert>
  </rule>
</group>
