import { readFileSync, writeFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { exportToPath, importPath } from '@/lib/administration/transfer';
import { database, GUEST, SYSTEM } from '@/lib/base/platform';
import { run } from '@/lib/entry/portal';
import { findReadableFiles } from '@/lib/model/media';
import { build, field, formOf, typeOf } from '../support/blueprints';
import { addCourses, bodyAt, titlesIn } from '../support/built-types';
import { useInProcessPortal } from '../support/in-process-portal';
import { temporaryFolder, writeFiles } from '../support/processes';
import { exportedPath, linesOf, ship } from '../support/transfers';

// One process holds one portal at a time, so the second starts when the first has stopped.
const shipped = {};

describe('the first portal', () => {
  const portal = useInProcessPortal();

  test('exports a channel with its types, and a type as a folder', async () => {
    const { channel, into } = await portal.addSection('School');
    const { courses, one, knots } = await addCourses(portal, channel.id);
    await build(formOf('Enrol', [field('name')]), { channelId: channel.id });
    await build({
      kind: 'addition',
      serviceId: 'lumis.service.news',
      fields: [field('course', 'reference', { foreignServiceId: courses.id })],
    });
    await portal.publish({ title: 'New term', course: knots.id }, { into });
    const fields = courses.blueprint.fields.filter(({ id }) => id !== 'summary');
    await portal.api('PATCH', `/blueprints/${courses.id}`, {
      blueprint: { ...courses.blueprint, fields, summaryFieldId: undefined },
    });
    const rooms = await build(typeOf('Room', [field('floor', 'integer')], { listedFieldIds: ['floor'] }));

    const { path } = await ship(portal, portal, channel);
    const { base64 } = await portal.api('GET', `/blueprints/${rooms.id}/export`);
    Object.assign(shipped, { courses, one, rooms, lec: readFileSync(path), zip: Buffer.from(base64, 'base64') });
    expect(shipped.lec.length).toBeGreaterThan(0);
  });

  test('brings back a field with its files, from a folder whose blueprint an editor saved with a byte order mark', async () => {
    const { channel } = await portal.addSection('Archive');
    const { id, blueprint, instanceId } = await build(typeOf('Map', [field('scan', 'file')]), {
      channelId: channel.id,
    });
    const scan = await portal.upload('bay.txt', 'Soundings', { path: `/service-instances/${instanceId}/uploads` });
    const item = await portal.publish({ title: 'Bay', scan: scan.id }, { into: instanceId });
    const path = temporaryFolder();
    await run(exportToPath, { channel: channel.id, path }, { actor: SYSTEM });
    const file = `${path}/lum_global/blueprint/${id}.json`;
    writeFileSync(file, `\uFEFF${readFileSync(file, 'utf8')}`);
    await portal.api('PATCH', `/blueprints/${id}`, { blueprint: { ...blueprint, fields: [field('title')] } });
    await portal.edit(item, { fields: { title: 'Cove' }, publish: true });

    await run(importPath, { path }, { actor: SYSTEM });
    expect((await findReadableFiles({ db: database().client, actor: GUEST }, [scan.id])).has(scan.id)).toBe(true);
  });

  test('leaves a form as it is in a channel that the import leaves alone', async () => {
    const { channel } = await portal.addSection('Office');
    const inner = await portal.api('POST', '/channels', { name: 'Desk', parentId: channel.id });
    const form = await build(formOf('Complaint', [field('name')]), { channelId: inner.id });
    const path = temporaryFolder();
    await run(exportToPath, { channel: channel.id, path }, { actor: SYSTEM });
    const blueprint = formOf('Complaint', [field('name'), field('matter')]);
    await portal.api('PATCH', `/blueprints/${form.id}`, { blueprint });
    await portal.api('PATCH', `/channels/${inner.id}`, {
      properties: { 'lumis.portal.structure.sync.ignore': ['true'] },
    });

    await run(importPath, { path }, { actor: SYSTEM });
    expect((await portal.api('GET', `/blueprints/${form.id}`)).blueprint).toEqual(blueprint);
  });
});

describe('the second portal', () => {
  const portal = useInProcessPortal();
  const builtIds = async () => (await portal.api('GET', '/blueprints?kind=type')).items.map(({ id }) => id);

  async function importSchool(options) {
    const { rootChannelId } = (await portal.api('GET', '/websites')).items[0];
    const answer = await portal.call('POST', '/imports', { file: 'school.lec', channelId: rootChannelId, ...options });
    expect(answer.body.error).toBeUndefined();
    return answer;
  }

  test('plans the types without storing them, and can undo their import', async () => {
    writeFiles(exportedPath(portal, ''), { 'school.lec': shipped.lec });
    const added = linesOf(await importSchool({ simulate: true }), 'add');
    expect(added).toEqual(
      expect.arrayContaining([
        'add contentType Courses',
        'add contentType Teachers',
        'add form Enrol',
        'add addedFields News',
      ]),
    );
    expect(await builtIds()).toEqual([]);
    await importSchool();
    expect(await builtIds()).toHaveLength(2);
    await portal.api('POST', '/imports/last/undo', {});
    expect(await builtIds()).toEqual([]);
  });

  test('shows the courses with their teachers, and the values of a field that is restored there', async () => {
    const { courses, one } = shipped;
    await importSchool();
    expect(titlesIn(await bodyAt(portal, `/school/courses?teacher=${one.id}`))).toEqual(['Stars', 'Knots']);
    await portal.api('PATCH', `/blueprints/${courses.id}`, {
      blueprint: courses.blueprint,
      restoredPaths: ['summary'],
    });
    const html = await bodyAt(portal, '/school/courses/knots');
    expect(html).toMatch(/Ropes.*href="\/school\/teachers\/sample-one".*href="\/school\/teachers\/sample-two"/s);
  });

  test('points the references of a copy at the copies, and gives it a form of its own', async () => {
    await importSchool({ preserveIds: false });
    const { instances } = await portal.api('GET', `/blueprints/${shipped.courses.id}`);
    const link = instances.find(({ url }) => url !== '/school/courses').url.replace('/courses', '');
    expect(await bodyAt(portal, `${link}/courses/knots`)).toContain(`href="${link}/teachers/sample-two"`);
    const { items } = await portal.api('GET', '/blueprints?kind=form');
    expect(
      items.filter(({ blueprint }) => blueprint.name.en_US === 'Enrol').map(({ instances }) => instances.length),
    ).toEqual([1, 1]);
  });

  test('leaves a type that has changed since as it is, when the file is imported as a copy', async () => {
    const path = `/blueprints/${shipped.courses.id}`;
    const { blueprint, instances } = await portal.api('GET', path);
    const fields = [...blueprint.fields, field('room', 'string', { required: true })];
    const changed = await portal.api('PATCH', path, { blueprint: { ...blueprint, fields, layout: 'cards' } });
    await importSchool({ preserveIds: false });
    const after = await portal.api('GET', path);
    expect([after.blueprint, after.removedFields]).toEqual([changed.blueprint, []]);
    const copy = after.instances.find(({ id }) => !instances.some((each) => each.id === id));
    expect(titlesIn(await bodyAt(portal, copy.url))).toEqual(['Tides', 'Stars', 'Knots']);
  });

  test('installs the folder, which needs no blueprint', async () => {
    const installed = await portal.upload('rooms.zip', shipped.zip, { path: '/service-folders' });
    expect(installed).toMatchObject({ status: 201, id: shipped.rooms.id, problems: [] });
    const { serviceInstanceId: into } = await portal.api('POST', '/sections', {
      name: 'Rooms',
      serviceId: installed.id,
    });
    await portal.publish({ title: 'Hall', floor: 2 }, { into });
    expect(await bodyAt(portal, '/rooms')).toMatch(/Hall.*<dt>Floor<\/dt><dd>2/s);
    expect(await builtIds()).not.toContain(installed.id);
  });
});
