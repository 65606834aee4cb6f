import { Holder, type LayoutProps } from 'portico/react';
import { Site } from '../components/site';
import type { Settings } from '../settings';

/** Only the content, for a page whose blocks take the whole width. */
export default function Wide(props: LayoutProps<Settings>) {
  return (
    <Site {...props}>
      <main id="main" className="frame flex-1 pt-6 pb-20">
        <Holder name="content" className="page-body reading mt-10 flex flex-col gap-10" />
      </main>
    </Site>
  );
}
