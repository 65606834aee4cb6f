export { handleApiRequest } from './handle-request';
