<?xml version="1.0" encoding="UTF-8"?>
<doui:douiDefinition xmlns:doui="http://www.lumis.com.br/lumisportal/xsd/doui"
                     xmlns:control="http://www.lumis.com.br/douicontrols">
  <service>
    <sources>
      <source id="hierarchicalcontent" type="contentTable">
        <fields>
          <field id="id" dataType="guid" isPrimaryKey="true" display="false"/>
          <field id="title" name="STR_TITLE" required="true" maxLength="255" isPrimaryName="true"/>
          <field id="content" name="STR_CONTENT" dataType="blocks" isDetail="true"><alias name="linkContent"/></field>
          <field id="parentContentId" name="STR_PARENT_PAGE" dataType="lumisContentParentContent" isParentId="true" display="false"/>
          <field id="position" name="STR_POSITION" dataType="number" display="false"/>
          <field id="hidden" name="STR_HIDDEN_FROM_MENUS" dataType="boolean" display="false"/>
          <field id="link" name="STR_LEADS_TO" dataType="url" isLink="true" display="false">
            <alias name="linkUrl"/>
            <alias name="linkPageId" prefix="/main.jsp?lumPageId="/>
            <alias name="linkChannelId" prefix="/main.jsp?lumChannelId="/>
            <alias name="linkContentId" prefix="/main.jsp?lumItemId="/>
          </field>
          <field id="layout" name="STR_LAYOUT" dataType="lumisPage" display="false"><alias name="pageLayoutId"/></field>
          <field id="shareImage" name="STR_SHARE_IMAGE" dataType="image" isIntroductionImage="true" display="false"/>
        </fields>
        <metaData>
          <pageTree/><primaryContent/><workflow/><versioning/><multiLanguage/><publishStartDate/><publishEndDate/>
          <publishToPrincipals/>
        </metaData>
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
  <interfaces>
    <interface id="contentDetails">
      <sources>
        <source id="hierarchicalcontent">
          <fields>
            <field id="contentId"/><field id="parentContentId"/><field id="title"/><field id="position"/>
            <field id="hidden"/><field id="content"/>
            <field id="seoDescription" display="false"><alias name="introduction"/></field>
          </fields>
        </source>
      </sources>
    </interface>
    <interface id="contentMenu">
      <sources>
        <source id="hierarchicalcontent">
          <fields>
            <field id="contentId"/><field id="parentContentId"/><field id="title"/><field id="position"/>
            <field id="hidden"/><field id="link"/>
            <field id="seoDescription" display="false"><alias name="introduction"/></field>
          </fields>
          <orderBy><field id="position"/></orderBy>
          <maxRows>1000</maxRows>
        </source>
      </sources>
      <controls><control:lum_menu id="contentMenu"/></controls>
    </interface>
    <interface id="breadCrumb">
      <sources>
        <source id="hierarchicalcontent">
          <fields>
            <field id="contentId"/><field id="parentContentId"/><field id="title"/><field id="position"/>
            <field id="hidden"/><field id="link"/>
          </fields>
        </source>
      </sources>
      <controls><control:lum_breadcrumb id="breadCrumb"/></controls>
    </interface>
    <interface id="administration">
      <sources>
        <source id="hierarchicalcontent">
          <fields><field id="title"/></fields>
          <filters><filter id="title" operator="like"/></filters>
        </source>
      </sources>
    </interface>
  </interfaces>
</doui:douiDefinition>
