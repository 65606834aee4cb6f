/** What a new file begins with. */
export const STARTERS = {
  xsl: `<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:output method="html"/>

  <xsl:template match="/">
    <ul>
      <xsl:for-each select="//data/row">
        <li><a href="{@href}"><xsl:value-of select="title"/></a></li>
      </xsl:for-each>
    </ul>
  </xsl:template>
</xsl:stylesheet>
`,
  script: `<ul>
  <% for (var row of lum_xpath.getMaps("//data/row")) { %>
    <li><a href="<%= row.$href %>"><%= row.title %></a></li>
  <% } %>
</ul>
`,
  layout: `<!doctype html>
<html>
  <body>
    <header>
      <a href="\${website.homeUrl}">\${website.name}</a>
      <div page:holder="menu"></div>
    </header>
    <main>
      <div page:holder="heading"></div>
      <div page:holder="content"></div>
    </main>
  </body>
</html>
`,
};
