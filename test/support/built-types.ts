import { run } from '@/lib/entry/portal';
import { composePage } from '@/lib/rendering/render';
import { build, field, options, typeOf } from './blueprints';
import { pageHtml } from './page-html';

/** The HTML of a page's body, as a guest gets it. */
export async function bodyAt(portal, address) {
  const [path, query = ''] = address.split('?');
  return (await pageHtml(await run(composePage, { host: new URL(portal.origin).host, path, query }))).body;
}

export const titlesIn = (html) =>
  [...html.matchAll(/(?:class="lum-title"|<th scope="row")[^>]*><a[^>]*>([^<]*)/g)].map(([, title]) => title);

/** Two types, of which one refers to the other, with three published courses. */
export async function addCourses(portal, channelId) {
  const teachers = await build(typeOf('Teacher'), { channelId });
  const fields = [
    field('summary', 'text'),
    field('teacher', 'reference', { foreignServiceId: teachers.id, label: { en_US: 'Teacher', pt_BR: 'Docente' } }),
    field('level', 'string', { options: options('easy', 'hard'), help: { en_US: 'Ask the <teacher>' } }),
    field('seats', 'integer', { minimumValue: 1 }),
    field('days', 'list', { members: [field('day', 'string', { options: options('mon', 'tue') })] }),
    field('lessons', 'list', {
      members: [
        field('lesson', 'group', {
          members: [field('topic'), field('guest', 'reference', { foreignServiceId: teachers.id })],
        }),
      ],
    }),
    field('content', 'blocks'),
  ];
  const settings = {
    summaryFieldId: 'summary',
    order: { fieldId: 'seats', isDescending: true },
    filterFieldIds: ['title', 'teacher', 'level', 'seats', 'days'],
    listedFieldIds: ['teacher', 'seats'],
    layout: 'table',
  };
  const courses = await build(typeOf('Course', fields, settings), { channelId });
  const one = await portal.publish('Sample One', { into: teachers.instanceId });
  const two = await portal.publish('Sample Two', { into: teachers.instanceId });
  const add = (values) => portal.publish(values, { into: courses.instanceId });
  const knots = await add({
    title: 'Knots',
    summary: 'Ropes & more',
    teacher: one.id,
    level: 'easy',
    seats: 9,
    days: ['mon', 'tue'],
    lessons: [{ topic: 'Bowline', guest: two.id }],
    content: '<p>Bring a halyard.</p>',
  });
  await add({ title: 'Tides', teacher: two.id, level: 'hard', seats: 100, days: ['tue'] });
  await add({ title: 'Stars', teacher: one.id, level: 'hard', seats: 20 });
  return { teachers, courses, one, two, knots };
}
