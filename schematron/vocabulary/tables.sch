<?xml version="1.0" encoding="UTF-8"?>
<schema xmlns="http://purl.oclc.org/dsdl/schematron" queryBinding="xslt3">
  <title>The tables of a profile</title>

  <!-- A row of the table with this rank. Its cells are an array that has the name of each column, and then its values. -->
  <let name="table-row" value="function($rank, $cells) {
    serialize(map{'rank': $rank, 'cells': array{(1 to array:size($cells)) ! string-join(distinct-values($cells(.) ! string(.)), ', ')}}, map{'method': 'json'})
  }"/>
</schema>
