<?xml version="1.0" encoding="UTF-8"?>
<doui:douiDefinition xmlns:doui="http://www.lumis.com.br/lumisportal/xsd/doui"
                     xmlns:control="http://www.lumis.com.br/douicontrols">
  <service>
    <sources>
      <source id="document" type="contentTable">
        <fields>
          <field id="id" dataType="guid" isPrimaryKey="true" display="false"/>
          <field id="file" name="STR_FILE" dataType="document" required="true" isPrimaryFile="true"><alias name="documentFile"/></field>
          <field id="title" name="STR_TITLE" required="true" maxLength="1000" isPrimaryName="true"/>
          <field id="description" name="STR_DESCRIPTION" maxLength="1000" isIntroduction="true"><alias name="introduction"/></field>
          <field id="folder" name="STR_FOLDER" maxLength="255" isFolder="true"/>
        </fields>
        <metaData><versioning/><multiLanguage/><publishToPrincipals/></metaData>
      </source>
    </sources>
  </service>
  <interfaces>
    <interface id="list">
      <sources>
        <source id="document">
          <filters>
            <filters concatenationType="or">
              <filter id="q" fieldId="title" name="STR_SEARCH" operator="like"/>
              <filter id="description" operator="like" value="${param.q}"/>
            </filters>
            <filter id="folder"/>
          </filters>
          <maxRows>25</maxRows>
        </source>
      </sources>
    </interface>
    <interface id="administration">
      <!-- #include(xpath: "/doui:douiDefinition/interfaces/interface[@id='list']/sources") -->
    </interface>
    <interface id="add">
      <controls>
        <control:lum_multiFileUpload id="file" name="STR_FILES">
          <controls>
            <control:lum_inputText id="title" required="false"/>
            <control:lum_inputText id="description"/>
          </controls>
        </control:lum_multiFileUpload>
        <control:lum_inputText id="folder" hint="STR_FOLDER_HINT"/>
        <control:lum_checkBox id="isPublished" name="STR_PUBLISH_FILE" hint="STR_PUBLISH_FILE_HINT" defaultValue="true"/>
        <control:lum_autoLayoutMetaDataInformation/>
        <control:lum_interfaceButtons><control:lum_okButton/><control:lum_cancelButton/></control:lum_interfaceButtons>
      </controls>
      <processActions>
        <processAction id="commit" type="contentTableAddFileMultiRowData">
          <multiFileUploadControlId>file</multiFileUploadControlId>
        </processAction>
      </processActions>
    </interface>
    <interface id="edit">
      <sources>
        <source id="document"><fields inherit="all"><field id="isPublished"/></fields></source>
      </sources>
      <controls>
        <control:lum_fileUpload id="file">
          <buttons><add>STR_REPLACE_FILE</add></buttons>
        </control:lum_fileUpload>
        <control:lum_inputText id="title"/>
        <control:lum_inputText id="description"/>
        <control:lum_inputText id="folder" hint="STR_FOLDER_HINT"/>
        <control:lum_checkBox id="isPublished" name="STR_PUBLISH_FILE" hint="STR_PUBLISH_FILE_HINT"/>
        <control:lum_autoLayoutMetaDataInformation/>
        <control:lum_usedIn/>
        <control:lum_interfaceButtons><control:lum_okButton/><control:lum_cancelButton/></control:lum_interfaceButtons>
      </controls>
    </interface>
  </interfaces>
</doui:douiDefinition>
