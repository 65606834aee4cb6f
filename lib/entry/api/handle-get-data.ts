import { message } from '@/lib/base/language';
import { explainFailure, PorticoError } from '@/lib/base/platform';
import { escapeXml, writeElement, xmlName } from '@/lib/base/xml';
import { asText, type FieldValue } from '@/lib/definitions/fields';
import { run } from '@/lib/entry/portal';
import { getData } from '@/lib/rendering/doui';
import { withCors } from './cors';
import { withEtag } from './etags';
import { actorOf, errorResponse, UNCACHED } from './handle-request';

/** A list's entries are `<entry>`, and a group's members have their own ids. */
function valueXml(value: FieldValue): string {
  if (Array.isArray(value)) return value.map((entry) => writeElement('entry', {}, valueXml(entry))).join('');
  if (typeof value !== 'object' || value === null) return escapeXml(asText(value));
  return Object.entries(value)
    .map(([id, member]) => writeElement(xmlName(id), {}, valueXml(member)))
    .join('');
}

/** `lumgetdata`: an interface's rows, as JSON or as XML. */
export async function handleGetData(request: Request, restName: string, file: string): Promise<Response> {
  const response = await answerWithRows(request, restName, file);
  return withCors(request, await withEtag(request, response));
}

async function answerWithRows(request: Request, restName: string, file: string): Promise<Response> {
  try {
    const [, interfaceId, format] = /^(.+)\.(json|xml)$/.exec(file) ?? [];
    if (!interfaceId) throw new PorticoError(404, message('unknown_data_format'));
    const { searchParams } = new URL(request.url);
    const input = {
      ...Object.fromEntries(searchParams),
      restName,
      interfaceId,
      query: searchParams.toString().replaceAll('%00', ''),
    };
    const { totalRows, rows } = await run(getData, input, { actor: await actorOf(request) });
    if (format === 'json') {
      return Response.json(
        { totalRows, rows: rows.map(({ href, values }) => ({ ...values, $href: href })) },
        { headers: UNCACHED },
      );
    }
    const written = rows.map(({ href, values }) => writeElement('row', { href }, valueXml(values)));
    const xml = `<?xml version="1.0" encoding="UTF-8"?>\n${writeElement('data', { totalRows }, ...written)}\n`;
    return new Response(xml, { headers: { ...UNCACHED, 'content-type': 'application/xml; charset=utf-8' } });
  } catch (error) {
    return errorResponse(explainFailure(error));
  }
}
