<?xml version="1.0" encoding="UTF-8"?>
<doui:douiDefinition xmlns:doui="http://www.lumis.com.br/lumisportal/xsd/doui"
                     xmlns:control="http://www.lumis.com.br/douicontrols">
  <interfaces>
    <interface id="selectLocale">
      <sources>
        <source id="languages" type="languages">
          <fields>
            <field id="id" display="false"><alias name="locale"/></field>
            <field id="title" display="false"><alias name="name"/><alias name="displayName"/></field>
          </fields>
        </source>
      </sources>
      <controls><control:lum_menu/></controls>
    </interface>
  </interfaces>
</doui:douiDefinition>
