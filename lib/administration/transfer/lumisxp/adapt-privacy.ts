// LumisXP may keep privacy terms in any channel, and in several. A website here has one set, at its root.
import { message } from '@/lib/base/language';
import { TERMS_SERVICE } from '@/lib/features/privacy';
import { compareTexts, lineageOf, type Of, ofKind } from '../bundle/elements';
import { type Adapting, allElements, passOver, placeOf } from './adapting';

function showTermsOf({ incoming }: Adapting, formerId: string, serviceInstanceId: string): void {
  for (const page of ofKind(incoming.values(), 'page')) {
    const interfaces = page.interfaces.map((placed) =>
      placed.serviceInstanceId === formerId ? { ...placed, serviceInstanceId } : placed,
    );
    incoming.set(page.id, { ...page, interfaces });
  }
}

export function adaptPrivacy(adapting: Adapting): void {
  const { plan, current, incoming } = adapting;
  const all = allElements(adapting);
  const rootIds = ofKind(all.values(), 'website').map(({ rootChannelId }) => rootChannelId);
  const termsAmong = (elements: typeof all): Of<'serviceInstance'>[] =>
    ofKind(elements.values(), 'serviceInstance')
      .filter(({ serviceId }) => serviceId === TERMS_SERVICE)
      .sort((a, b) => lineageOf(all, a.id).length - lineageOf(all, b.id).length || compareTexts(a.id, b.id));
  // Terms that are in use here keep their place, and their record of consent.
  const idsByRoot = new Map(
    termsAmong(current)
      .toReversed()
      .map(({ channelId, id }) => [channelId, id]),
  );
  for (const instance of termsAmong(incoming)) {
    const rootId = lineageOf(all, instance.id).find((id) => rootIds.includes(id));
    if (!rootId) continue;
    const about = { place: placeOf(adapting, instance.id), name: instance.name };
    const chosenId = idsByRoot.get(rootId) ?? (incoming.has(rootId) ? instance.id : undefined);
    if (chosenId === instance.id) {
      idsByRoot.set(rootId, instance.id);
      incoming.set(instance.id, { ...instance, channelId: rootId });
      plan.note(message('import_terms_chosen', about));
      continue;
    }
    plan.note(message('import_terms_other', about));
    if (!chosenId) continue;
    passOver(adapting, instance.id);
    showTermsOf(adapting, instance.id, chosenId);
  }
}
