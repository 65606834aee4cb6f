<?xml version="1.0" encoding="UTF-8"?>
<doui:douiDefinition xmlns:doui="http://www.lumis.com.br/lumisportal/xsd/doui"
                     xmlns:control="http://www.lumis.com.br/douicontrols">
  <service>
    <sources>
      <source id="category" type="contentTable">
        <fields>
          <field id="id" dataType="guid" isPrimaryKey="true" display="false"/>
          <field id="name" name="STR_NAME" required="true" maxLength="100" isPrimaryName="true"/>
        </fields>
        <bigData enabled="false"/>
        <orderBy><field id="name"/></orderBy>
      </source>
    </sources>
  </service>
</doui:douiDefinition>
