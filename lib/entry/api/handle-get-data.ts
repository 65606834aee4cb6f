import { getData } from '@/lib/rendering/doui';
import { explainFailure, PorticoError } from '@/lib/base/platform';
import { run } from '@/lib/entry/portal';
import { writeElement, writeTexts } from '@/lib/base/xml';
import { actorOf, errorResponse, UNCACHED } from './handle-request';

/** `lumgetdata`: an interface's rows, as JSON or as XML. */
export async function handleGetData(request: Request, restName: string, file: string): Promise<Response> {
  try {
    const [, interfaceId, format] = /^(.+)\.(json|xml)$/.exec(file) ?? [];
    if (!interfaceId) throw new PorticoError(404, 'Ask for INTERFACE.json or INTERFACE.xml.');
    const { searchParams } = new URL(request.url);
    const input = {
      ...Object.fromEntries(searchParams),
      restName,
      interfaceId,
      query: searchParams.toString().replaceAll('%00', ''),
    };
    const { totalRows, rows } = await run(getData, input, { actor: await actorOf(request) });
    if (format === 'json')
      return Response.json(
        { totalRows, rows: rows.map(({ href, values }) => ({ ...values, $href: href })) },
        { headers: UNCACHED },
      );
    const written = rows.map(({ href, values }) =>
      writeElement(
        'row',
        { href },
        writeTexts(Object.fromEntries(Object.entries(values).map(([id, value]) => [id, value ?? '']))),
      ),
    );
    const xml = `<?xml version="1.0" encoding="UTF-8"?>\n${writeElement('data', { totalRows }, ...written)}\n`;
    return new Response(xml, { headers: { ...UNCACHED, 'content-type': 'application/xml; charset=utf-8' } });
  } catch (error) {
    return errorResponse(explainFailure(error));
  }
}
