<?xml version="1.0" encoding="UTF-8"?>
<!-- Templates for every control, for a style to import and override. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:output method="html"/>

  <xsl:template match="/">
    <xsl:apply-templates select="renderData"/>
  </xsl:template>

  <xsl:template match="renderData">
    <xsl:apply-templates select="controls"/>
  </xsl:template>

  <xsl:template match="controls">
    <xsl:apply-templates select="control"/>
  </xsl:template>

  <!-- The portal puts the control's own view in the place of lum-control, so forms keep their validation. -->
  <xsl:template match="control[@ref]" priority="-0.2">
    <lum-control ref="{@ref}">
      <xsl:apply-templates select="control | field/value/control"/>
    </lum-control>
  </xsl:template>

  <xsl:template match="control" priority="-0.4">
    <xsl:apply-templates select="control | field/value/control"/>
  </xsl:template>

  <!-- Where a style that draws an input itself shows why its value was refused, in the browser or by the server. -->
  <xsl:template name="lum_controlError">
    <lum-error name="{data/name}"><xsl:value-of select="data/error"/></lum-error>
  </xsl:template>

  <xsl:template match="control[@ref][@type='lum_multiFileUpload']" priority="-0.1">
    <lum-control ref="{@ref}">
      <template data-lum-upload-template="content"><xsl:call-template name="multFileUploadSupportedVersionHTML5Content"/></template>
      <template data-lum-upload-template="uploading"><xsl:call-template name="multFileUploadTemplateUploadHTML5"/></template>
      <template data-lum-upload-template="failed"><xsl:call-template name="multFileUploadTemplateCompleteWithErrorHTML5"/></template>
      <template data-lum-upload-template="uploaded"><xsl:call-template name="multFileUploadTemplateCompleteWithSuccessHTML5"/></template>
      <xsl:apply-templates select="control"/>
    </lum-control>
  </xsl:template>

  <!-- While one of these is empty, the portal's own markup stands in its place. -->
  <xsl:template name="multFileUploadSupportedVersionHTML5Content"/>
  <xsl:template name="multFileUploadTemplateUploadHTML5"/>
  <xsl:template name="multFileUploadTemplateCompleteWithErrorHTML5"/>
  <xsl:template name="multFileUploadTemplateCompleteWithSuccessHTML5"/>

  <!-- No browser needs these any more. They are here for the styles that call them. -->
  <xsl:template name="multFileUploadSupportedVersionHTML4Content"/>
  <xsl:template name="multFileUploadSupportedVersionFlashContent"/>

  <xsl:template match="control[@type='lum_link']">
    <a href="{data/href}"><xsl:value-of select="data/text"/></a>
  </xsl:template>

  <xsl:template match="control[@type='lum_tabularData'][not(../@type='lum_adminList')]">
    <ul class="lum-list">
      <xsl:apply-templates select="data/row"/>
    </ul>
  </xsl:template>

  <xsl:template match="control[@type='lum_details']">
    <xsl:for-each select="data/row">
      <article class="lum-details">
        <xsl:call-template name="lum_rowFields">
          <xsl:with-param name="heading" select="'h1'"/>
        </xsl:call-template>
      </article>
    </xsl:for-each>
  </xsl:template>

  <xsl:template match="data/row">
    <li class="lum-item">
      <div class="lum-item-text"><xsl:call-template name="lum_rowFields"/></div>
    </li>
  </xsl:template>

  <xsl:template name="lum_rowFields">
    <xsl:param name="heading" select="'h2'"/>
    <xsl:variable name="fields" select="../../fields/field"/>
    <xsl:variable name="href" select="@href"/>
    <xsl:for-each select="*[string(.)][not($fields[@display='false']/@id = name())]">
      <xsl:variable name="field" select="$fields[@id = name(current())]"/>
      <xsl:choose>
        <xsl:when test="$field/@isPrimaryName or (position() = 1 and not(*) and not($fields/@isPrimaryName))">
          <xsl:element name="{$heading}">
            <xsl:attribute name="class">lum-title</xsl:attribute>
            <xsl:choose>
              <xsl:when test="$href"><a href="{$href}"><xsl:value-of select="."/></a></xsl:when>
              <xsl:otherwise><xsl:value-of select="."/></xsl:otherwise>
            </xsl:choose>
          </xsl:element>
        </xsl:when>
        <xsl:when test="$field/@dataType = 'html'">
          <div class="lum-html"><xsl:value-of select="." disable-output-escaping="yes"/></div>
        </xsl:when>
        <xsl:when test="href and ($field/@dataType = 'media' or $field/@dataType = 'image')">
          <img class="lum-image" src="{href}" alt="{alt}">
            <xsl:for-each select="srcset | width | height">
              <xsl:attribute name="{name()}"><xsl:value-of select="."/></xsl:attribute>
            </xsl:for-each>
          </img>
        </xsl:when>
        <xsl:when test="file">
          <xsl:for-each select="file"><p><a href="{downloadHref}"><xsl:value-of select="name"/></a></p></xsl:for-each>
        </xsl:when>
        <xsl:when test="href"><a href="{downloadHref}"><xsl:value-of select="name"/></a></xsl:when>
        <xsl:when test="value"><p class="lum-date"><xsl:value-of select="value"/></p></xsl:when>
        <xsl:otherwise><p><xsl:value-of select="."/></p></xsl:otherwise>
      </xsl:choose>
    </xsl:for-each>
  </xsl:template>

  <xsl:template match="control[@type='lum_pagination']">
    <xsl:if test="data/totalPages &gt; 1">
      <nav class="lum-pagination" aria-label="${lum_localize('STR_PAGINATION')}">
        <xsl:for-each select="data/previousPage"><a rel="prev" href="{@href}">${lum_localize('STR_PREVIOUS')}</a></xsl:for-each>
        <ul>
          <xsl:for-each select="data/page">
            <li>
              <a href="{@href}">
                <xsl:if test="@currentPage = 'true'"><xsl:attribute name="aria-current">page</xsl:attribute></xsl:if>
                <xsl:value-of select="."/>
              </a>
            </li>
          </xsl:for-each>
        </ul>
        <xsl:for-each select="data/nextPage"><a rel="next" href="{@href}">${lum_localize('STR_NEXT')}</a></xsl:for-each>
      </nav>
    </xsl:if>
  </xsl:template>
</xsl:stylesheet>
