import { Holder, type LayoutProps } from 'portico/react';
import { Site } from '../components/site';
import type { Settings } from '../settings';

/** Three bands, for a home page that is put together in the composer. */
export default function Home(props: LayoutProps<Settings>) {
  return (
    <Site {...props}>
      <main id="main" className="flex-1">
        <div className="on-deep">
          <Holder name="hero" className="hero frame py-16 empty:hidden sm:py-24" />
        </div>
        <Holder name="content" className="frame grid gap-8 py-16" />
        <div className="bg-tint">
          <Holder name="band" className="frame py-16 empty:hidden" />
        </div>
      </main>
    </Site>
  );
}
