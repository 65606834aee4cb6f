export { Archive, writeArchive, type ArchiveEntry } from './archive';
export { checkBucket, discardUnfinishedWrites, portalFiles, uploadUrlOf } from './base-folders';
export type { ByteRange } from './file-store';
export { FileTree } from './file-tree';
export { unzip, writeSnapshot } from './unzip';
export { withLocalPath } from './local-copy';
export type { PortalFile } from './portal-file';
export { saveWhole } from './save-whole';
export { decodeSource, takeSnapshot, type Snapshot } from './snapshot';
