import type { FormBlueprint } from './blueprint';
import type { StringsWriter } from './write-strings';
import { element, type Lines } from './write-xml';

/** What a form does with its answers. */
export function writeAnswers(
  { registration, afterSending = {}, keepDays }: FormBlueprint,
  strings: StringsWriter,
): Lines {
  const { receipt, notices = [], webhookUrl } = afterSending;
  const receiptAttributes = receipt && {
    emailFieldId: receipt.emailFieldId,
    subject: strings.add('receipt_subject', receipt.subject),
    text: strings.add('receipt_text', receipt.text),
  };
  return element(
    'answers',
    { sourceId: 'answer', keepDays },
    registration ? element('registration', registration) : [],
    receiptAttributes ? element('receipt', receiptAttributes) : [],
    ...notices.map(({ to, when }) => element('notice', { to: to.join(' ') }, when ? element('when', when) : [])),
    webhookUrl ? element('webhook', { url: webhookUrl }) : [],
  );
}

/** What the visitor sees after sending: a child of the form's process action. */
export function writeResponse({ afterSending = {} }: FormBlueprint, strings: StringsWriter): Lines {
  if (afterSending.href) return element('response', { type: 'doui_hyperLink', href: afterSending.href });
  const message = strings.add('sent_message', afterSending.message);
  return message ? element('response', { type: 'doui_message', message }) : [];
}
