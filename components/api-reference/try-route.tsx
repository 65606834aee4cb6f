import { useSearchParams } from 'next/navigation';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import { TextArea, TextField } from '@/components/kit/fields';
import { Badge, Card } from '@/components/kit/screen';
import { useTranslate } from '@/components/ui/language';
import { Message } from '@/components/ui/message';
import { message } from '@/lib/base/language';
import { Code } from './parts';
import { addressOf, curlOf, type Values } from './requests';
import type { Route } from './use-routes';

const MAX_SHOWN_LENGTH = 100_000;

/** The token stays in memory while the screen is open, for the next route too. */
export interface TokenProps {
  token: string;
  onToken: (token: string) => void;
}

type Outcome = { status: number; text: string } | 'sending' | 'failed';

async function send(address: string, token: string): Promise<Outcome> {
  try {
    const headers: Record<string, string> = token ? { authorization: `Bearer ${token}` } : {};
    const response = await fetch(address, { headers, cache: 'no-store' });
    return { status: response.status, text: JSON.stringify(await response.json(), null, 2) };
  } catch {
    return 'failed';
  }
}

function Answer({ outcome }: { outcome?: Outcome }): ReactNode {
  const t = useTranslate();
  if (outcome === 'failed') return <Message isError>{t(message('server_unreachable'))}</Message>;
  if (typeof outcome !== 'object') return null;
  return (
    <>
      <Code label={t('Response')}>{outcome.text.slice(0, MAX_SHOWN_LENGTH)}</Code>
      {outcome.text.length > MAX_SHOWN_LENGTH && <p className="lum-hint">{t('Only its beginning is shown.')}</p>}
    </>
  );
}

/** Only a GET is sent from here, so trying changes nothing. */
export function TryRoute({ route, token, onToken }: TokenProps & { route: Route }): ReactNode {
  const t = useTranslate();
  const query = useSearchParams();
  const [values, setValues] = useState<Values>(() => Object.fromEntries(query));
  const [outcome, setOutcome] = useState<Outcome>();
  const answer = useRef<HTMLDivElement>(null);
  // Enter in a field sends too, and the answer may be a screen below that.
  useEffect(() => {
    if (outcome && outcome !== 'sending') answer.current?.scrollIntoView({ block: 'nearest' });
  }, [outcome]);
  const address = addressOf(route, values);
  const curl = <Code label="curl">{curlOf(route, location.origin + address, token !== '')}</Code>;
  if (route.method !== 'GET') {
    return (
      <Card title={t('Example')} note={t('Fill in what is in capitals or dots. Only GET routes can be tried here.')}>
        {curl}
      </Card>
    );
  }

  async function submit(): Promise<void> {
    if (outcome === 'sending') return;
    setOutcome('sending');
    setOutcome(await send(address, token));
  }
  const inputs = route.parameters
    .filter((parameter) => parameter.in !== 'header')
    .map(({ name, required, style }) => {
      const props = {
        label: name,
        required,
        value: values[name] ?? '',
        spellCheck: false,
        autoCapitalize: 'off',
        onChange: ({ target }: { target: { value: string } }) => setValues({ ...values, [name]: target.value }),
      };
      if (!style) return <TextField key={name} {...props} />;
      return (
        <div key={name} className="col-span-full">
          <TextArea {...props} hint={t('One on each line, such as {0}', `${name}[title][contains]=sea`)} />
        </div>
      );
    });
  return (
    <Card title={t('Try it')}>
      <form
        className="grid grid-cols-1 gap-4 [&_.studio-field]:max-w-none"
        onSubmit={(event) => {
          event.preventDefault();
          void submit();
        }}
      >
        <div className="grid grid-flow-dense grid-cols-1 gap-3 empty:hidden sm:grid-cols-2">{inputs}</div>
        <TextField
          label={t('Token')}
          hint={t('Without one, you ask as a guest. It is forgotten when you leave this screen.')}
          value={token}
          spellCheck={false}
          className="[-webkit-text-security:disc]"
          onChange={({ target }) => onToken(target.value.replace(/^\s*Bearer\s|[^!-~]/g, ''))}
        />
        {curl}
        <div className="studio-buttons">
          <button className="lum-button lum-primary" aria-disabled={outcome === 'sending'}>
            {token ? t('Send with the token') : t('Send as a guest')}
          </button>
          <span role="status">
            {typeof outcome === 'object' && (
              <Badge tone={outcome.status < 400 ? 'good' : 'bad'}>{t('Status {0}', String(outcome.status))}</Badge>
            )}
          </span>
        </div>
      </form>
      <div ref={answer} className="grid scroll-mb-4 grid-cols-1 gap-2 empty:hidden">
        <Answer outcome={outcome} />
      </div>
    </Card>
  );
}
