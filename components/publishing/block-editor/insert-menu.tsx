import {
  type CSSProperties,
  type KeyboardEvent,
  type ReactNode,
  useEffect,
  useId,
  useLayoutEffect,
  useRef,
  useState,
} from 'react';
import { useTranslate } from '@/components/ui/language';
import { BlockIcon } from './block-icon';
import type { Canvas } from './canvas/canvas';
import type { EditorState } from './model/editor-store';
import { matchingOffers, type Offer, offersOf } from './offers';

const WIDTH = 340;
const HEIGHT = 380;
const MARGIN = 8;
/** Of the line that the menu was opened in. */
const LINE_HEIGHT = 28;

type Menu = NonNullable<EditorState['menu']>;

/** Below its point or, where there is more room, above the line. */
function positionOf({ x, y }: Menu, { clientWidth, clientHeight }: HTMLElement): CSSProperties {
  const left = Math.max(MARGIN, Math.min(x, clientWidth - WIDTH - MARGIN));
  const top = Math.max(0, Math.min(y, clientHeight)) + MARGIN;
  const below = clientHeight - top - MARGIN;
  const above = top - LINE_HEIGHT - 3 * MARGIN;
  if (below >= Math.min(above, HEIGHT * 0.7)) return { left, top, width: WIDTH, maxHeight: Math.min(HEIGHT, below) };
  return { left, bottom: clientHeight - above - MARGIN, width: WIDTH, maxHeight: Math.min(HEIGHT, above) };
}

export function InsertMenu({ canvas, menu }: { canvas: Canvas; menu: Menu }): ReactNode {
  const t = useTranslate();
  const listId = useId();
  const input = useRef<HTMLInputElement>(null);
  const [query, setQuery] = useState('');
  const [index, setIndex] = useState(0);
  const offers = matchingOffers(offersOf(canvas, t), query);
  // At once, so that the key after the slash arrives here.
  useLayoutEffect(() => input.current?.focus({ preventScroll: true }), []);
  useEffect(() => {
    document.getElementById(`${listId}-${index}`)?.scrollIntoView({ block: 'nearest' });
  }, [listId, index]);

  const close = (): void => canvas.store.set({ menu: undefined });
  function choose(offer: Offer): void {
    close();
    offer.add(menu.target);
  }
  /** The slash may have been meant as text. */
  function giveUp(typed = query): void {
    close();
    canvas.resume();
    const editor = menu.isTyped ? canvas.typing.rich?.editor : undefined;
    editor?.view.dispatch(editor.state.tr.insertText(`/${typed}`));
  }
  function onKey(event: KeyboardEvent): void {
    const step = ({ ArrowDown: 1, ArrowUp: -1 } as const)[event.key];
    const offer = offers[index];
    if (event.nativeEvent.isComposing) return;
    if (step) setIndex((index + step + offers.length) % (offers.length || 1));
    else if (event.key === 'Enter' && offer) choose(offer);
    else if (event.key === 'Enter' || event.key === 'Escape') giveUp();
    else if (event.key === ' ' && menu.isTyped && (!offer || !query)) giveUp(`${query} `);
    else if (event.key === 'Backspace' && !query) {
      close();
      canvas.resume();
    } else return;
    event.preventDefault();
  }

  return (
    <div className="lum-insert-menu" style={positionOf(menu, canvas.page.documentElement)}>
      <input
        ref={input}
        role="combobox"
        aria-label={t('Add a block')}
        aria-expanded={offers.length > 0}
        aria-controls={listId}
        aria-activedescendant={offers[index] && `${listId}-${index}`}
        placeholder={t('Find a block…')}
        autoCapitalize="none"
        value={query}
        onChange={({ target }) => {
          setQuery(target.value);
          setIndex(0);
        }}
        onKeyDown={onKey}
        onBlur={close}
      />
      <div
        id={listId}
        role="listbox"
        tabIndex={-1}
        aria-label={t('Blocks')}
        hidden={offers.length === 0}
        onMouseDown={(event) => event.preventDefault()}
      >
        {offers.map((offer, position) => (
          <button
            key={offer.id}
            id={`${listId}-${position}`}
            type="button"
            role="option"
            tabIndex={-1}
            aria-selected={position === index}
            onMouseMove={() => setIndex(position)}
            onClick={() => choose(offer)}
          >
            <BlockIcon name={offer.icon} />
            <span>
              {offer.name} <small>{offer.description}</small>
            </span>
          </button>
        ))}
      </div>
      {offers.length === 0 && <p className="studio-loading">{t('No block has this name.')}</p>}
    </div>
  );
}
