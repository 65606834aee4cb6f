export { plainFailure, seeOther } from './browser-requests';
export { handleForm, type FormTarget } from './handle-form';
export { handleGetData } from './handle-get-data';
export { handleApiRequest } from './handle-request';
export { authentication, explainRefusal, handleOpenIdStart, handleSignIn, handleSignOut } from './handle-sign-in';
export { handleDevice, handleLogin } from './handle-visitor';
