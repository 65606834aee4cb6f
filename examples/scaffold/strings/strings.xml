<?xml version="1.0" encoding="UTF-8"?>
<strings>
  <string id="STR_SERVICE">Scaffold</string>
</strings>
