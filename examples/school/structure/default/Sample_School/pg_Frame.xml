<?xml version="1.0" encoding="UTF-8"?>
<page version="7.0">
  <id>5C0010000000000000000000000000B3</id>
  <name>Frame</name>
  <template>true</template>
  <layout-type>LAYOUT_FILE</layout-type>
  <layout-file>page.html</layout-file>
  <layout><![CDATA[<layout>
    <holder id="menu"><interface id="5C001000000000000000000000000F01"/></holder>
    <holder id="trail"><interface id="5C001000000000000000000000000F02"/></holder>
    <holder id="content"><interface id="5C001000000000000000000000000F03"/></holder>
  </layout>]]></layout>
  <interface-instances>
    <interface-instance>
      <id>5C001000000000000000000000000F01</id>
      <service-instance-id>5C0010000000000000000000000000A1</service-instance-id>
      <interface-id>lumis.service.hierarchicalcontent.contentMenu</interface-id>
      <applied-interface-style-id>5C0010000000000000000000000000D1</applied-interface-style-id>
    </interface-instance>
    <interface-instance>
      <id>5C001000000000000000000000000F02</id>
      <service-instance-id>5C0010000000000000000000000000A1</service-instance-id>
      <interface-id>lumis.service.hierarchicalcontent.breadCrumb</interface-id>
      <applied-interface-style-id>5C0010000000000000000000000000D3</applied-interface-style-id>
    </interface-instance>
    <interface-instance>
      <id>5C001000000000000000000000000F03</id>
      <interface-id>lumis.service.portalmanagement.serviceinterfaceinstance.interfaceHolder</interface-id>
    </interface-instance>
  </interface-instances>
</page>
