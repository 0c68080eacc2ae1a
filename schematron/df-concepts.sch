<?xml version="1.0" encoding="UTF-8"?>
<!--
  The dictionaries inside a Digital Factory model. The variable is a map:
    by-code    for each code, its concepts: the supplier, the version and the element of each
    suppliers  those whose dictionaries the model holds whole
-->
<let xmlns="http://purl.oclc.org/dsdl/schematron" name="df-concepts" value="map{
  'by-code': $grouped(for $concept in $df?elements
    return $df-texts($concept, 'ConceptIdentifier')[1] ! $split-identifier(.) ! map:entry(?code, map:put(., 'element', $concept))),
  'suppliers': $df-texts($df?elements[$df-kinds(.) = 'ConceptDictionary'], 'DictionarySupplierID')}"/>
