<?xml version="1.0" encoding="UTF-8"?>
<service-instance version="7.0">
  <id>5C0010000000000000000000000000A6</id>
  <name>School pictures</name>
  <service-id>lumis.service.media</service-id>
</service-instance>
