<?xml version="1.0" encoding="UTF-8"?>
<service-instance version="7.0">
  <id>5C0010000000000000000000000000A3</id>
  <name>School messages</name>
  <service-id>lumis.service.contactus</service-id>
</service-instance>
