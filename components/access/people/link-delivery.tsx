'use client';

import { type ReactNode, useState } from 'react';
import useSWR from 'swr';
import { call, type Output } from '@/components/kit/calls';
import { type DialogProps, Popup, Secret } from '@/components/kit/dialogs';
import { Loaded } from '@/components/kit/screen';
import { useTranslate } from '@/components/ui/language';

const POLL_MS = 500;

interface Props extends DialogProps {
  user: { id: string; name: string };
  mailedTo: string;
}

/** Follows the mail with a link until the mail server has taken it. If it refuses, the link is shown. */
export function LinkDelivery({ user: { id, name }, mailedTo, onClose }: Props): ReactNode {
  const t = useTranslate();
  // A key of its own, so that it never shows how an earlier link fared.
  const [openedAt] = useState(Date.now);
  const delivery = useSWR<Output<'getLinkDelivery'>, Error>(
    ['linkDelivery', id, openedAt],
    () => call('getLinkDelivery', { id }),
    { refreshInterval: (latest) => (!latest || latest.state === 'sending' ? POLL_MS : 0), dedupingInterval: 0 },
  );
  const { failureReason, url } = delivery.data ?? {};
  if (failureReason && url) {
    const advice = t('Give this link to {0} in another way. It works once.', name);
    return (
      <Secret
        title={t('The link could not be mailed')}
        note={`${advice} ${t(failureReason)}`}
        value={url}
        onClose={onClose}
      />
    );
  }
  return (
    <Popup title={t('A link for {0}', name)} onClose={onClose}>
      <Loaded from={delivery}>
        {({ state }) => (
          <p role="status" className="text-sm text-muted wrap-anywhere">
            {state === 'done'
              ? t('The link was mailed to {0}.', mailedTo)
              : t('The link is being mailed to {0}. If that fails, System → Mail says why.', mailedTo)}
          </p>
        )}
      </Loaded>
      <div className="studio-buttons">
        <button className="lum-button lum-primary" onClick={onClose}>
          {t('Done')}
        </button>
      </div>
    </Popup>
  );
}
