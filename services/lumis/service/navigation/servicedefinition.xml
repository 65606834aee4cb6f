<?xml version="1.0" encoding="UTF-8"?>
<serviceDefinition>
  <service id="lumis.service.navigation" name="STR_NAVIGATION" type="lum_doui"/>
  <interfaces>
    <interface id="menu" name="STR_MENU" type="lum_doui"/>
    <interface id="sectionMenu" name="STR_SECTION_MENU" type="lum_doui"/>
    <interface id="breadCrumb" name="STR_BREADCRUMB" type="lum_doui"/>
    <interface id="languages" name="STR_LANGUAGES" type="lum_doui"/>
    <interface id="heading" name="STR_HEADING" type="lum_doui"/>
  </interfaces>
</serviceDefinition>
