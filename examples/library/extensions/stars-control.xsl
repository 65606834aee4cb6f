<?xml version="1.0" encoding="UTF-8"?>
<!-- The design that comes with the control. An interface's style can match the same control to give it another. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:output method="html"/>

  <xsl:template match="control[@type='stars']">
    <fieldset class="lum-choices">
      <legend><xsl:value-of select="data/label"/></legend>
      <xsl:for-each select="data/choice">
        <label>
          <input type="radio" name="{../name}" value="{@value}">
            <xsl:if test="@chosen = 'true'"><xsl:attribute name="checked">checked</xsl:attribute></xsl:if>
          </input>
          <xsl:value-of select="."/>
        </label>
      </xsl:for-each>
    </fieldset>
  </xsl:template>
</xsl:stylesheet>
