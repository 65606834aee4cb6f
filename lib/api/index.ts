export { plainFailure, seeOther } from './browser-requests';
export { handleDownload } from './handle-download';
export { handleFileSearch, handleUpload, type UploadTarget } from './handle-file-controls';
export { handleForm, type FormTarget } from './handle-form';
export { handleGetData } from './handle-get-data';
export { handleApiRequest } from './handle-request';
export { authentication, explainRefusal, handleOpenIdStart, handleSignIn, handleSignOut } from './handle-sign-in';
export { handleDevice, handleLogin } from './handle-visitor';
