<?xml version="1.0" encoding="UTF-8"?>
<doui:douiDefinition xmlns:doui="http://www.lumis.com.br/lumisportal/xsd/doui"
                     xmlns:control="http://www.lumis.com.br/douicontrols">
  <service>
    <sources>
      <source id="item" type="contentTable">
        <fields>
          <field id="id" dataType="guid" isPrimaryKey="true" display="false"/>
          <field id="title" name="STR_TITLE" required="true" maxLength="1000" isPrimaryName="true"/>
          <field id="summary" name="STR_INTRODUCTION" dataType="text" isIntroduction="true"/>
          <field id="content" name="STR_CONTENT" dataType="html" isDetail="true"/>
        </fields>
      </source>
    </sources>
  </service>
  <interfaces>
    <interface id="list">
      <sources>
        <source id="item">
          <fields><field id="title"/><field id="summary"/></fields>
          <filters><filter id="title" operator="like"/></filters>
          <maxRows>10</maxRows>
        </source>
      </sources>
    </interface>
  </interfaces>
</doui:douiDefinition>
