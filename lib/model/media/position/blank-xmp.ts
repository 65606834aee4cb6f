/** Such as exif:GPSLatitude, and the misspelt drone-dji:GpsLongtitude. */
const PROPERTY = String.raw`(?!xmlns:)[\w-]{1,40}:\w{0,40}(?:gps|latitude|longt?itude|altitude)\w{0,40}`;
// No match holds a NUL, so none reaches over the header of a JPEG's next segment.
const ATTRIBUTE = String.raw`\s${PROPERTY}\s{0,9}=\s{0,9}(?:"[^"<\0]{0,500}"|'[^'<\0]{0,500}')`;
const ELEMENT = String.raw`<(${PROPERTY})(?:\s[^<>\0]{0,500})?(?<!/)>[^\0]{0,2000}?</\1>`;
/** ISO 6709, as in the short video that follows a motion photo. */
const VIDEO_POSITION = String.raw`(?<=\xa9xyz[^]{4})[-+][-+.\d]{5,60}(?=/)`;
const POSITION = new RegExp([ATTRIBUTE, ELEMENT, VIDEO_POSITION].join('|'), 'gi');

/** A file may be longer than a string can be. The overlap is longer than any match. */
const WINDOW_BYTES = 2 ** 24;
const OVERLAP_BYTES = 4096;

/** Writes spaces over the properties of XMP that hold a position. Returns whether there was one. */
export function blankXmp(file: Buffer): boolean {
  let hadPosition = false;
  for (let start = 0; start < file.length; start += WINDOW_BYTES) {
    const window = file.subarray(start, start + WINDOW_BYTES + OVERLAP_BYTES);
    for (const match of window.toString('latin1').matchAll(POSITION)) {
      window.fill(' ', match.index, match.index + match[0].length);
      hadPosition = true;
    }
  }
  return hadPosition;
}
