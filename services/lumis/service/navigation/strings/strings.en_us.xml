<?xml version="1.0" encoding="UTF-8"?>
<strings>
  <string id="STR_NAVIGATION">Navigation</string>
  <string id="STR_MENU">Main menu</string>
  <string id="STR_SECTION_MENU">In this section</string>
  <string id="STR_BREADCRUMB">Breadcrumb</string>
  <string id="STR_LANGUAGES">Languages</string>
  <string id="STR_HEADING">Page heading</string>
</strings>
