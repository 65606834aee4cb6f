import type { Feature } from '@/lib/base/platform';
import { listUses } from './list-uses';
import { pruneUploads } from './pending-uploads';
import { searchFiles } from './search-files';
import { stageUpload } from './staged-uploads';
import { trackFileUses } from './track-file-uses';
import { createFile, createUpload, replaceFile } from './upload-operations';

export const mediaFeature = {
  operations: { createFile, replaceFile, createUpload, searchFiles, listUses, stageUpload },
  subscribers: [trackFileUses],
  jobs: [{ operation: pruneUploads, schedule: '47 * * * *' }],
} satisfies Feature;

export { attachmentLimitsOf, findAttachments, receiveAttachment, releaseOldestAttachments } from './attachments';
export { hasAllowedName, hasAllowedType } from './detect-type';
export { findReadableFiles, isWithdrawn } from './file-access';
export { describeFiles, fileInfoSchema, infoOf, type FileInfo } from './file-info';
export { IMAGE_EXTENSIONS, limitsOf, type FileLimits } from './file-limits';
export { textOfFile } from './file-text';
export { findExactFiles, findFiles, type FoundFile } from './find-files';
export { ensureIcon, type IconShape } from './icons';
export { imageEnricher } from './image-enricher';
export { filesOfRows } from './item-files';
export { addToLibrary, fieldsOfFile, librariesFor, type Library } from './library';
export { idsLeadingTo } from './library-history';
export { usesOf } from './list-uses';
export { openDownload, openForPages, type Download } from './open-download';
export { discardFile, fileIdsUsedBy, releaseFiles } from './pending-uploads';
export { receiveFile } from './receive-file';
export { originalOf } from './renditions';
export { searchFiles };
export { withStagedUpload } from './staged-uploads';
export { uploadInput } from './upload-input';
export { announceUpload } from './upload-operations';
export { renewUses } from './renew-uses';
