<?xml version="1.0" encoding="UTF-8"?>
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:output method="html"/>
  <xsl:template match="/">
    <xsl:if test="//data/row">
      <nav class="trail" aria-label="${lum_localize('STR_SCHOOL_TRAIL')}">
        <ol>
          <li><a href="/">${lum_localize('STR_HOME')}</a></li>
          <xsl:for-each select="//data/row[not(@current = 'page')]">
            <li><a href="{@href}"><xsl:value-of select="title"/></a></li>
          </xsl:for-each>
          <li aria-current="page">${pageWebResource.pageWebResourceData.simpleTitle}</li>
        </ol>
      </nav>
    </xsl:if>
  </xsl:template>
</xsl:stylesheet>
