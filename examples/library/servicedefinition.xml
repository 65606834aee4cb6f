<?xml version="1.0" encoding="UTF-8"?>
<!-- A service with one of each extension point. Copy the folder into services/ of the data folder. -->
<serviceDefinition>
  <service id="org.example.library" name="Library" type="lum_content">
    <urlResolver scriptPath="extensions/isbn-path.js"/>
    <jobs>
      <job scriptPath="jobs/ask-for-blurb.js" name="Ask for a blurb"/>
      <job scriptPath="jobs/index-branches.js" name="Index the branches" dailyAt="03:30"/>
    </jobs>
  </service>
  <interfaces>
    <interface id="list" name="Books" type="lum_contentList"/>
    <interface id="details" name="Book" type="lum_contentDetails"/>
    <interface id="hours" name="Opening hours" type="lum_douiQuickList"/>
    <interface id="bestRated" name="Best rated" type="lum_douiQuickList"/>
    <interface id="scans" name="Send scans" type="lum_doui"/>
    <interface id="administration" name="Books" type="lum_contentAdministrationList"/>
    <interface id="add" name="STR_ADD" type="lum_contentAdministrationAddPropertyPage"/>
    <interface id="edit" name="STR_EDIT" type="lum_contentAdministrationEditPropertyPage"/>
  </interfaces>
</serviceDefinition>
