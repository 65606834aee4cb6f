import type { ReactNode } from 'react';
import type { Control, RenderedInterface } from '@/lib/doui';
import { Details } from './details';
import { Breadcrumb, Menu } from './navigation';
import { Notice, PageHeading } from './page-heading';
import { Pagination } from './pagination';
import { TabularData } from './tabular-data';

/** The default style: each control's own view. Themes style the `lum-` classes. */
export function InterfaceView({ rendered }: { rendered: RenderedInterface }): ReactNode {
  return (
    <div className="lum-interface" data-interface={rendered.interfaceId}>
      {rendered.controls.map((control) => (
        <ControlView key={control.id} control={control} />
      ))}
    </div>
  );
}

function ControlView({ control }: { control: Control }): ReactNode {
  switch (control.type) {
    case 'lum_tabularData':
      return <TabularData control={control} />;
    case 'lum_pagination':
      return <Pagination control={control} />;
    case 'lum_details':
      return <Details control={control} />;
    case 'lum_menu':
      return <Menu control={control} />;
    case 'lum_breadcrumb':
      return <Breadcrumb control={control} />;
    case 'lum_pageHeading':
      return <PageHeading control={control} />;
    case 'lum_notice':
      return <Notice control={control} />;
  }
}
