import type { ReactNode } from 'react';
import { Field, Form, Select, Submit, type FormAction } from '@/components/ui/form';
import type { Catalog } from '@/lib/definitions';
import { translate } from './translate';

export async function ContentIndex({
  screens,
}: {
  screens: Record<'id' | 'name' | 'href' | 'channel' | 'service', string>[];
}): Promise<ReactNode> {
  const t = await translate();
  if (screens.length === 0) {
    return (
      <p className="lum-empty">
        {t('You are signed in, and have no content to edit. An administrator can give you access.')}{' '}
        <a href="/" className="font-medium text-accent underline underline-offset-4">
          {t('Go to the site')}
        </a>
      </p>
    );
  }
  return (
    <section aria-labelledby="content" className="grid grid-cols-1 gap-3 sm:grid-cols-2 md:grid-cols-3">
      <h2 id="content" className="col-span-full font-semibold">
        {t('Content')}
      </h2>
      {screens.map(({ id, name, href, channel, service }) => (
        <a key={id} href={href} className="rounded-xl border border-line bg-surface px-4 py-3 hover:border-accent">
          <span className="block truncate font-medium">{name}</span>
          <span className="block truncate text-sm text-muted">
            {service} · {channel}
          </span>
        </a>
      ))}
    </section>
  );
}

interface Props {
  websites: { rootChannelId: string; name: string }[];
  services: { id: string; name: string }[];
  reports: Catalog['reports'];
  addSection: FormAction;
}

export async function ServiceManager({ websites, services, reports, addSection }: Props): Promise<ReactNode> {
  const t = await translate();
  return (
    <section aria-labelledby="sections" className="rounded-xl border border-line bg-surface">
      <div className="p-5">
        <h2 id="sections" className="font-semibold">
          {t('Add a section')}
        </h2>
        <p className="mt-1 mb-5 text-muted">
          {t('Puts a service on the website, with its pages and its place in the menu.')}
        </p>
        <Form action={addSection}>
          {websites.length > 1 ? (
            <Select
              name="parentId"
              label={t('Website')}
              options={websites.map(({ rootChannelId, name }) => [rootChannelId, name])}
            />
          ) : (
            <input type="hidden" name="parentId" value={websites[0]?.rootChannelId} />
          )}
          <Select
            name="serviceId"
            label={t('Service')}
            options={services.map(({ id, name }) => [id, `${name} (${id})`])}
          />
          <Field
            name="name"
            label={t('Name of the section')}
            autoComplete="off"
            beside={<Submit>{t('Add section')}</Submit>}
          />
        </Form>
      </div>
      {reports.map(({ folder, id, problems }) => {
        const isBroken = problems.some(({ severity }) => severity === 'error');
        return (
          <details key={folder} open={isBroken} className="border-t border-line px-5 py-3 text-sm wrap-anywhere">
            <summary className={`cursor-pointer font-medium ${isBroken ? 'text-danger' : ''}`}>
              {id ?? folder}{' '}
              {isBroken
                ? id
                  ? t('is broken; its last good version is in use')
                  : t('is broken')
                : t('has parts that do not run')}
            </summary>
            <ul className="mt-2 grid gap-1 font-mono text-muted">
              {problems.map(({ message }) => (
                <li key={message}>{message}</li>
              ))}
            </ul>
          </details>
        );
      })}
    </section>
  );
}
