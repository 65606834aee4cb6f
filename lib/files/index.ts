export { FileTree } from './file-tree';
