<?xml version="1.0" encoding="UTF-8"?>
<strings>
  <string id="STR_DOCUMENTS">Documents</string>
</strings>
