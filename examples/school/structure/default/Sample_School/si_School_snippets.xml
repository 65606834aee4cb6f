<?xml version="1.0" encoding="UTF-8"?>
<service-instance version="7.0">
  <id>5C0010000000000000000000000000A4</id>
  <name>School snippets</name>
  <service-id>lumis.service.htmlinjector</service-id>
</service-instance>
