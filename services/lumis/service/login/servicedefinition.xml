<?xml version="1.0" encoding="UTF-8"?>
<serviceDefinition>
  <service id="lumis.service.login" name="STR_SIGN_IN" type="lum_doui"/>
  <interfaces>
    <interface id="login" name="STR_SIGN_IN" type="lum_doui"/>
    <interface id="account" name="STR_ACCOUNT" type="lum_doui"/>
  </interfaces>
</serviceDefinition>
