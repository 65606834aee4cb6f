<?xml version="1.0" encoding="UTF-8"?>
<interface-style version="7.0">
  <id>5C0010000000000000000000000000D3</id>
  <interface-id>lumis.service.hierarchicalcontent.breadCrumb</interface-id>
  <name>Trail</name>
  <file-path>style/lumis/service/hierarchicalcontent/breadCrumb/trail.xsl</file-path>
</interface-style>
