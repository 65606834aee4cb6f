<?xml version="1.0" encoding="UTF-8"?>
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:import href="lumis/doui/style/DouiControls.xsl"/>

  <xsl:template match="control[@type='lum_tabularData'][not(data/row)]">
    <p class="lum-empty">${lum_localize('STR_NO_EVENTS')}</p>
  </xsl:template>

  <xsl:template match="control[@type='lum_tabularData'][data/row]">
    <ul class="lum-agenda">
      <xsl:for-each select="data/row">
        <li>
          <time datetime="{startDate/iso}">
            <strong><xsl:value-of select="number(startDate/dayOfMonth)"/></strong>
            <xsl:text> </xsl:text>
            <xsl:value-of select="substring(startDate/monthName, 1, 3)"/>
          </time>
          <div>
            <h2><a><xsl:copy-of select="@href"/><xsl:value-of select="title"/></a></h2>
            <p class="lum-date">
              <xsl:value-of select="startDate/value"/>
              <xsl:if test="string(place)"> · <xsl:value-of select="place"/></xsl:if>
            </p>
            <p><xsl:value-of select="introduction"/></p>
          </div>
        </li>
      </xsl:for-each>
    </ul>
  </xsl:template>
</xsl:stylesheet>
