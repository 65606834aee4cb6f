import { run } from '@/lib/entry/portal';
import { allControls, autosave, rememberFormState, renderAdminScreen, submitForm } from '@/lib/rendering/doui';

/** A form of the admin, as a browser's tab holds it. */
export async function openForm(actor, serviceInstanceId, item, query = '', locale) {
  const itemQuery = item ? `lumItemId=${item.id}` : '';
  const address = { serviceInstanceId, interfaceId: item ? 'edit' : 'add', locale };
  const { rendered } = await run(renderAdminScreen, { ...address, query: `${itemQuery}&${query}` }, { actor });
  const views = allControls(rendered.controls).flatMap(({ view }) => view ?? []);
  const form = views.find(({ kind }) => kind === 'form');
  const inputs = views.filter(({ kind }) => ['input', 'upload'].includes(kind)).map(({ name, value }) => [name, value]);
  const pending = (form.conflict?.fields ?? []).flatMap(({ hidden = {} }) => Object.entries(hidden));
  const values = { ...form.hidden, ...Object.fromEntries([...inputs, ...pending]) };
  const posted = () => Object.fromEntries(Object.entries(values).map(([name, value]) => [name, [value ?? []].flat()]));
  const report = (intent) =>
    run(autosave, { ...address, query: form.keeping.url.split('?')[1], intent, values: posted() }, { actor });
  return {
    ...form,
    values,
    report,
    type(typed) {
      Object.assign(values, typed);
      return report('keep');
    },
    /** Gives the outcome or, after a refusal, the tab that follows it. */
    async save(lumTransition, typed) {
      Object.assign(values, typed, { lumTransition });
      try {
        return await run(submitForm, { ...address, actionId: 'commit', query: itemQuery, values: posted() }, { actor });
      } catch (error) {
        if (error.statusCode !== 409) throw error;
        const state = { key: serviceInstanceId, message: '', isError: true, values: posted() };
        const token = await run(rememberFormState, state, { actor });
        return openForm(actor, serviceInstanceId, item, `lumForm=${token}`, locale);
      }
    },
  };
}
