import { isIP } from 'node:net';
import type { Transporter } from 'nodemailer';
import type SMTPTransport from 'nodemailer/lib/smtp-transport';
import { type Message, message } from '@/lib/base/language';
import { withoutBrackets } from '@/lib/base/routing';
import { explainConnectionFailure } from './connection-failure';
import { conflict, isPorticoError } from './errors';
import { explainFailure } from './explain-failure';
import { readSettings, type Settings } from './settings';

/** In milliseconds. Nodemailer's own would keep a person waiting for minutes. */
const TIMEOUTS = { connectionTimeout: 10_000, greetingTimeout: 30_000, socketTimeout: 120_000 };

const SMTP_PERMANENT_FAILURE = 500;
const SMTP_AUTHENTICATION_REQUIRED = 530;

export interface Mail {
  to: string[];
  replyTo?: string;
  subject: string;
  text: string;
}

type SmtpError = Error & { code?: string; command?: string; response?: string; responseCode?: number };

function domainOf({ address }: Settings): string {
  const { hostname } = new URL(address);
  return isIP(withoutBrackets(hostname)) ? 'localhost' : hostname.replace(/^www\.(?=.*\.)/, '');
}

/** The From address. It is never a recipient's or a visitor's: their domains' DMARC rules would have the mail refused. */
export function mailSender(settings = readSettings()): string {
  return settings.mailFrom ?? `noreply@${domainOf(settings)}`;
}

export async function openMailServer(): Promise<Transporter<SMTPTransport.SentMessageInfo>> {
  const settings = readSettings();
  if (!settings.smtpUrl) throw conflict(message('mail_not_set_up'));
  // Nodemailer ignores all options beside a URL, and reads them from its query.
  const url = new URL(settings.smtpUrl);
  for (const [name, value] of Object.entries({ ...TIMEOUTS, name: domainOf(settings) })) {
    if (!url.searchParams.has(name)) url.searchParams.set(name, String(value));
  }
  const { createTransport } = await import('nodemailer');
  return createTransport(url.href);
}

/** Fails unless the server takes the mail for at least one recipient. */
export async function handOverMail(mail: Mail): Promise<SMTPTransport.SentMessageInfo> {
  const server = await openMailServer();
  return server.sendMail({ ...mail, from: mailSender(), headers: { 'auto-submitted': 'auto-generated' } });
}

/** What went wrong, and then the server's own answer. */
export function explainMailFailure(error: unknown): Message {
  const { code, command, response } = error as SmtpError;
  if (!code || isPorticoError(error)) return explainFailure(error).reason;
  const answer = response ?? explainConnectionFailure(error);
  if (code === 'EAUTH') return message('mail_sign_in_refused', { answer });
  if (code === 'ETLS') return message('mail_tls_refused', { answer });
  if (command === 'MAIL FROM' && response) return message('mail_sender_refused', { answer });
  if (response) return message('mail_refused', { answer });
  if (code === 'EENVELOPE') return message('mail_has_no_recipient');
  return message('mail_server_unreachable', { reason: answer });
}

/** A 5xx about the recipient or the message. One about the sign-in or the sender passes once the settings are mended. */
export function isMailRejected(error: unknown): boolean {
  const { command, responseCode = 0 } = error as SmtpError;
  const isPermanent = responseCode >= SMTP_PERMANENT_FAILURE && responseCode !== SMTP_AUTHENTICATION_REQUIRED;
  return isPermanent && (command === 'RCPT TO' || command === 'DATA');
}
