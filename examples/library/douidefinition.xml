<?xml version="1.0" encoding="UTF-8"?>
<doui:douiDefinition xmlns:doui="http://www.lumis.com.br/lumisportal/xsd/doui"
                     xmlns:control="http://www.lumis.com.br/douicontrols">
  <service>
    <sources>
      <source id="book" type="contentTable">
        <fields>
          <field id="title" name="STR_TITLE" required="true" isPrimaryName="true"/>
          <field id="isbn" name="ISBN" required="true" scriptPath="extensions/isbn-type.js"/>
          <field id="rating" name="Rating" dataType="integer" minimumValue="1" maximumValue="5"/>
          <field id="blurb" name="Blurb" dataType="text" isIntroduction="true"/>
        </fields>
      </source>
      <source id="hours" scriptPath="extensions/opening-hours.js">
        <fields>
          <field id="day" name="Day" isPrimaryName="true"/>
          <field id="opens" name="Opens" dataType="time"/>
        </fields>
      </source>
      <source id="bestRated" scriptPath="extensions/best-rated.js">
        <fields><field id="title" name="STR_TITLE" isPrimaryName="true"/></fields>
      </source>
      <source id="scan" type="table">
        <fields>
          <field id="title" name="STR_TITLE" required="true" isPrimaryName="true"/>
          <field id="file" name="Scans" dataType="file"/>
        </fields>
      </source>
    </sources>
  </service>
  <interfaces>
    <interface id="list">
      <sources>
        <source id="book">
          <postLoadProcessors><postLoadProcessor scriptPath="extensions/shorten-blurb.js"/></postLoadProcessors>
        </source>
      </sources>
    </interface>
    <interface id="hours">
      <sources><source id="hours"/></sources>
    </interface>
    <interface id="bestRated">
      <sources><source id="bestRated"/></sources>
    </interface>
    <interface id="scans">
      <sources><source id="scan"/></sources>
      <controls>
        <control:lum_multiFileUpload id="file" allowedFileExtensions="*.jpg;*.pdf">
          <controls><control:lum_inputText id="title"/></controls>
        </control:lum_multiFileUpload>
        <control:lum_okButton/>
      </controls>
      <processActions><processAction id="commit" type="tableAddFileMultiRowData"/></processActions>
    </interface>
    <interface id="edit">
      <controls>
        <control:lum_inputText id="title"/>
        <control:lum_inputText id="isbn"/>
        <control id="rating" type="stars" scriptPath="extensions/stars-control.js"/>
        <control:lum_inputTextArea id="blurb"/>
        <control:lum_interfaceButtons><control:lum_okButton/><control:lum_cancelButton/></control:lum_interfaceButtons>
      </controls>
    </interface>
    <interface id="add">
      <controls>
        <control:lum_inputText id="title"/>
        <control:lum_inputText id="isbn"/>
        <control id="rating" type="stars" scriptPath="extensions/stars-control.js"/>
        <control:lum_inputTextArea id="blurb"/>
        <control:lum_interfaceButtons><control:lum_okButton/><control:lum_cancelButton/></control:lum_interfaceButtons>
      </controls>
      <processActions>
        <processAction id="commit" type="contentTableAddData"/>
        <processAction id="commit" scriptPath="extensions/require-reason.js"/>
        <processAction id="commit" scriptPath="extensions/follow-up.js"/>
      </processActions>
    </interface>
  </interfaces>
</doui:douiDefinition>
