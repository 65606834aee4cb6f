<?xml version="1.0" encoding="UTF-8"?>
<doui:douiDefinition xmlns:doui="http://www.lumis.com.br/lumisportal/xsd/doui"
                     xmlns:control="http://www.lumis.com.br/douicontrols">
  <service>
    <sources>
      <source id="terms" type="contentTable">
        <fields>
          <field id="id" dataType="guid" isPrimaryKey="true" display="false"/>
          <field id="title" name="STR_TITLE" required="true" maxLength="100" isPrimaryName="true"/>
          <field id="text" name="STR_PRIVACY_TEXT" dataType="text" required="true" maxLength="1000"/>
          <field id="policyUrl" name="STR_PRIVACY_POLICY" dataType="url"/>
          <field id="purposes" name="STR_PRIVACY_PURPOSES" dataType="list" required="true" maxLength="20">
            <field id="purpose" name="STR_PRIVACY_PURPOSE" dataType="group">
              <field id="key" name="STR_PRIVACY_KEY" required="true" display="false" maxLength="40" pattern="[a-z][a-z0-9\-]*"/>
              <field id="name" name="STR_PRIVACY_NAME" required="true" maxLength="100"/>
              <field id="description" name="STR_PRIVACY_DESCRIPTION" maxLength="500"/>
              <field id="round" name="STR_PRIVACY_ROUND" display="false" maxLength="40"/>
            </field>
          </field>
        </fields>
        <bigData enabled="false"/>
        <metaData><workflow/><versioning/><multiLanguage/></metaData>
      </source>
    </sources>
  </service>
  <interfaces>
    <interface id="terms">
      <sources>
        <source id="terms">
          <fields><field id="title"/><field id="text" isIntroduction="true"/><field id="policyUrl"/><field id="purposes"/></fields>
          <maxRows>1</maxRows>
        </source>
      </sources>
      <controls><control:lum_details/></controls>
    </interface>
  </interfaces>
</doui:douiDefinition>
