<?xml version="1.0" encoding="UTF-8"?>
<doui:douiDefinition xmlns:doui="http://www.lumis.com.br/lumisportal/xsd/doui"
                     xmlns:control="http://www.lumis.com.br/douicontrols">
  <service>
    <sources>
      <source id="faq" type="contentTable">
        <fields>
          <field id="id" dataType="guid" isPrimaryKey="true" display="false"/>
          <field id="question" name="STR_QUESTION" required="true" maxLength="500" isPrimaryName="true"/>
          <field id="answer" name="STR_ANSWER" dataType="html" required="true" isDetail="true"/>
          <field id="position" name="STR_POSITION" dataType="integer"/>
        </fields>
        <orderBy><field id="position"/></orderBy>
      </source>
    </sources>
  </service>
  <interfaces>
    <interface id="list">
      <sources>
        <source id="faq">
          <fields><field id="question"/><field id="answer"/></fields>
          <maxRows>-1</maxRows>
        </source>
      </sources>
    </interface>
  </interfaces>
</doui:douiDefinition>
