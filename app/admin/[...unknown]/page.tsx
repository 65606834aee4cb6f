import type { ReactNode } from 'react';
import { message } from '@/lib/base/language';
import { PorticoError } from '@/lib/base/platform';
import { Frame } from '../frame';
import { renderRefusal } from '../open-screen';
import { requireUser } from '../require-user';

export default async function Unknown(): Promise<ReactNode> {
  await requireUser();
  return <Frame>{renderRefusal(new PorticoError(404, message('no_such_screen')))}</Frame>;
}
