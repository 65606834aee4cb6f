import { cpSync, readFileSync } from 'node:fs';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { checkProject, isProject } from '@/lib/administration/transfer';
import { portico, removeTemporaryFolders, ROOT, temporaryFolder, writeFiles } from '@/test/support/processes';
import { describeProject } from './describe-project';

afterAll(removeTemporaryFolders);

const SCHOOL = `${ROOT}examples/school`;
const SERVICE = 'web/src/main/resources/def/org/example/enrol';
const JAVA = 'web/src/main/java/org/example';
const THEME = 'def/org/example/school/theme/school';
const SITE = 'structure/default/Sample_School';

const instance = (id, serviceId, more = '') =>
  `<service-instance version="7.0"><id>${id.repeat(32)}</id><name>More</name>\n<service-id>${serviceId}</service-id>${more}</service-instance>`;

const SERVICE_DEFINITION = `<serviceDefinition><service type="lum_doui"/><interfaces>
  <interface id="form" type="lum_doui"/><interface id="again" type="lum_doui"/>
  <interface id="list" type="lum_douiList"><styles><style id="old" path="style/old.groovy"/></styles></interface>
</interfaces></serviceDefinition>`;

const FILES = {
  'web/pom.xml': '<project><mainClass>org.example.Orphan</mainClass></project>',
  'web/target/site/servicedefinition.xml': '<broken',
  'node_modules/x/servicedefinition.xml': '<broken',
  [`${SERVICE}/servicedefinition.xml`]: SERVICE_DEFINITION,
  [`${SERVICE}/douidefinition.xml`]: `<douiDefinition><service><sources>
    <source id="place" type="table"><table>ex_place</table><fields><field id="name"/></fields></source>
    <source id="feed"><dataProviderClassName>com.vendor.Feed</dataProviderClassName></source>
  </sources></service><interfaces>
    <interface id="form"><processActions><processAction id="commit" className="org.example.Enrol"/></processActions></interface>
    <interface id="again"><processActions><processAction id="commit" className="org.example.Enrol"/></processActions></interface>
  </interfaces></douiDefinition>`,
  [`${SERVICE}/style/old.groovy`]: 'println 1',
  [`${JAVA}/Enrol.java`]:
    'package org.example;\nimport javax.mail.Message;\n// class Orphan\npublic class Enrol extends Base<Map<String, Seat>> {}',
  [`${JAVA}/Base.java`]: 'package org.example;\nabstract class Base<T> extends TableAddDataProcessActionHandler {}',
  [`${JAVA}/Seat.java`]: 'package org.example;\nrecord Seat(int row) {}',
  [`${JAVA}/Nightly.java`]: 'package org.example;\npublic class Nightly implements IServiceClock {}',
  [`${JAVA}/Orphan.java`]: 'package org.example;\nclass Orphan implements IProcessActionHandler {}',
  'web/src/test/java/EnrolTest.java': 'class EnrolTest {}',
  'web/src/main/webapp/print.jsp': '<%= 1 %>',
  [`${THEME}/def/style/dates.xsl`]: `<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:d="xalan://org.example.Dates">
    <xsl:template match="/"><xsl:value-of select="d:today()"/></xsl:template></xsl:stylesheet>`,
  [`${THEME}/def/style/dates.js`]: `<script>org.example.Browser.run()</script>\n<% // java.util.Date\n var d = Packages.org.example.Dates.today(); %>`,
  [`${THEME}/def/style/broken.js`]: '\n<% if ( %>',
  [`${THEME}/www/old.html`]:
    '<main page:holder="content"></main>\n<script src="/lumis/tool/jquery/jquery.js"></script><script src="lumis/tool/kept.js"></script>',
  [`${THEME}/www/lumis/tool/kept.js`]: '',
  [`${THEME}/def/style/slides.js`]: `\${lum_beforeWrite('<script src="lumis/tool/jquery/jquery.js"></script>', 'jquery')}`,
  [`${SITE}/si_Poll.xml`]: instance('A', 'lumis.service.poll'),
  [`${SITE}/si_Masked.xml`]: instance(
    'B',
    'lumis.service.news',
    `<access-control-list><entries><entry principal-id="${'C'.repeat(32)}"><allow-permissions>65792</allow-permissions></entry></entries></access-control-list>`,
  ),
  [`${SITE}/si_Lost.xml`]: instance('D', 'org.example.lost'),
};

