<?xml version="1.0" encoding="UTF-8"?>
<serviceDefinition>
  <service id="lumis.service.privacyterm" name="STR_PRIVACY_TERMS" type="lum_content" sideBar="privacy" managersOnly="true"/>
  <interfaces>
    <interface id="terms" name="STR_PRIVACY_TERMS" type="lum_content"><inContextEditSupported>false</inContextEditSupported></interface>
  </interfaces>
</serviceDefinition>
