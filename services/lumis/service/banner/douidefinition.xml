<?xml version="1.0" encoding="UTF-8"?>
<doui:douiDefinition xmlns:doui="http://www.lumis.com.br/lumisportal/xsd/doui"
                     xmlns:control="http://www.lumis.com.br/douicontrols">
  <service>
    <sources>
      <source id="banner" type="contentTable">
        <fields>
          <field id="id" dataType="guid" isPrimaryKey="true" display="false"/>
          <field id="title" name="STR_TITLE" required="true" maxLength="1000" isPrimaryName="true"/>
          <field id="url" name="STR_ADDRESS" dataType="url" required="true" isLink="true">
            <alias name="link"/>
            <alias name="linkUrl"/>
          </field>
          <field id="introduction" name="STR_INTRODUCTION" dataType="text" isIntroduction="true"><alias name="description"/></field>
          <field id="image" name="STR_IMAGE" dataType="image" required="true" isIntroductionImage="true"><alias name="introductionImage"/></field>
          <field id="position" name="STR_POSITION" dataType="integer"/>
        </fields>
        <bigData enabled="false"/>
        <orderBy><field id="position"/></orderBy>
        <metaData><versioning/><multiLanguage/><publishStartDate/><publishEndDate/></metaData>
      </source>
    </sources>
  </service>
  <interfaces>
    <interface id="list">
      <sources>
        <source id="banner">
          <fields><field id="title"/><field id="url"/><field id="introduction"/><field id="image"/></fields>
          <maxRows>1</maxRows>
        </source>
      </sources>
    </interface>
  </interfaces>
</doui:douiDefinition>
