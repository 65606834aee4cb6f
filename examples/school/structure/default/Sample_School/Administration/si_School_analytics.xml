<?xml version="1.0" encoding="UTF-8"?>
<service-instance version="7.0">
  <id>5C0010000000000000000000000000A9</id>
  <name>School analytics</name>
  <service-id>lumis.service.analytics</service-id>
</service-instance>
