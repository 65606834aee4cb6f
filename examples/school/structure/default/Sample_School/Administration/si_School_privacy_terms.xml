<?xml version="1.0" encoding="UTF-8"?>
<service-instance version="7.0">
  <id>5C0010000000000000000000000000A7</id>
  <name>School privacy terms</name>
  <service-id>lumis.service.privacyterm</service-id>
</service-instance>
