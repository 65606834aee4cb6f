<?xml version="1.0" encoding="UTF-8"?>
<service-instance version="7.0">
  <id>5C0010000000000000000000000000A5</id>
  <name>School widgets</name>
  <service-id>lumis.service.pagepersonalization</service-id>
</service-instance>
