<?xml version="1.0" encoding="UTF-8"?>
<!-- The multiple upload control as a table. Portico adds the buttons that a row leaves out. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:import href="lumis/doui/style/DouiControls.xsl"/>

  <xsl:template name="multFileUploadSupportedVersionHTML5Content">
    <p><button class="lum-button" data-lum-upload="add">Add scans</button></p>
    <table data-lum-upload="files" style="width: 100%; border-collapse: separate; border-spacing: 0 12px"/>
  </xsl:template>

  <xsl:template name="multFileUploadTemplateUploadHTML5">
    <tr>
      <td style="width: 100%; padding-right: 12px">
        Sending <b data-lum-upload="name"/><br/><progress data-lum-upload="progress"/>
        <div data-lum-upload="fields"/>
      </td>
      <td><button data-lum-upload="cancel">Stop</button></td>
    </tr>
  </xsl:template>

  <xsl:template name="multFileUploadTemplateCompleteWithErrorHTML5">
    <tr>
      <td style="width: 100%; padding-right: 12px">
        Not sent: <b data-lum-upload="name"/>
        <div class="lum-error" data-lum-upload="error"/>
      </td>
      <td/>
    </tr>
  </xsl:template>

  <xsl:template name="multFileUploadTemplateCompleteWithSuccessHTML5">
    <tr>
      <td style="width: 100%; padding-right: 12px">
        Received <b data-lum-upload="name"/>
        <div data-lum-upload="fields"/>
      </td>
      <td/>
    </tr>
  </xsl:template>
</xsl:stylesheet>
