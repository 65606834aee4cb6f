import { Holder, type LayoutProps, useText } from 'portico/react';
import type { Settings } from '../settings';
import { Brand } from './brand';

const TONES = { light: 'on-light bg-surface', dark: 'on-deep' };

const BUTTON = 'h-11 shrink-0 cursor-pointer rounded-pill border border-on-deep/25 px-4 text-sm font-medium';

export function Header(props: LayoutProps<Settings>) {
  const t = useText();
  return (
    <header className={`border-b border-on-deep/10 ${TONES[props.appearance.headerTone]}`}>
      <a href="#main" className="absolute top-2 left-2 z-10 rounded-lg filled px-4 py-2 not-focus:-top-40">
        {t('STR_SKIP')}
      </a>
      <div className="frame flex items-center justify-end gap-x-5 gap-y-2 bg-inherit py-3 lg:flex-wrap lg:py-4">
        <Brand {...props} />
        <button type="button" popoverTarget="site-menu" className={`${BUTTON} lg:hidden`}>
          {t('STR_MENU')}
        </button>
        {/* A panel on phones, which needs no JavaScript, and a part of the header on wider screens. */}
        <div
          id="site-menu"
          popover="auto"
          className="left-auto h-dvh w-80 max-w-full flex-col gap-5 bg-inherit px-5 py-3 text-inherit shadow-xl backdrop:bg-black/40 open:flex lg:not-open:contents"
        >
          <button type="button" popoverTarget="site-menu" className={`${BUTTON} hidden self-end in-open:block`}>
            {t('STR_CLOSE_MENU')}
          </button>
          <Holder name="menu" className="main-menu max-lg:-mx-3" />
          <Holder name="search" className="header-search empty:hidden lg:w-36" />
          <Holder name="languages" className="language-menu w-fit empty:hidden max-lg:[&_a]:p-3" />
          <Holder name="account" className="w-fit text-sm text-deep-muted empty:hidden" />
        </div>
      </div>
    </header>
  );
}
