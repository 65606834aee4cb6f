import type { Operation } from '@/lib/platform';
import { listUses } from './list-uses';
import { searchFiles } from './search-files';
import { createFile, createUpload, replaceFile } from './upload-operations';

/** Those that REST serves. */
export const mediaOperations: Operation[] = [createFile, replaceFile, createUpload, searchFiles, listUses];

export { hasAllowedName, hasAllowedType } from './detect-type';
export { findReadableFiles } from './file-access';
export { describeFiles, fileInfoSchema, infoOf, type FileInfo } from './file-info';
export { IMAGE_EXTENSIONS, limitsOf, type FileLimits } from './file-limits';
export { textOfFile } from './file-text';
export { findFiles, type FoundFile } from './find-files';
export { filesOfRows, imageEnricher } from './item-files';
export { addToLibrary, fieldsOfFile, librariesFor, type Library } from './library';
export { usesOf } from './list-uses';
export { openDownload, type Download } from './open-download';
export { discardFile, pruneUploads } from './pending-uploads';
export { receiveFile } from './receive-file';
export { originalOf } from './renditions';
export { searchFiles };
export { stageUpload, withStagedUpload } from './staged-uploads';
export { trackFileUses } from './track-file-uses';
export { uploadInput } from './upload-input';
export { announceUpload } from './upload-operations';
