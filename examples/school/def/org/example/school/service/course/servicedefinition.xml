<?xml version="1.0" encoding="UTF-8"?>
<serviceDefinition>
  <service id="org.example.school.service.course" name="STR_COURSES" type="lum_content"/>
  <interfaces>
    <interface id="list" name="STR_LIST" type="lum_contentList">
      <styles><style id="cards" name="Cards" path="styles/cards.js" isDefault="true"/></styles>
    </interface>
    <interface id="quickList" name="STR_QUICK_LIST" type="lum_contentQuickList">
      <styles><style id="highlights" name="Highlights" path="styles/highlights.js" isDefault="true"/></styles>
    </interface>
    <interface id="details" name="STR_DETAILS" type="lum_contentDetails">
      <styles><style id="course" name="Course" path="styles/course.js" isDefault="true"/></styles>
    </interface>
    <interface id="administration" name="STR_ADMINISTRATION" type="lum_contentAdministrationList"/>
    <interface id="add" name="STR_ADD" type="lum_contentAdministrationAddPropertyPage"/>
    <interface id="edit" name="STR_EDIT" type="lum_contentAdministrationEditPropertyPage"/>
  </interfaces>
</serviceDefinition>
