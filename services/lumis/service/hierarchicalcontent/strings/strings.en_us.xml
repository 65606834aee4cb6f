<?xml version="1.0" encoding="UTF-8"?>
<strings>
  <string id="STR_PAGES">Pages</string>
  <string id="STR_PARENT_PAGE">Below</string>
  <string id="STR_HIDDEN_FROM_MENUS">Hide from menus</string>
</strings>
