<?xml version="1.0" encoding="UTF-8"?>
<doui:douiDefinition xmlns:doui="http://www.lumis.com.br/lumisportal/xsd/doui"
                     xmlns:control="http://www.lumis.com.br/douicontrols">
  <interfaces>
    <interface id="search">
      <controls><control:lum_searchBox/></controls>
    </interface>
    <interface id="searchResults">
      <sources>
        <source id="results" type="search">
          <fields><field id="snippet" display="false"><alias name="introduction"/><alias name="description"/></field></fields>
          <maxRows>10</maxRows>
        </source>
      </sources>
      <controls><control:lum_searchBox/><control:lum_searchResults/><control:lum_pagination/></controls>
    </interface>
  </interfaces>
</doui:douiDefinition>
