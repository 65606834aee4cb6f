<?xml version="1.0" encoding="UTF-8"?>
<doui:douiDefinition xmlns:doui="http://www.lumis.com.br/lumisportal/xsd/doui"
                     xmlns:control="http://www.lumis.com.br/douicontrols">
  <service>
    <sources>
      <source id="snippet" type="contentTable">
        <fields>
          <field id="id" dataType="guid" isPrimaryKey="true" display="false"/>
          <field id="title" name="STR_NAME" required="true" maxLength="255" isPrimaryName="true"/>
          <field id="html" name="STR_SNIPPET_CODE" dataType="text" required="true" maxLength="50000"/>
          <field id="purpose" name="STR_SNIPPET_PURPOSE" required="true" maxLength="50" pattern="[\w\-]+"/>
          <field id="place" name="STR_SNIPPET_PLACE" required="true" defaultValue="head" doOptionLookup="true">
            <options>
              <option value="head">STR_SNIPPET_HEAD</option>
              <option value="bodyEnd">STR_SNIPPET_BODY_END</option>
            </options>
          </field>
          <field id="priority" name="STR_SNIPPET_PRIORITY" dataType="integer" defaultValue="0"/>
        </fields>
        <bigData enabled="false"/>
        <metaData><versioning/><publishStartDate/><publishEndDate/></metaData>
      </source>
    </sources>
  </service>
</doui:douiDefinition>
