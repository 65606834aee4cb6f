export { FileTree } from './file-tree';
export { decodeSource, takeSnapshot, type Snapshot } from './snapshot';
