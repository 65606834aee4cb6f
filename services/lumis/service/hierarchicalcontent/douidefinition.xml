<?xml version="1.0" encoding="UTF-8"?>
<doui:douiDefinition xmlns:doui="http://www.lumis.com.br/lumisportal/xsd/doui"
                     xmlns:control="http://www.lumis.com.br/douicontrols">
  <service>
    <sources>
      <source id="hierarchicalcontent" type="contentTable">
        <fields>
          <field id="id" dataType="guid" isPrimaryKey="true" display="false"/>
          <field id="title" name="STR_TITLE" required="true" maxLength="255" isPrimaryName="true"/>
          <field id="content" name="STR_CONTENT" dataType="blocks" isDetail="true"/>
          <field id="parentContentId" name="STR_PARENT_PAGE" dataType="lumisContentParentContent" isParentId="true" display="false"/>
          <field id="position" name="STR_POSITION" dataType="number" display="false"/>
          <field id="hidden" name="STR_HIDDEN_FROM_MENUS" dataType="boolean" display="false"/>
        </fields>
        <metaData><pageTree/><workflow/><versioning/><multiLanguage/><publishStartDate/><publishEndDate/><publishToPrincipals/></metaData>
      </source>
      <source id="pattern" type="table">
        <fields>
          <field id="id" dataType="guid" isPrimaryKey="true" display="false"/>
          <field id="title" name="STR_TITLE" required="true" maxLength="255" isPrimaryName="true"/>
          <field id="content" name="STR_CONTENT" dataType="blocks"/>
        </fields>
      </source>
    </sources>
  </service>
</doui:douiDefinition>
