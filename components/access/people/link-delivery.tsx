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
  /** It was sent from the screen of the user's channel. */
  isLocal?: boolean;
}

/** Follows the mail with a link until the mail server has taken it. If it refuses, the link is shown. */
function LinkDelivery({ user: { id, name }, mailedTo, isLocal, onClose }: Props): ReactNode {
  const t = useTranslate();
  // A key of its own, so that it never shows how an earlier link fared.
  const [openedAt] = useState(Date.now);
  const delivery = useSWR<Output<'getLinkDelivery'>, Error>(
    ['linkDelivery', id, openedAt],
    () => call(isLocal ? 'getLocalLinkDelivery' : 'getLinkDelivery', { id }),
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

/** What became of a new link: it is on its way by mail, or is shown to be handed over. */
export function IssuedLink({
  link,
  ...props
}: Omit<Props, 'mailedTo'> & { link: Output<'sendAccountLink'> }): ReactNode {
  const t = useTranslate();
  const { url, mailedTo = '' } = link;
  if (!url) return <LinkDelivery {...props} mailedTo={mailedTo} />;
  return (
    <Secret
      onClose={props.onClose}
      title={t('Give this link to {0}', props.user.name)}
      note={t('It works once, and is shown only now.')}
      value={url}
    />
  );
}
