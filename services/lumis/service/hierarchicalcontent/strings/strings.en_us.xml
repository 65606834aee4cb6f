<?xml version="1.0" encoding="UTF-8"?>
<strings>
  <string id="STR_PATTERN_PLAIN">Plain page</string>
  <string id="STR_PATTERN_PLAIN_ABOUT">A title and text</string>
  <string id="STR_PATTERN_LANDING">Landing page</string>
  <string id="STR_PATTERN_LANDING_ABOUT">A large opening, three cards and the latest news</string>
  <string id="STR_PATTERN_SECTION">Section front</string>
  <string id="STR_PATTERN_SECTION_ABOUT">An introduction, and a list of the pages below it</string>
  <string id="STR_LATEST_NEWS">Latest news</string>
  <string id="STR_IN_THIS_SECTION">In this section</string>
  <string id="STR_PAGES">Pages</string>
  <string id="STR_PARENT_PAGE">Below</string>
  <string id="STR_HIDDEN_FROM_MENUS">Hide from menus</string>
  <string id="STR_PAGES_MENU">Menu of pages</string>
  <string id="STR_PAGES_TRAIL">Trail of pages</string>
  <string id="STR_LEADS_TO">Lead to another address instead</string>
  <string id="STR_LAYOUT">Layout</string>
  <string id="STR_SHARE_IMAGE">Image for sharing and for lists</string>
  <string id="STR_PRIMARY_CONTENT">Also show as the front page of its section</string>
</strings>
