<?xml version="1.0" encoding="UTF-8"?>
<doui:douiDefinition xmlns:doui="http://www.lumis.com.br/lumisportal/xsd/doui"
                     xmlns:control="http://www.lumis.com.br/douicontrols">
  <interfaces>
    <interface id="login">
      <controls><control:lum_login/></controls>
    </interface>
    <interface id="account">
      <controls><control:lum_account/></controls>
    </interface>
  </interfaces>
</doui:douiDefinition>
