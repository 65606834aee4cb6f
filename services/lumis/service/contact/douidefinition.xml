<?xml version="1.0" encoding="UTF-8"?>
<doui:douiDefinition xmlns:doui="http://www.lumis.com.br/lumisportal/xsd/doui"
                     xmlns:control="http://www.lumis.com.br/douicontrols">
  <service>
    <sources>
      <source id="message" type="table">
        <fields>
          <field id="id" dataType="guid" isPrimaryKey="true" display="false"/>
          <field id="name" name="STR_NAME" required="true" maxLength="200" isPrimaryName="true"/>
          <field id="email" name="STR_EMAIL" dataType="email" required="true" maxLength="254"/>
          <field id="message" name="STR_MESSAGE" dataType="text" required="true" maxLength="5000"/>
        </fields>
      </source>
    </sources>
    <answers sourceId="message"/>
  </service>
  <interfaces>
    <interface id="form">
      <controls><control:lum_propertyPage/></controls>
      <processActions>
        <processAction id="commit" type="tableAddData" maxWithoutProof="5"/>
        <processAction id="commit" type="sendMail"><response type="doui_message" message="STR_THANKS"/></processAction>
      </processActions>
    </interface>
  </interfaces>
</doui:douiDefinition>
