import { field, formOf, options } from './blueprints';

/** A form that asks for a name, an address and a tour, and sends a receipt. */
export function registrationOf(name, registration, afterSending = {}, moreFields = []) {
  const tour = field('tour', 'string', { options: options('labs', 'port'), label: { en_US: 'Tour', pt_BR: 'Visita' } });
  const receipt = {
    emailFieldId: 'email',
    subject: { en_US: 'See you soon', pt_BR: 'Até breve' },
    text: { en_US: 'Doors open at nine.', pt_BR: 'As portas abrem às nove.' },
  };
  const fields = [field('name'), field('email', 'email'), tour, ...moreFields];
  return formOf(name, fields, { registration, afterSending: { receipt, ...afterSending } });
}

/** A page at the website's top that shows a built form. */
export async function placeForm(portal, form, name) {
  const channelId = (await portal.api('GET', '/websites')).items[0].rootChannelId;
  const interfaceInstances = [{ serviceInstanceId: form.instances[0].id, interfaceId: 'form', holder: 'content' }];
  return portal.api('POST', '/pages', { name, channelId, interfaceInstances });
}

/** Where the form on a page posts to. */
export const actionIn = (html) => /action="(\/lumis\/action\/[^"]+)"/.exec(html)[1].replaceAll('&amp;', '&');

export const cancelPathIn = (text) => /\/lumis\/cancel\/[\w-]+/.exec(text)?.[0];

/** The headers of a plain-text mail as they were sent, and its body decoded. */
export function readMail(raw) {
  const end = raw.indexOf('\r\n\r\n');
  const headers = raw.slice(0, end);
  const encoded = raw.slice(end + 4);
  let body = encoded;
  if (/Encoding: base64/.test(headers)) body = Buffer.from(encoded, 'base64').toString();
  if (/Encoding: quoted-printable/.test(headers)) {
    const escaped = encoded.replaceAll('=\r\n', '').replaceAll('%', '%25');
    body = decodeURIComponent(escaped.replace(/=([0-9A-F]{2})/g, '%$1'));
  }
  return { headers, body: body.replaceAll('\r\n', '\n') };
}
