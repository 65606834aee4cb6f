// It imports nothing of lib, which Playwright cannot load.
export const block = (type, fields = {}, more = {}) => ({ type, fields, ...more });
export const textBlock = (words, more) => block('text', { html: `<p>${words}</p>` }, more);

/** A channel whose editors can add pages. `into` is what `portal.publish` takes. */
export async function addPagesChannel(portal, name) {
  const parentId = (await portal.api('GET', '/websites')).items[0].rootChannelId;
  const channel = await portal.api('POST', '/channels', { name, parentId });
  const serviceId = 'lumis.service.hierarchicalcontent';
  const instance = await portal.api('POST', '/service-instances', { name, serviceId, channelId: channel.id });
  return { channel, into: instance.id };
}
