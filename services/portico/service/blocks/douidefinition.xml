<?xml version="1.0" encoding="UTF-8"?>
<doui:douiDefinition xmlns:doui="http://www.lumis.com.br/lumisportal/xsd/doui"
                     xmlns:control="http://www.lumis.com.br/douicontrols">
  <service>
    <sources>
      <source id="sharedBlock" type="contentTable">
        <fields>
          <field id="id" dataType="guid" isPrimaryKey="true" display="false"/>
          <field id="title" name="STR_TITLE" required="true" maxLength="255" isPrimaryName="true"/>
          <field id="content" name="STR_CONTENT" dataType="blocks" isDetail="true"/>
        </fields>
        <metaData><workflow/><versioning/><multiLanguage/><publishStartDate/><publishEndDate/><publishToPrincipals/></metaData>
      </source>
    </sources>
  </service>
  <interfaces>
    <interface id="edit">
      <controls>
        <control:lum_propertyPage>
          <control:lum_autoLayoutFields id="autoLayoutFields"/>
          <control:lum_autoLayoutMetaDataInformation/>
          <control:lum_usedIn/>
          <control:lum_interfaceButtons><control:lum_okButton/><control:lum_cancelButton/></control:lum_interfaceButtons>
        </control:lum_propertyPage>
      </controls>
    </interface>
  </interfaces>
</doui:douiDefinition>
