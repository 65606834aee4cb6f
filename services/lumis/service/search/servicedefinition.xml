<?xml version="1.0" encoding="UTF-8"?>
<serviceDefinition>
  <service id="lumis.service.search" name="STR_SEARCH_SERVICE" type="lum_doui"/>
  <interfaces>
    <interface id="search" name="STR_SEARCH_BOX" type="lum_doui"/>
    <interface id="searchResults" name="STR_SEARCH_RESULTS" type="lum_douiList"/>
  </interfaces>
</serviceDefinition>
