<?xml version="1.0" encoding="UTF-8"?>
<page version="7.0">
  <id>5C0010000000000000000000000000B6</id>
  <name>Course</name>
  <position>1</position>
  <hidden>true</hidden>
  <parent-template-id>5C0010000000000000000000000000B3</parent-template-id>
  <layout><![CDATA[<layout>
    <holder id="menu"><interface id="5C001000000000000000000000000F18"/></holder>
    <holder id="trail"><interface id="5C001000000000000000000000000F19"/></holder>
    <holder id="content"><interface id="5C001000000000000000000000000F20"/></holder>
  </layout>]]></layout>
  <interface-instances>
    <interface-instance>
      <id>5C001000000000000000000000000F18</id>
      <service-instance-id>5C0010000000000000000000000000A1</service-instance-id>
      <interface-id>lumis.service.hierarchicalcontent.contentMenu</interface-id>
      <applied-interface-style-id>5C0010000000000000000000000000D1</applied-interface-style-id>
      <parent-interface-instance-id>5C001000000000000000000000000F01</parent-interface-instance-id>
    </interface-instance>
    <interface-instance>
      <id>5C001000000000000000000000000F19</id>
      <service-instance-id>5C0010000000000000000000000000A1</service-instance-id>
      <interface-id>lumis.service.hierarchicalcontent.breadCrumb</interface-id>
      <applied-interface-style-id>5C0010000000000000000000000000D3</applied-interface-style-id>
      <parent-interface-instance-id>5C001000000000000000000000000F02</parent-interface-instance-id>
    </interface-instance>
    <interface-instance>
      <id>5C001000000000000000000000000F20</id>
      <service-instance-id>5C0010000000000000000000000000A2</service-instance-id>
      <interface-id>org.example.school.service.course.details</interface-id>
    </interface-instance>
  </interface-instances>
</page>
