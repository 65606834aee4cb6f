<?xml version="1.0" encoding="UTF-8"?>
<page version="7.0">
  <id>5C0010000000000000000000000000B4</id>
  <name>Contact</name>
  <position>2</position>
  <parent-template-id>5C0010000000000000000000000000B3</parent-template-id>
  <layout><![CDATA[<layout>
    <holder id="menu"><interface id="5C001000000000000000000000000F12"/></holder>
    <holder id="trail"><interface id="5C001000000000000000000000000F13"/></holder>
    <holder id="content"><interface id="5C001000000000000000000000000F14"/></holder>
  </layout>]]></layout>
  <interface-instances>
    <interface-instance>
      <id>5C001000000000000000000000000F12</id>
      <service-instance-id>5C0010000000000000000000000000A1</service-instance-id>
      <interface-id>lumis.service.hierarchicalcontent.contentMenu</interface-id>
      <applied-interface-style-id>5C0010000000000000000000000000D1</applied-interface-style-id>
      <parent-interface-instance-id>5C001000000000000000000000000F01</parent-interface-instance-id>
    </interface-instance>
    <interface-instance>
      <id>5C001000000000000000000000000F13</id>
      <service-instance-id>5C0010000000000000000000000000A1</service-instance-id>
      <interface-id>lumis.service.hierarchicalcontent.breadCrumb</interface-id>
      <applied-interface-style-id>5C0010000000000000000000000000D3</applied-interface-style-id>
      <parent-interface-instance-id>5C001000000000000000000000000F02</parent-interface-instance-id>
    </interface-instance>
    <interface-instance>
      <id>5C001000000000000000000000000F14</id>
      <service-instance-id>5C0010000000000000000000000000A3</service-instance-id>
      <interface-id>lumis.service.contactus.addContactRequest</interface-id>
      <applied-interface-style-id>5C0010000000000000000000000000D6</applied-interface-style-id>
    </interface-instance>
  </interface-instances>
</page>
