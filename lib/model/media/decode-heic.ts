// A program: given the path of a HEIC file, the index of an image in it and that image's width and height, it prints the
// upright pixels as RGBA.
import { readFile } from 'node:fs/promises';
import decode from 'heic-decode';

// The decoder reports through the console, which must not get between the pixels.
console.log = console.error;

const [path = '', index, width, height] = process.argv.slice(2);
const images = await decode.all({ buffer: await readFile(path) });
// The package's types lack the dimensions.
const image = images[Number(index)] as ((typeof images)[number] & { width: number; height: number }) | undefined;
// The limit on pixels was checked against these dimensions.
if (image?.width !== Number(width) || image.height !== Number(height)) throw new Error('The image has another size.');
const { data } = await image.decode();
process.stdout.write(new Uint8Array(data.buffer));
