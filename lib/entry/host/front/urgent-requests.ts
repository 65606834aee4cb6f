// Anyone can add a parameter to a URL, so what it claims is checked. That costs a short query or two.
import { database, type Db } from '@/lib/base/platform';
import { FORM_PARAMETER, RETURN_PARAMETER, splitUrl } from '@/lib/base/routing';
import { loadCatalog } from '@/lib/definitions/catalog';
import { loadStructure } from '@/lib/model/structure';
import { decodePath, homePageOf, storedPathsOf } from '@/lib/model/urls';
import { readFormState } from '@/lib/rendering/doui';

/** In any website. */
async function isLoginPath(db: Db, path: string): Promise<boolean> {
  const structure = await loadStructure(db);
  const links = structure.rows.pageLinks.filter(({ type }) => type === 'login');
  const catalog = await loadCatalog();
  const ownerIds = links.map(({ pageId }) => {
    const { channelId } = structure.page(pageId);
    return homePageOf(structure, catalog, channelId)?.id === pageId ? channelId : pageId;
  });
  const rows = await storedPathsOf(db, ownerIds);
  return rows.some((row) => row.path === path);
}

/** Whether somebody has sent a form and waits for its outcome, or is on the way to sign in. */
export async function isUrgent(url: string): Promise<boolean> {
  const { path, query } = splitUrl(url);
  if (!query) return false;
  const parameters = new URLSearchParams(query);
  const db = database().client;
  if (await readFormState(db, parameters.get(FORM_PARAMETER))) return true;
  return parameters.has(RETURN_PARAMETER) && isLoginPath(db, decodePath(path));
}
