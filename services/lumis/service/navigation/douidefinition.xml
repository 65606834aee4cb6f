<?xml version="1.0" encoding="UTF-8"?>
<doui:douiDefinition xmlns:doui="http://www.lumis.com.br/lumisportal/xsd/doui"
                     xmlns:control="http://www.lumis.com.br/douicontrols">
  <interfaces>
    <interface id="menu">
      <sources><source id="entries" type="websiteMenu"/></sources>
      <controls><control:lum_menu/></controls>
    </interface>
    <interface id="sectionMenu">
      <sources><source id="entries" type="sectionMenu"/></sources>
      <controls><control:lum_menu/></controls>
    </interface>
    <interface id="breadCrumb">
      <sources><source id="trail" type="breadcrumb"/></sources>
      <controls><control:lum_breadcrumb/></controls>
    </interface>
    <interface id="languages">
      <sources><source id="languages" type="languages"/></sources>
      <controls><control:lum_menu/></controls>
    </interface>
    <interface id="heading">
      <sources><source id="page" type="currentPage"/></sources>
      <controls><control:lum_pageHeading/></controls>
    </interface>
  </interfaces>
</doui:douiDefinition>
