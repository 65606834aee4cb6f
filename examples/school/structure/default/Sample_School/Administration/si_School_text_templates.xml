<?xml version="1.0" encoding="UTF-8"?>
<service-instance version="7.0">
  <id>5C0010000000000000000000000000A8</id>
  <name>School text templates</name>
  <service-id>lumis.service.htmltemplate</service-id>
</service-instance>
