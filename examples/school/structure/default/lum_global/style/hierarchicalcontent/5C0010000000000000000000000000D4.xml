<?xml version="1.0" encoding="UTF-8"?>
<interface-style version="7.0">
  <id>5C0010000000000000000000000000D4</id>
  <interface-id>lumis.service.hierarchicalcontent.contentDetails</interface-id>
  <name>Text</name>
  <file-path>style/lumis/service/hierarchicalcontent/contentDetails/text.js</file-path>
</interface-style>
