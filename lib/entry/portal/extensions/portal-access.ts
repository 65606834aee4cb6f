import { readSettings, type RunOperation, unrecorded } from '@/lib/base/platform';
import type { ExtensionScope, ExtensionWrites, PortalAccess } from '@/lib/features/sources';
import { localesOf } from '@/lib/model/structure';
import { asJson } from './as-json';
import { openContentAccess } from './content-access';
import { Gateway } from './gateway';
import { cancelJob, scheduleJob } from './job-operations';
import { sendExtensionMail } from './mail-operation';
import { openSearchAccess } from './search-access';
import { openViewer } from './viewer';

export function openPortalAccess(run: RunOperation, scope: ExtensionScope, writes?: ExtensionWrites): PortalAccess {
  const { structure, serviceInstanceId, locale } = scope;
  const gateway = new Gateway(run, scope, writes);
  const website = unrecorded(() => structure.websiteOf(structure.serviceInstance(serviceInstanceId).channelId));
  return {
    locales: localesOf(website),
    viewer: openViewer(gateway),
    content: openContentAccess(gateway),
    search: openSearchAccess(gateway),
    mail: {
      get isAvailable() {
        return Boolean(readSettings().smtpUrl);
      },
      send: (mail) =>
        gateway.write('mail.send', () =>
          gateway.run(sendExtensionMail, {
            ...mail,
            to: [mail.to].flat(),
            replyTo: mail.replyTo || undefined,
            serviceInstanceId,
          }),
        ),
    },
    jobs: {
      schedule: (scriptPath, options) =>
        gateway.write('jobs.schedule', () =>
          gateway.run(scheduleJob, asJson({ ...options, scriptPath, locale, serviceInstanceId })),
        ),
      cancel: (key) => gateway.write('jobs.cancel', () => gateway.run(cancelJob, { key, serviceInstanceId })),
    },
  };
}
