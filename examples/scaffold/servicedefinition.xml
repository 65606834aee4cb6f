<?xml version="1.0" encoding="UTF-8"?>
<serviceDefinition>
  <service id="org.example.scaffold" name="STR_SERVICE" type="lum_content"/>
  <interfaces>
    <interface id="list" name="STR_LIST" type="lum_contentList">
      <!-- Add isDefault="true" to use this style in place of the default views. -->
      <styles><style id="cards" name="Cards" path="styles/cards.js"/></styles>
    </interface>
    <interface id="details" name="STR_DETAILS" type="lum_contentDetails"/>
    <interface id="administration" name="STR_ADMINISTRATION" type="lum_contentAdministrationList"/>
    <interface id="add" name="STR_ADD" type="lum_contentAdministrationAddPropertyPage"/>
    <interface id="edit" name="STR_EDIT" type="lum_contentAdministrationEditPropertyPage"/>
  </interfaces>
</serviceDefinition>
