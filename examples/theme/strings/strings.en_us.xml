<?xml version="1.0" encoding="UTF-8"?>
<strings>
  <string id="STR_SKIP">Skip to content</string>
  <string id="STR_MENU">Menu</string>
  <string id="STR_CLOSE_MENU">Close</string>
  <string id="STR_SETTINGS_FRAME">Header and footer</string>
  <string id="STR_SETTING_HEADER_TONE">Header</string>
  <string id="STR_TONE_LIGHT">Light</string>
  <string id="STR_TONE_DARK">Dark</string>
  <string id="STR_SETTING_SHOWS_NAME">Show the name beside the logo</string>
  <string id="STR_SETTING_SMALL_PRINT">Small print</string>
  <string id="STR_SETTING_SMALL_PRINT_HINT">The last line of every page, such as a copyright notice.</string>
</strings>
