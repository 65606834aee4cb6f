// It imports nothing of lib, which Playwright cannot load.
import { block } from './block-data';

const words = (text) => ({ en_US: text });
const ask = (id, label, dataType = 'string', more = {}) => ({ id, dataType, label: words(label), ...more });
const choices = (...labels) => labels.map((label) => ({ value: label.toLowerCase(), label: words(label) }));
const step = (id, title, ...sections) => ({ id, title: words(title), sections });

/** Three steps, of which the second is only for those who stay overnight. */
export const WORKSHOP = {
  kind: 'form',
  name: words('Workshop'),
  steps: [
    step('who', 'About you', {
      id: 'person',
      fields: [
        ask('name', 'Name', 'string', { required: true }),
        ask('diet', 'Diet', 'string', { input: 'radioButtons', options: choices('Any', 'Other') }),
        ask('dietNote', 'What can you eat?', 'text', {
          required: true,
          shownIf: [{ fieldId: 'diet', operator: 'equal', value: 'other' }],
        }),
        ask('letter', 'Letter', 'file', { maxSize: 2000, extensions: ['pdf'] }),
        ask('stays', 'I stay overnight', 'boolean'),
      ],
    }),
    step('room', 'Your room', {
      id: 'nights',
      title: words('Nights'),
      text: words('Rooms are shared.'),
      shownIf: [{ fieldId: 'stays', operator: 'isFilled' }],
      fields: [
        ask('arrival', 'Arrival', 'date', { required: true }),
        ask('nights', 'How many nights?', 'integer', { minimumValue: 1, maximumValue: 3, defaultValue: '1' }),
      ],
    }),
    step('last', 'Nearly done', {
      id: 'rest',
      fields: [
        ask('topics', 'Topics', 'list', {
          members: [ask('topic', 'Topic', 'string', { options: choices('Tides', 'Reefs') })],
        }),
        ask('photos', 'Photos', 'files'),
        ask('consent', 'You may keep my details', 'boolean', { input: 'consent', required: true }),
      ],
    }),
  ],
};

export const PDF = Buffer.from('%PDF-1.4\n% A sample\n');

/** Publishes a page of the demo that shows these service instances as blocks. */
export async function addFormPage(portal, title, instanceIds) {
  const { id: into } = await portal.named('service-instances', 'Pages');
  const content = instanceIds.map((serviceInstanceId) => block('interface', { serviceInstanceId }));
  return portal.publish({ title, content, hidden: true }, { into });
}

/** Builds a form, and gives it a page. */
export async function addForm(portal, blueprint) {
  const built = await portal.api('POST', '/blueprints', { blueprint });
  const instanceId = built.instances[0].id;
  const page = await addFormPage(portal, blueprint.name.en_US, [instanceId]);
  const answers = async () => (await portal.api('GET', `/service-instances/${instanceId}/contents?limit=100`)).items;
  return { id: built.id, instanceId, url: page.url, answers };
}
