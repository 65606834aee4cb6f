import { decodeSource, type Snapshot } from '@/lib/base/files';
import type { Report } from './report';

const OLD_UPLOAD_TEMPLATE = /:template\s+name\s*=\s*["'](multFileUploadSupportedVersion(?:HTML4|Flash)Content)["']/g;

/** Notes each of the upload control's templates that a style overrides for browsers that are gone. */
export function noteUnusedTemplates(files: Snapshot, report: Report): void {
  for (const [file, bytes] of files) {
    if (!/\.xslt?$/i.test(file)) continue;
    const text = decodeSource(bytes);
    for (const { 1: name, index } of text.matchAll(OLD_UPLOAD_TEMPLATE)) {
      const line = text.slice(0, index).split('\n').length;
      report.note({ file, line }, `The template ${name} has no effect, since every browser gets the HTML5 ones.`);
    }
  }
}
