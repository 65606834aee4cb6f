export { exportCsv, listAdminScreens, renderAdminScreen } from './admin-operations';
export { readFormState, rememberFormState, type FormState } from './form-state';
export { getData } from './get-data';
export { renderInterface } from './render-interface';
export { adminHref, type InterfaceRequest, type PageRequest } from './request';
export { submitForm } from './submit-form';
export { assetUrl, themeOf, themeUrl } from './theme';
export * from './views';
export { listedItemIds } from './listed-item-ids';
