<?xml version="1.0" encoding="UTF-8"?>
<interface-style version="7.0">
  <id>5C0010000000000000000000000000D5</id>
  <interface-id>lumis.service.hierarchicalcontent.contentDetails</interface-id>
  <name>Welcome</name>
  <file-path>style/lumis/service/hierarchicalcontent/contentDetails/welcome.js</file-path>
</interface-style>
