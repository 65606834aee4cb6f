<?xml version="1.0" encoding="UTF-8"?>
<strings>
  <string id="STR_BANNERS">Banners</string>
  <string id="STR_WIDE">Wide</string>
</strings>
