<?xml version="1.0" encoding="UTF-8"?>
<doui:douiDefinition xmlns:doui="http://www.lumis.com.br/lumisportal/xsd/doui"
                     xmlns:control="http://www.lumis.com.br/douicontrols">
  <service>
    <sources>
      <source id="event" type="contentTable">
        <fields>
          <field id="id" dataType="guid" isPrimaryKey="true" display="false"/>
          <field id="title" name="STR_TITLE" required="true" maxLength="1000" isPrimaryName="true"/>
          <field id="startDate" name="STR_STARTS" dataType="dateTime" required="true" isPrimaryDate="true"/>
          <field id="endDate" name="STR_ENDS" dataType="dateTime"/>
          <field id="place" name="STR_PLACE" maxLength="255"/>
          <field id="introduction" name="STR_INTRODUCTION" dataType="text" isIntroduction="true"/>
          <field id="content" name="STR_CONTENT" dataType="html" isDetail="true"/>
        </fields>
        <metaData><publishToPrincipals/></metaData>
      </source>
    </sources>
  </service>
  <interfaces>
    <interface id="list">
      <sources>
        <source id="event">
          <fields><field id="title"/><field id="startDate"/><field id="place"/><field id="introduction"/></fields>
          <filters concatenationType="or">
            <filter id="startDate" operator="greaterThanOrEqual" value="lum_currentDateTime"/>
            <filter id="endDate" operator="greaterThanOrEqual" value="lum_currentDateTime"/>
          </filters>
          <orderBy><field id="startDate"/></orderBy>
        </source>
      </sources>
    </interface>
    <interface id="administration">
      <sources>
        <source id="event">
          <fields><field id="title"/><field id="startDate"/></fields>
          <filters><filter id="title" operator="like"/></filters>
        </source>
      </sources>
    </interface>
    <interface id="add">
      <controls>
        <control:lum_propertyPage/>
        <control:lum_dateCompareValidator controlToValidateId="endDate" controlToCompareId="startDate"/>
      </controls>
    </interface>
    <interface id="edit">
      <controls>
        <control:lum_propertyPage/>
        <control:lum_dateCompareValidator controlToValidateId="endDate" controlToCompareId="startDate"/>
      </controls>
    </interface>
  </interfaces>
</doui:douiDefinition>
