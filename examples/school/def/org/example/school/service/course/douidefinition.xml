<?xml version="1.0" encoding="UTF-8"?>
<doui:douiDefinition xmlns:doui="http://www.lumis.com.br/lumisportal/xsd/doui"
                     xmlns:control="http://www.lumis.com.br/douicontrols">
  <service>
    <sources>
      <source id="course" type="contentTable">
        <table>school_course</table>
        <fields>
          <field id="id" dataType="guid" isPrimaryKey="true" display="false"/>
          <field id="title" name="STR_TITLE" required="true" isPrimaryName="true" isSearchable="true"/>
          <field id="summary" name="STR_INTRODUCTION" dataType="text" isIntroduction="true"/>
          <field id="content" name="STR_CONTENT" dataType="html" isDetail="true"/>
          <field id="areaId" name="STR_AREA" dataType="guid" lookupRelationId="area"/>
        </fields>
        <relations>
          <relation id="area" foreignSourceId="area"><relationField fieldId="areaId" foreignFieldId="id"/></relation>
        </relations>
        <metaData><workflow/><versioning/></metaData>
      </source>
      <source id="area" type="table">
        <table>school_area</table>
        <fields>
          <field id="id" dataType="guid" isPrimaryKey="true" display="false"/>
          <field id="name" name="STR_NAME" required="true" isPrimaryName="true"/>
        </fields>
      </source>
    </sources>
  </service>
  <interfaces>
    <interface id="list">
      <sources>
        <source id="course">
          <fields inherit="all"/>
          <orderBy><field id="title" direction="ascending"/></orderBy>
        </source>
      </sources>
    </interface>
    <interface id="quickList">
      <sources>
        <source id="course">
          <fields inherit="all"/>
          <orderBy><field id="title" direction="ascending"/></orderBy>
        </source>
      </sources>
    </interface>
  </interfaces>
</doui:douiDefinition>
