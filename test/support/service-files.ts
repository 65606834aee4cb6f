import { ZipFile } from 'yazl';

const STANDARD = `
  <interface id="list" name="STR_LIST" type="lum_contentList"/>
  <interface id="details" name="STR_DETAILS" type="lum_contentDetails"/>
  <interface id="administration" name="STR_ADMINISTRATION" type="lum_contentAdministrationList"/>
  <interface id="add" name="STR_ADD" type="lum_contentAdministrationAddPropertyPage"/>
  <interface id="edit" name="STR_EDIT" type="lum_contentAdministrationEditPropertyPage"/>`;

/** The files of the service `test.<name>`, by their paths in a data folder. */
export function serviceFiles(
  name,
  { sources, interfaces = STANDARD, more = '', doui = '', rest = '', jobs = '', files = {} },
) {
  const all = {
    'servicedefinition.xml': `<serviceDefinition>\n<service name="${name}" type="lum_content"/>\n<interfaces>${interfaces}${more}</interfaces></serviceDefinition>`,
    'douidefinition.xml': `<doui:douiDefinition xmlns:doui="http://www.lumis.com.br/lumisportal/xsd/doui" xmlns:control="http://www.lumis.com.br/douicontrols">
<service><sources>${sources}</sources><jobs>${jobs}</jobs></service><interfaces>${doui}</interfaces><restInterfaces>${rest}</restInterfaces></doui:douiDefinition>`,
    ...files,
  };
  return Object.fromEntries(Object.entries(all).map(([path, text]) => [`services/test/${name}/${path}`, text]));
}

export const xsl = (templates) =>
  `<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:xalan="http://xml.apache.org/xalan" exclude-result-prefixes="xalan">\n${templates}<xsl:output method="html"/></xsl:stylesheet>`;

export const COURSES = serviceFiles('courses', {
  interfaces: STANDARD.replace(
    'type="lum_contentList"/>',
    `type="lum_contentList"><styles>
      <style id="cards" name="Cards" path="styles/cards.js" isDefault="true"/><style id="table" name="Table" path="styles/table.xsl"/>
    </styles></interface>`,
  ),
  sources: `<source id="course" type="contentTable"><table>ex_course</table><fields>
      <field id="id" dataType="guid" isPrimaryKey="true" display="false"/>
      <field id="title" name="Title" required="true" isPrimaryName="true" isSearchable="true"/>
      <field id="fee" name="Fee" dataType="double" pattern="#,##0.00" minimumValue="0"/>
      <field id="cover" name="Cover" dataType="media"/>
      <field id="level" name="Level"><options><option value="1">Basic</option></options></field>
    </fields><metaData><workflow/><versioning/><multiLanguage/><publishStartDate/><highlight/></metaData></source>`,
  doui: `<interface id="list"><sources><source id="course"><fields inherit="all"/>
      <filters><filter id="title" operator="like"/><filter id="highlight" value="true"/></filters>
      <orderBy><field id="fee" direction="ascending"/></orderBy><maxRows>12</maxRows>
    </source></sources></interface>
    <interface id="details"><sources><source id="course"><filters><filter id="id" required="true"/></filters></source></sources></interface>`,
  files: {
    'styles/cards.js': `<ul class="script"><% var rows = lum_xpath.getMaps("//data/row");
for (var i in rows) { %><li><a href="<%= rows[i].$href %>"><%= rows[i].title %></a></li><% } %></ul>`,
    'styles/table.xsl': xsl(`<xsl:import href="../../lumis/doui/style/DouiControls.xsl"/>
      <xsl:template match="control[@id='list']"><div class="xsl"><xsl:apply-imports/></div></xsl:template>
      <xsl:template match="row"><li><a href="{@href}"><xsl:value-of select="title" disable-output-escaping="yes"/></a> costs <xsl:value-of select="fee"/></li></xsl:template>`),
  },
});

export async function zipOf(files) {
  const zip = new ZipFile();
  for (const [path, content] of Object.entries(files)) zip.addBuffer(Buffer.from(content), path);
  zip.end();
  return Buffer.concat(await zip.outputStream.toArray());
}

/** A page that lists an item of `COURSES` through its XSL style, and then through its script style. Returns its path. */
export async function addPageOfBothStyles(portal) {
  const { channel, into } = await portal.addSection('Courses', { serviceId: 'test.courses' });
  await portal.publish({ title: 'Knots', highlight: true }, { into });
  const placed = { serviceInstanceId: into, interfaceId: 'list', holder: 'content' };
  const interfaceInstances = ['table', 'cards'].map((styleId) => ({ ...placed, styleId }));
  await portal.api('POST', '/pages', { name: 'Both styles', channelId: channel.id, interfaceInstances });
  return '/courses/both-styles';
}

/** Lists, groups and references. */
export const CONFERENCES = serviceFiles('conferences', {
  sources: `<source id="conference" type="contentTable"><fields>
      <field id="title" name="Title" required="true" isPrimaryName="true"/>
      <field id="topics" name="Topics" dataType="list" maxLength="3"><field id="topic" name="Topic"/></field>
      <field id="venue" name="Venue" dataType="group">
        <field id="room" name="Room"/>
        <field id="seats" name="Seats" dataType="integer" minimumValue="1"/>
      </field>
      <field id="speakers" name="Speakers" dataType="list">
        <field id="speaker" name="Speaker" dataType="group">
          <field id="name" name="Name" required="true"/>
          <field id="photo" name="Photo" dataType="image"/>
          <field id="bio" name="About" dataType="html"/>
          <field id="isRemote" name="Joins by video" dataType="boolean"/>
        </field>
      </field>
      <field id="follows" name="Follows" dataType="reference"/>
      <field id="related" name="Related" dataType="list"><field id="conference" name="Conference" dataType="reference"/></field>
    </fields></source>`,
  doui: `<interface id="list"><sources><source id="conference"><fields inherit="all"/>
      <filters><filter id="topic" fieldId="topics"/></filters></source></sources></interface>`,
});

/** Locks, a limit on versions, related items and categories. */
export const STORIES = serviceFiles('stories', {
  sources: `<source id="story" type="contentTable"><fields>
      <field id="title" name="Title" required="true" isPrimaryName="true"/>
      <field id="summary" name="Summary" dataType="text" isIntroduction="true"/>
      <field id="photo" name="Photo" dataType="image"/>
    </fields><metaData><versioning maxVersions="2"/><lock/><association/><categorization/><publishToPrincipals/></metaData></source>`,
  more: `<interface id="styled" type="lum_contentQuickList"><styles><style id="s" name="S" path="styles/s.js" isDefault="true"/></styles></interface>`,
  doui: `<interface id="list"><sources><source id="story">
      <filters><filter id="category" fieldId="categorization"/></filters></source></sources></interface>
    <interface id="details"><sources><source id="story">
      <fields><field id="title"/><field id="categorization"/></fields></source></sources></interface>`,
  files: {
    'styles/s.js': `<% lum_xpath.getMaps("//data/row").forEach(function (row) {
      var trees = row.categorization.serviceInstances, related = row.association.items; %><p><%= row.title %>
      under <%= trees ? trees.serviceInstance[0].terms.term[0].name : 'nothing' %>,
      see <%= related ? related.item[0].title + ' at ' + related.item[0].$href : 'nothing' %></p><% }) %>`,
  },
});