function projectWith(files) {
  const folder = temporaryFolder();
  cpSync(SCHOOL, folder, { recursive: true });
  return writeFiles(folder, files);
}

let report;
beforeAll(async () => {
  report = await checkProject(projectWith(FILES));
});
const job = (words) => report.jobs.find(({ subject }) => subject.includes(words));
const placesOf = (words) => job(words).places.map(({ file, line }) => `${file.split('/').at(-1)}:${line}`);

test('a class is one job, with its role, its places and the classes that it needs', () => {
  expect(job('Enrol').subject).toBe('Java class org.example.Enrol (process action)');
  expect(placesOf('Enrol')).toEqual([
    'douidefinition.xml:5',
    'douidefinition.xml:6',
    'Enrol.java:4',
    'Base.java:2',
    'Seat.java:2',
  ]);
  expect(
    job('Enrol')
      .remedies.map(({ advice }) => advice)
      .join(),
  ).toMatch(/ProcessAction.*context\.mail/);
  expect(placesOf('Dates').sort()).toEqual(['dates.js:3', 'dates.xsl:2']);
  const unused = report.differences.find(({ subject }) => subject.includes('nothing names'));
  expect(unused.places).toMatchObject([{ file: `${JAVA}/Orphan.java`, line: 2 }]);
  expect(placesOf('old.groovy')).toEqual(['servicedefinition.xml:3', 'old.groovy:1']);
});

test('a file of LumisXP’s own is a job wherever it is loaded', () => {
  expect(placesOf('jquery.js').sort()).toEqual(['old.html:2', 'slides.js:1']);
});

test('each thing is named once, and what a build made is not', () => {
  const expected = [
    /^The service org\.example\.lost is not in the project/,
    /Enrol/,
    /Dates, whose source is not in the project \(function for styles\)/,
    /Feed.*\(data provider\)/,
    /Nightly \(scheduled task\)/,
    /^LumisXP’s own file lumis\/tool\/jquery\/jquery\.js/,
    /^Groovy style old\.groovy/,
    /^JSP print\.jsp/,
    /^A style cannot run/,
    /^Built-in service lumis\.service\.poll/,
    /^Permission bit masks/,
  ];
  const subjects = report.jobs.map(({ subject }) => subject);
  expect(subjects).toEqual(expect.arrayContaining(expected.map((pattern) => expect.stringMatching(pattern))));
  expect(subjects).toHaveLength(expected.length);
  expect(report.jobs[0].severity).toBe('error');
});

test('the summary rates each part, and lists the built-in services', () => {
  expect(Object.fromEntries(report.parts.map(({ id, status }) => [id, status]))).toEqual({
    'org.example.school.service.course': 'runs',
    'org.example.school.theme.school': 'rewrite',
    'org.example.enrol': 'rewrite',
    'structure/default': 'error',
  });
  expect(Object.fromEntries(report.builtIns.map(({ id, status }) => [id.split('.').at(-1), status]))).toMatchObject({
    hierarchicalcontent: 'present',
    contactus: 'replaced',
    analytics: 'passedOver',
    poll: 'missing',
  });
  expect(describeProject('site', report)).toContain('  service org.example.enrol: jobs 4, 6, 8\n');
  expect(describeProject('site', report)).toMatch(/^SUMMARY\nRuns as it is: 1\n {2}service org\.example\.school/);
});

test('a broken theme is one error, and not one for each page that uses it', async () => {
  const page = `${THEME}/www/page.html`;
  const { jobs } = await checkProject(
    projectWith({ [page]: `${readFileSync(`${SCHOOL}/${page}`)}<page:include file="gone.html"/>` }),
  );
  expect(jobs.filter(({ severity }) => severity === 'error')).toMatchObject([{ places: [{ file: page }] }]);
});

test('the command needs no database, and one folder is no project', async () => {
  const { code, output } = await portico(['check', SCHOOL, '--json'], {
    DATABASE_URL: 'postgresql://127.0.0.1:9/none',
  });
  expect(code).toBe(0);
  expect(JSON.parse(output).parts).toHaveLength(3);
  expect(await isProject(`${SCHOOL}/${THEME}`)).toBe(false);
});
