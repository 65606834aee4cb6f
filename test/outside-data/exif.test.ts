import { readFileSync } from 'node:fs';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { usePortal } from '../support/fixtures';
import { describeOnOutsideData, OUTSIDE_DATA } from '../support/outside-data';

describeOnOutsideData('one photograph, stored in three orientations', () => {
  const portal = usePortal({ PORTICO_IMAGE_FORMAT: 'avif' });

  test('gives the same upright AVIF each time', async () => {
    const pictures = [];
    for (const orientation of [3, 6, 7]) {
      const name = `Landscape_${orientation}.jpg`;
      const file = await portal.upload(name, readFileSync(`${OUTSIDE_DATA}/exif/${name}`), { publish: true });
      expect([file.width, file.height]).toEqual([1800, 1200]);
      const { bytes, headers } = await portal.download(`${file.url}?w=960`);
      const { width, height, exif, compression } = await sharp(bytes).metadata();
      expect([headers['content-type'], compression, width, height, exif]).toEqual([
        'image/avif',
        'av1',
        960,
        640,
        undefined,
      ]);
      pictures.push(await sharp(bytes).resize(48).greyscale().raw().toBuffer());
    }
    const difference = (a, b) => a.reduce((sum, value, index) => sum + Math.abs(value - b[index]), 0) / a.length;
    // They differ in the digit that is painted on them. Turned round, one differs from itself far more.
    const turned = difference(pictures[0], pictures[0].toReversed());
    for (const picture of pictures.slice(1)) expect(difference(pictures[0], picture)).toBeLessThan(turned / 10);
  });
});
