<?xml version="1.0" encoding="UTF-8"?>
<!-- A second design of the stars control. All other controls stay as they are. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:import href="lumis/doui/style/DouiControls.xsl"/>

  <xsl:template match="control[@type='stars']">
    <div class="lum-field">
      <label for="{data/htmlId}"><xsl:value-of select="data/label"/></label>
      <select id="{data/htmlId}" name="{data/name}">
        <option value="">—</option>
        <xsl:for-each select="data/choice">
          <option value="{@value}">
            <xsl:if test="@chosen = 'true'"><xsl:attribute name="selected">selected</xsl:attribute></xsl:if>
            <xsl:value-of select="."/>
          </option>
        </xsl:for-each>
      </select>
      <xsl:call-template name="lum_controlError"/>
    </div>
  </xsl:template>
</xsl:stylesheet>
