import { expect, test } from 'vitest';
import { pastedAddress, recognizeEmbed } from './recognize-embed';

const ID = 'aqz-KE-bpKQ';
const YOUTUBE = `https://www.youtube-nocookie.com/embed/${ID}`;
const VIMEO = 'https://player.vimeo.com/video/76979871';
const OSM = 'https://www.openstreetmap.org/export/embed.html';
const GOOGLE = 'https://www.google.com/maps';

test.each([
  [`https://www.youtube.com/watch?v=${ID}&si=tracker`, `${YOUTUBE}?autoplay=1`],
  [`http://m.youtube.com/watch?feature=share&v=${ID}#t=1m30s`, `${YOUTUBE}?start=90&autoplay=1`],
  [` youtu.be/${ID}?t=42 `, `${YOUTUBE}?start=42&autoplay=1`],
  [`https://youtube.com/shorts/${ID}`, `${YOUTUBE}?autoplay=1`],
  [`https://www.youtube.com/live/${ID}?t=1h2s`, `${YOUTUBE}?start=3602&autoplay=1`],
  [
    `<iframe width="560" src="//www.youtube.com/embed/${ID}?si=x&amp;start=7" allowfullscreen></iframe>`,
    `${YOUTUBE}?start=7&autoplay=1`,
  ],
  [
    'https://www.youtube.com/playlist?list=PL123',
    'https://www.youtube-nocookie.com/embed/videoseries?list=PL123&autoplay=1',
  ],
  ['https://vimeo.com/76979871?share=copy', `${VIMEO}?dnt=1&autoplay=1`],
  ['https://vimeo.com/76979871/8272103f6e#t=1m2s', `${VIMEO}?h=8272103f6e&dnt=1&autoplay=1#t=62s`],
  ['https://vimeo.com/channels/staffpicks/76979871', `${VIMEO}?dnt=1&autoplay=1`],
  [
    `<div style="padding:56%"><iframe src='${VIMEO}?h=8272103f6e'></iframe></div>`,
    `${VIMEO}?h=8272103f6e&dnt=1&autoplay=1`,
  ],
  ['https://www.openstreetmap.org/#map=10/0/10', `${OSM}?bbox=9.47266,-0.26367,10.52734,0.26367&layer=mapnik`],
  ['https://osm.org/?mlat=0&mlon=10', `${OSM}?bbox=9.99176,-0.00412,10.00824,0.00412&layer=mapnik&marker=0,10`],
  [`${OSM}?bbox=-46.4%2C-24%2C-46.3%2C-23.9&layer=mapnik`, `${OSM}?bbox=-46.4,-24,-46.3,-23.9&layer=mapnik`],
  [`${GOOGLE}/embed?pb=!1m18!2d-46.3!3d-23.9`, `${GOOGLE}/embed?pb=!1m18!2d-46.3!3d-23.9`],
  [
    'https://www.google.com.br/maps/place/S%C3%A3o+Paulo/@-23.5,-46.6,11.5z/data=!3m1',
    `${GOOGLE}?q=São+Paulo&ll=-23.5,-46.6&z=11&output=embed`,
  ],
  ['https://maps.google.com/?q=Santos', `${GOOGLE}?q=Santos&output=embed`],
  [`${GOOGLE}/d/u/0/viewer?mid=1abc`, `${GOOGLE}/d/embed?mid=1abc`],
])('%s is framed, and so is its link', (pasted, frameUrl) => {
  const embed = recognizeEmbed(pasted);
  expect(decodeURIComponent(embed.frameUrl)).toBe(frameUrl);
  expect(recognizeEmbed(embed.pageUrl).provider).toBe(embed.provider);
  expect(recognizeEmbed(pastedAddress(pasted))).toEqual(embed);
});

test.each([
  `https://youtube.com.example.org/watch?v=${ID}`,
  `https://youtube.com@example.org/watch?v=${ID}`,
  `Watch https://youtu.be/${ID}`,
  'https://www.youtube.com/@channel',
  'https://www.youtube.com/watch?v="><script>',
  'https://vimeo.com/about',
  'https://www.google.com/search?q=Santos',
  'https://maps.app.goo.gl/abc',
  'https://www.openstreetmap.org/way/1',
  'javascript:alert(1)',
  'https://',
  '/news',
])('%s is not framed', (pasted) => {
  expect(recognizeEmbed(pasted)).toBeUndefined();
});

test('an allowed host is framed, over HTTPS only', () => {
  const isFramed = (address) => recognizeEmbed(address, ['forms.example.org', '*.example.net']) !== undefined;
  expect(['https://forms.example.org/a', 'https://a.b.example.net'].map(isFramed)).toEqual([true, true]);
  const others = ['http://forms.example.org', 'https://forms.example.org:8443', 'https://badexample.net'];
  expect(others.filter(isFramed)).toEqual([]);
});
