<?xml version="1.0" encoding="UTF-8"?>
<serviceDefinition>
  <service id="lumis.service.htmlcontent" name="STR_HTML_CONTENT" type="lum_content"/>
  <interfaces>
    <interface id="content" name="STR_CONTENT" type="lum_content"/>
  </interfaces>
</serviceDefinition>
