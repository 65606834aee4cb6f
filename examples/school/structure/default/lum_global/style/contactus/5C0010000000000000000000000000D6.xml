<?xml version="1.0" encoding="UTF-8"?>
<interface-style version="7.0">
  <id>5C0010000000000000000000000000D6</id>
  <interface-id>lumis.service.contactus.addContactRequest</interface-id>
  <name>School form</name>
  <file-path>style/lumis/service/contactus/addContactRequest/form.xsl</file-path>
</interface-style>
