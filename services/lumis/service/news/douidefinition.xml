<?xml version="1.0" encoding="UTF-8"?>
<doui:douiDefinition xmlns:doui="http://www.lumis.com.br/lumisportal/xsd/doui"
                     xmlns:control="http://www.lumis.com.br/douicontrols">
  <service>
    <sources>
      <source id="news" type="contentTable">
        <fields>
          <field id="id" dataType="guid" isPrimaryKey="true" display="false"/>
          <field id="title" name="STR_TITLE" required="true" maxLength="1000" isPrimaryName="true"/>
          <field id="introduction" name="STR_INTRODUCTION" dataType="text" isIntroduction="true"/>
          <field id="content" name="STR_CONTENT" dataType="html" isDetail="true"/>
          <field id="introductionImage" name="STR_IMAGE" dataType="media" isIntroductionImage="true"><alias name="contentImage"/></field>
          <field id="category" name="STR_CATEGORY" dataType="guid" lookupRelationId="category"><bigData facet="true"/></field>
          <field id="keywords" name="STR_KEYWORDS" isKeywords="true"><bigData weight="2"/></field>
        </fields>
        <relations>
          <relation id="category" foreignServiceId="lumis.service.category" foreignSourceId="category">
            <relationField fieldId="category" foreignFieldId="id"/>
          </relation>
        </relations>
        <metaData>
          <workflow/><versioning/><multiLanguage/><publishStartDate/><publishEndDate/><publishToPrincipals/>
          <publishToServiceInstances/><highlight/><highlightEndDate/><tag/>
        </metaData>
      </source>
    </sources>
  </service>
  <interfaces>
    <interface id="list">
      <sources>
        <source id="news">
          <fields><field id="title"/><field id="introduction"/><field id="introductionImage"/><field id="publishStartDate"/><field id="category"/></fields>
          <filters><filter id="category"/><filter id="tags" value="${param.tag}"/></filters>
          <maxRows>10</maxRows>
        </source>
      </sources>
    </interface>
    <interface id="quicklist">
      <sources>
        <source id="news">
          <fields><field id="title"/><field id="introduction"/><field id="introductionImage"/><field id="publishStartDate"/></fields>
          <maxRows>3</maxRows>
        </source>
      </sources>
    </interface>
    <interface id="administration">
      <sources>
        <source id="news">
          <fields><field id="title"/><field id="category"/></fields>
          <filters><filter id="title" operator="like"/></filters>
        </source>
      </sources>
    </interface>
  </interfaces>
</doui:douiDefinition>
