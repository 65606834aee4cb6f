import { z } from 'zod';
import {
  defineOperation,
  MIN_PASSWORD_LENGTH,
  newId,
  PorticoError,
  readState,
  writeState,
  type Context,
  type Db,
} from '@/lib/platform';
import { hashPassword, hashSecret, newSecret } from './credentials';
import { storeToken } from './token-operations';

const SETUP_KEY = 'setupKeyHash';

const accountSchema = z.object({
  name: z.string().trim().min(1, 'Enter your name.').max(255),
  login: z
    .string()
    .trim()
    .toLowerCase()
    .regex(/^\S{1,255}$/, 'Enter a user name without spaces.'),
  password: z.string().min(MIN_PASSWORD_LENGTH, `Use at least ${MIN_PASSWORD_LENGTH} characters.`).max(1024),
});

async function addAdministrator(
  context: Context,
  { password, ...account }: z.infer<typeof accountSchema>,
): Promise<string> {
  const id = newId();
  await context.db.user.create({
    data: { ...account, id, passwordHash: await hashPassword(password), isAdministrator: true },
  });
  await context.db.portalState.deleteMany({ where: { key: SETUP_KEY } });
  await context.announce([{ entity: 'user', entityId: id, action: 'created', isPublic: false }]);
  return id;
}

const isSetupKey = async (db: Db, key: string): Promise<boolean> =>
  (await readState(db, SETUP_KEY)) === hashSecret(key);

export const prepareFirstAdministrator = defineOperation({
  name: 'setup:prepare',
  summary: 'While there is no administrator, create `admin` from the settings, or else issue a new setup key',
  permission: 'SYSTEM',
  kind: 'write',
  input: z.object({ password: z.string().optional(), token: z.string().optional() }),
  async handler(context, { password, token }): Promise<{ setupKey?: string }> {
    if (await context.db.user.findFirst({ where: { isAdministrator: true } })) return {};
    if (!password && !token) {
      const setupKey = newSecret();
      await writeState(context.db, SETUP_KEY, hashSecret(setupKey));
      return { setupKey };
    }
    const userId = await addAdministrator(context, {
      login: 'admin',
      name: 'Administrator',
      password: password ?? newSecret(),
    });
    if (token) await storeToken(context, { userId, name: 'PORTICO_ADMIN_TOKEN', token });
    return {};
  },
});

export const checkSetupKey = defineOperation({
  name: 'setup:check',
  summary: 'Tell whether a setup key can still be used',
  permission: 'ANYONE',
  kind: 'read',
  input: z.object({ key: z.string() }),
  handler: ({ db }, { key }) => isSetupKey(db, key),
});

export const createFirstAdministrator = defineOperation({
  name: 'setup:complete',
  summary: 'Create the first administrator with the setup key',
  permission: 'ANYONE',
  kind: 'write',
  input: accountSchema.extend({ key: z.string() }),
  async handler(context, { key, ...account }) {
    if (!(await isSetupKey(context.db, key)))
      throw new PorticoError(403, 'This link was used, or replaced by a newer one.');
    await addAdministrator(context, account);
  },
});
