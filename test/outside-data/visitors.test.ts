import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { deviceTypeOf } from '@/lib/features/monitor/infer-client';
import { FIREFOX, occurrencesOf, PAGE_VIEW, sendBeacon } from '../support/beacons';
import { usePortal } from '../support/fixtures';
import { describeOnOutsideData, OUTSIDE_DATA } from '../support/outside-data';

describeOnOutsideData('the user agents of Matomo’s device detector', () => {
  test('at least 90% of the bots, and at most 2% of the others, are called bots', () => {
    const lines = readFileSync(join(OUTSIDE_DATA, 'user-agents/user-agents.tsv'), 'utf8').split('\n').slice(1);
    const rows = lines.filter(Boolean).map((line) => line.split('\t'));
    const shareOf = (isBot) => {
      const own = rows.filter(([, label]) => (label === 'bot') === isBot);
      return own.filter(([userAgent]) => deviceTypeOf(userAgent) === 'bot').length / own.length;
    };
    console.info(`Called bots: ${shareOf(true)} of the bots, ${shareOf(false)} of the others`);
    expect(shareOf(true)).toBeGreaterThanOrEqual(0.9);
    expect(shareOf(false)).toBeLessThanOrEqual(0.02);
  });
});

describeOnOutsideData('MaxMind’s test database', () => {
  const portal = usePortal({ PORTICO_GEOIP_FILE: join(OUTSIDE_DATA, 'geo/GeoLite2-City-Test.mmdb') });

  test('an address is placed before it is shortened, and counts for its country', async () => {
    for (const ip of ['not an address', '192.0.2.1', '81.2.69.142']) {
      await sendBeacon(portal, PAGE_VIEW, { lum_client: { ip, userAgent: { string: FIREFOX } } });
    }
    const placed = (await occurrencesOf(portal, PAGE_VIEW))
      .map(({ lum_client: client }) => client)
      .filter((client) => client.geoLocation);
    expect(placed).toMatchObject([
      { ip: '81.2.69.0', geoLocation: { countryCode: 'GB', city: 'London', latitude: 51.5142 } },
    ]);
    expect((await portal.api('GET', '/monitor/reports/top?dimension=countries')).items).toMatchObject([
      { value: 'GB', count: 1 },
    ]);
  });
});
