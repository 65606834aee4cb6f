<?xml version="1.0" encoding="UTF-8"?>
<!-- For the styles of a tree's menu and breadcrumb to import. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:import href="DouiControls.xsl"/>

  <xsl:template match="row" mode="lum_renderItemHref">
    <a href="{@href}"><xsl:value-of select="title"/></a>
  </xsl:template>
</xsl:stylesheet>
