<?xml version="1.0" encoding="UTF-8"?>
<doui:douiDefinition xmlns:doui="http://www.lumis.com.br/lumisportal/xsd/doui"
                     xmlns:control="http://www.lumis.com.br/douicontrols">
  <service>
    <sources>
      <source id="media" type="contentTable">
        <fields>
          <field id="id" dataType="guid" isPrimaryKey="true" display="false"/>
          <field id="file" name="STR_FILE" dataType="media" required="true" isPrimaryFile="true" isIntroductionImage="true"><alias name="mediaFile"/></field>
          <field id="title" name="STR_TITLE" required="true" maxLength="1000" isPrimaryName="true"/>
          <field id="alt" name="STR_ALT" maxLength="1000" isAlternativeText="true"/>
          <field id="caption" name="STR_CAPTION" maxLength="1000" isIntroduction="true">
            <alias name="description"/>
            <alias name="legend"/>
          </field>
          <field id="focalPoint" name="STR_FOCAL_POINT" pattern="(100|\d?\d)% (100|\d?\d)%" isFocalPoint="true"/>
          <field id="folder" name="STR_FOLDER" maxLength="255" isFolder="true"/>
        </fields>
        <bigData enabled="false"/>
        <metaData><versioning/><multiLanguage/></metaData>
      </source>
    </sources>
  </service>
  <interfaces>
    <interface id="list">
      <sources>
        <source id="media">
          <filters><filter id="folder"/></filters>
        </source>
      </sources>
    </interface>
    <interface id="administration">
      <sources>
        <source id="media">
          <filters>
            <filters concatenationType="or">
              <filter id="q" fieldId="title" name="STR_SEARCH" operator="like"/>
              <filter id="alt" operator="like" value="${param.q}"/>
              <filter id="caption" operator="like" value="${param.q}"/>
            </filters>
            <filter id="folder"/>
          </filters>
          <maxRows>40</maxRows>
        </source>
      </sources>
    </interface>
    <interface id="add">
      <controls>
        <control:lum_multiFileUpload id="file" name="STR_FILES"
            allowedFileExtensions="*.jpg;*.jpeg;*.png;*.gif;*.webp;*.avif;*.svg;*.tif;*.tiff;*.heic;*.heif;*.mp4;*.webm;*.mov;*.mp3;*.m4a;*.ogg;*.wav">
          <controls>
            <control:lum_inputText id="alt"/>
            <control:lum_inputText id="caption"/>
          </controls>
        </control:lum_multiFileUpload>
        <control:lum_inputText id="folder" hint="STR_FOLDER_HINT"/>
        <control:lum_checkBox id="isPublished" name="STR_PUBLISH_FILE" hint="STR_PUBLISH_FILE_HINT"/>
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
        <source id="media"><fields inherit="all"><field id="isPublished"/></fields></source>
      </sources>
      <controls>
        <control:lum_fileUpload id="file"
            allowedFileExtensions="*.jpg;*.jpeg;*.png;*.gif;*.webp;*.avif;*.svg;*.tif;*.tiff;*.heic;*.heif;*.mp4;*.webm;*.mov;*.mp3;*.m4a;*.ogg;*.wav">
          <buttons><add>STR_REPLACE_FILE</add></buttons>
        </control:lum_fileUpload>
        <control:lum_focalPoint id="focalPoint"/>
        <control:lum_inputText id="title"/>
        <control:lum_inputText id="alt" hint="STR_ALT_HINT"/>
        <control:lum_inputText id="caption"/>
        <control:lum_inputText id="folder" hint="STR_FOLDER_HINT"/>
        <control:lum_checkBox id="isPublished" name="STR_PUBLISH_FILE" hint="STR_PUBLISH_FILE_HINT"/>
        <control:lum_usedIn/>
        <control:lum_interfaceButtons><control:lum_okButton/><control:lum_cancelButton/></control:lum_interfaceButtons>
      </controls>
    </interface>
  </interfaces>
</doui:douiDefinition>
