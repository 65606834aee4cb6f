// A program: given an image's path, it prints the image without its position, or nothing if it has none.
import { readFile } from 'node:fs/promises';
import { withoutPosition } from './without-position';

const [path = ''] = process.argv.slice(2);
process.stdout.write(withoutPosition(await readFile(path)) ?? '');
