export { handleForm, type FormTarget } from './handle-form';
export { handleGetData } from './handle-get-data';
export { handleApiRequest } from './handle-request';
