<?xml version="1.0" encoding="UTF-8"?>
<serviceDefinition>
  <service id="lumis.service.categorization" name="STR_CATEGORY_TREE" type="lum_content" sideBar="more"/>
  <interfaces>
    <interface id="administration" name="STR_ADMINISTRATION" type="lum_contentAdministrationList"/>
    <interface id="add" name="STR_ADD" type="lum_contentAdministrationAddPropertyPage"/>
    <interface id="edit" name="STR_EDIT" type="lum_contentAdministrationEditPropertyPage"/>
  </interfaces>
</serviceDefinition>
