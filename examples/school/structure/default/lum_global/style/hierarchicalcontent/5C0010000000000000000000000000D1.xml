<?xml version="1.0" encoding="UTF-8"?>
<interface-style version="7.0">
  <id>5C0010000000000000000000000000D1</id>
  <interface-id>lumis.service.hierarchicalcontent.contentMenu</interface-id>
  <name>Main menu</name>
  <file-path>style/lumis/service/hierarchicalcontent/contentMenu/main.js</file-path>
</interface-style>
