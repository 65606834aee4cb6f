<?xml version="1.0" encoding="UTF-8"?>
<strings>
  <string id="STR_SKIP">Skip to content</string>
  <string id="STR_MADE_WITH">Published with Portico</string>
  <string id="STR_ADMIN">Admin</string>
</strings>
