<?xml version="1.0" encoding="UTF-8"?>
<doui:douiDefinition xmlns:doui="http://www.lumis.com.br/lumisportal/xsd/doui"
                     xmlns:control="http://www.lumis.com.br/douicontrols">
  <service>
    <sources>
      <source id="term" type="contentTable">
        <fields>
          <field id="id" dataType="guid" isPrimaryKey="true" display="false"/>
          <field id="name" name="STR_NAME" required="true" maxLength="255" isPrimaryName="true"/>
          <field id="parentTermContentId" name="STR_PARENT_CATEGORY" dataType="reference"/>
        </fields>
        <bigData enabled="false"/>
        <orderBy><field id="name"/></orderBy>
      </source>
    </sources>
  </service>
  <interfaces>
    <interface id="administration">
      <sources>
        <source id="term"><filters><filter id="name" operator="like"/></filters></source>
      </sources>
    </interface>
  </interfaces>
</doui:douiDefinition>
