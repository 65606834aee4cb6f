<?xml version="1.0" encoding="UTF-8"?>
<doui:douiDefinition xmlns:doui="http://www.lumis.com.br/lumisportal/xsd/doui"
                     xmlns:control="http://www.lumis.com.br/douicontrols">
  <service>
    <sources>
      <source id="htmlcontent" type="contentTable">
        <fields>
          <field id="id" dataType="guid" isPrimaryKey="true" display="false"/>
          <field id="title" name="STR_TITLE" maxLength="255" isPrimaryName="true"/>
          <field id="content" name="STR_CONTENT" dataType="html" required="true" isDetail="true"/>
        </fields>
      </source>
    </sources>
  </service>
  <interfaces>
    <interface id="content">
      <sources>
        <source id="htmlcontent">
          <fields><field id="content"/></fields>
          <maxRows>1</maxRows>
        </source>
      </sources>
      <controls><control:lum_details/></controls>
    </interface>
  </interfaces>
</doui:douiDefinition>
