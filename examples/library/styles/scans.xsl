<?xml version="1.0" encoding="UTF-8"?>
<!-- The multiple upload control as a table. Portico adds the buttons that a row leaves out. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:import href="lumis/doui/style/DouiControls.xsl"/>

  <xsl:template name="multFileUploadSupportedVersionHTML5Content">
    <p><button class="lum-button" data-lum-upload="add">Add scans</button></p>
    <table data-lum-upload="files" style="border-collapse: separate; border-spacing: 12px; text-align: left">
      <thead><tr><th>File</th><th>About it</th><th>Actions</th></tr></thead>
    </table>
  </xsl:template>

  <xsl:template name="multFileUploadTemplateUploadHTML5">
    <tr>
      <td>Sending <b data-lum-upload="name"/><br/><progress data-lum-upload="progress"/></td>
      <td data-lum-upload="fields"/>
      <td><button data-lum-upload="cancel">Stop</button></td>
    </tr>
  </xsl:template>

  <xsl:template name="multFileUploadTemplateCompleteWithErrorHTML5">
    <tr><td>Not sent: <b data-lum-upload="name"/></td><td class="lum-error" data-lum-upload="error"/><td/></tr>
  </xsl:template>

  <xsl:template name="multFileUploadTemplateCompleteWithSuccessHTML5">
    <tr><td>Received <b data-lum-upload="name"/></td><td data-lum-upload="fields"/><td/></tr>
  </xsl:template>
</xsl:stylesheet>
