import { Holder, type LayoutProps } from 'portico/react';
import { Site } from '../components/site';
import type { Settings } from '../settings';

/** The layout of most pages. The classes trail, page-body, reading and side-menu tell portico/base.css what is where. */
export default function Page(props: LayoutProps<Settings>) {
  return (
    <Site {...props}>
      <main id="main" className="frame flex-1 pt-6 pb-20">
        <Holder name="breadcrumb" className="trail" />
        <Holder name="heading" className="mt-8 empty:hidden" />
        <div className="page-body mt-10 flex flex-col gap-x-20 gap-y-12 lg:flex-row">
          <Holder name="content" className="reading flex min-w-0 flex-1 flex-col gap-10" />
          <Holder name="aside" className="side-menu shrink-0 empty:hidden lg:w-56" />
        </div>
      </main>
    </Site>
  );
}
