import { type Context, queueMail, readSettings } from '@/lib/base/platform';
import { type Fields, leavesOf, textOfValue } from '@/lib/definitions/fields';
import { DataBoundControl, type DouiContext, type Parameters } from './controls/control';

/** Queues the form's values for the addresses in the instance's `mail.to`. A visitor chooses no recipient and no subject. */
export async function mailForm({ db }: Context, context: DouiContext, parameters: Parameters): Promise<void> {
  const to = context.properties['mail.to'] ?? [];
  if (!readSettings().smtpUrl || to.length === 0) return;
  const fields = context.controls
    .filter((control) => control instanceof DataBoundControl)
    .filter(({ definition }) => definition.type !== 'lum_password')
    .flatMap(({ field }) => field ?? []);
  const filled = fields.filter(({ id }) => (parameters[id] ?? '') !== '');
  const sender = filled.find(({ type }) => type.control === 'lum_inputEmail');
  const leaves = leavesOf(filled, parameters as Fields).filter(({ value }) => value !== '');
  const lines = leaves.map((leaf) => {
    const label = leaf.label((key) => context.localize(key));
    return `${label}:\n${textOfValue(leaf.field, leaf.value)}\n`;
  });
  const mail = {
    to,
    replyTo: sender && String(parameters[sender.id]),
    subject: context.localize('STR_MAIL_SUBJECT').replace('{0}', () => context.request.instance.name),
    text: lines.join('\n'),
  };
  await queueMail(db, mail);
}
