<?xml version="1.0" encoding="UTF-8"?>
<page version="7.0">
  <id>5C0010000000000000000000000000B1</id>
  <name>Home</name>
  <parent-template-id>5C0010000000000000000000000000B3</parent-template-id>
  <layout-type>LAYOUT_FILE</layout-type>
  <layout-file>lumis-theme/org/example/school/theme/school/home.html</layout-file>
  <layout><![CDATA[<layout>
    <holder id="menu"><interface id="5C001000000000000000000000000F04"/></holder>
    <holder id="trail"><interface id="5C001000000000000000000000000F05"/></holder>
    <holder id="content"><interface id="5C001000000000000000000000000F06"/><interface id="5C001000000000000000000000000F07"/></holder>
  </layout>]]></layout>
  <interface-instances>
    <interface-instance>
      <id>5C001000000000000000000000000F04</id>
      <service-instance-id>5C0010000000000000000000000000A1</service-instance-id>
      <interface-id>lumis.service.hierarchicalcontent.contentMenu</interface-id>
      <applied-interface-style-id>5C0010000000000000000000000000D1</applied-interface-style-id>
      <parent-interface-instance-id>5C001000000000000000000000000F01</parent-interface-instance-id>
    </interface-instance>
    <interface-instance>
      <id>5C001000000000000000000000000F05</id>
      <service-instance-id>5C0010000000000000000000000000A1</service-instance-id>
      <interface-id>lumis.service.hierarchicalcontent.breadCrumb</interface-id>
      <applied-interface-style-id>5C0010000000000000000000000000D3</applied-interface-style-id>
      <parent-interface-instance-id>5C001000000000000000000000000F02</parent-interface-instance-id>
    </interface-instance>
    <interface-instance>
      <id>5C001000000000000000000000000F06</id>
      <service-instance-id>5C0010000000000000000000000000A1</service-instance-id>
      <interface-id>lumis.service.hierarchicalcontent.contentDetails</interface-id>
      <applied-interface-style-id>5C0010000000000000000000000000D5</applied-interface-style-id>
    </interface-instance>
    <interface-instance>
      <id>5C001000000000000000000000000F07</id>
      <service-instance-id>5C0010000000000000000000000000A2</service-instance-id>
      <interface-id>org.example.school.service.course.quickList</interface-id>
      <custom-properties><custom-property name="default.doui_maxRows">3</custom-property></custom-properties>
    </interface-instance>
  </interface-instances>
</page>
