<?xml version="1.0" encoding="UTF-8"?>
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:import href="../../../../../lumis/doui/style/DouiControls.xsl"/>
  <xsl:output method="html"/>
  <xsl:template match="/">
    <div class="text">
      <h1>${pageWebResource.pageWebResourceData.simpleTitle}</h1>
      <p>Ask us about a course, or book a visit. We answer within two school days.</p>
      <xsl:apply-imports/>
    </div>
  </xsl:template>
</xsl:stylesheet>
