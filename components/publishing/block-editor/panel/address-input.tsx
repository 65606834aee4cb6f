import { type ComponentProps, type ReactNode, useState } from 'react';
import { useTranslate } from '@/components/ui/language';
import { pastedAddress } from '@/lib/definitions/rules';
import { addressOf, useLinkSearch } from '../../editing/rich-text/use-link-search';
import { useEditing } from '../editing';

const MAX_SHOWN = 6;

interface Props extends Omit<ComponentProps<'input'>, 'onChange'> {
  value: string;
  onChange: (address: string) => void;
}

/** Takes an address, or finds a page by its title. A page of the site is stored by its id, and so may move. */
export function AddressInput({ value, onChange, ...input }: Props): ReactNode {
  const t = useTranslate();
  const { store } = useEditing();
  const [typed, setTyped] = useState<{ text: string; value: string }>();
  const typedText = typed?.value === value ? typed.text : undefined;
  const results = useLinkSearch(store.view.linksUrl, typedText ?? value);
  const linked = results.find(({ href }) => href === value);
  function type(text: string): void {
    const address = addressOf(pastedAddress(text)) ?? text.trim();
    setTyped({ text, value: address });
    onChange(address);
  }
  return (
    <>
      <input
        {...input}
        autoCapitalize="none"
        placeholder={t('A title to search for, or an address')}
        value={typedText ?? linked?.path ?? value}
        onChange={({ target }) => type(target.value)}
        onKeyDownCapture={({ key }) => {
          if (key === 'Enter' && typedText && !addressOf(value) && results[0]) onChange(results[0].href);
        }}
      />
      {linked && <p className="lum-hint">→ {linked.title}</p>}
      {typedText && !linked && (
        <ul className="lum-address-results">
          {results.slice(0, MAX_SHOWN).map(({ href, title, path, summary }) => (
            <li key={href}>
              <button type="button" onClick={() => onChange(href)}>
                {title} <small>{summary ?? path}</small>
              </button>
            </li>
          ))}
        </ul>
      )}
    </>
  );
}
