<?xml version="1.0" encoding="UTF-8"?>
<strings>
  <string id="STR_SCHOOL_MENU">Main menu</string>
  <string id="STR_SCHOOL_SECTION">In this section</string>
  <string id="STR_SCHOOL_TRAIL">You are here</string>
  <string id="STR_SCHOOL_SKIP">Skip to the content</string>
  <string id="STR_SCHOOL_SAMPLE">This school does not exist. It is a sample of a site that was moved from LumisXP.</string>
</strings>
