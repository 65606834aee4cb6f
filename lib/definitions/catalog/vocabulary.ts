import { FIELD_ROLES } from '@/lib/definitions/fields';

// prettier-ignore
export const OPERATORS = [
  'equal', 'notEqual', 'like', 'likeCaseSensitive', 'greaterThan', 'greaterThanOrEqual', 'lessThan', 'lessThanOrEqual',
  'in', 'isNull', 'isNotNull',
] as const;

export const NAVIGATION_TYPES = ['websiteMenu', 'sectionMenu', 'breadcrumb', 'currentPage', 'languages'] as const;

/** Where the admin lists a service's instances: as a kind of content, under "More", under another entry, or nowhere. */
export const LISTED_PLACES = ['content', 'more', 'pages', 'media', 'forms'] as const;
export const SIDE_BAR_PLACES = [
  ...LISTED_PLACES,
  'appearance',
  'menus',
  'alerts',
  'privacy',
  'snippets',
  'none',
] as const;

/** What a source of the type `search` reads. */
export const SEARCH_PARAMETERS = ['q', 'section', 'topic', 'year', 'sort'];

// prettier-ignore
export const ACTION_TYPES = [
  'generic', 'tableAddData', 'tableUpdateData', 'tableDeleteData', 'tableAddFileMultiRowData', 'sendMail',
] as const;

/** What `<buttons>` and `<messages>` of an upload control can replace, and the string that each has otherwise. */
export const UPLOAD_TEXTS = {
  buttons: {
    add: 'STR_CHOOSE_FILES',
    clear: 'STR_REMOVE_ALL',
    delete: 'STR_REMOVE',
    cancel: 'STR_CANCEL',
    retry: 'STR_RETRY',
  },
  messages: {
    drop: 'STR_DROP_FILES',
    duplicate: 'STR_FILE_DUPLICATE',
    tooLarge: 'STR_FILE_TOO_LARGE',
    wrongType: 'STR_FILE_WRONG_TYPE',
    failed: 'STR_UPLOAD_FAILED',
    cancelled: 'STR_UPLOAD_CANCELLED',
    waiting: 'STR_UPLOAD_WAITING',
    signIn: 'STR_UPLOAD_SIGN_IN',
  },
};

// prettier-ignore
export const CONTROL_TYPES = [
  'lum_form', 'lum_div', 'lum_span', 'lum_table', 'lum_tr', 'lum_td', 'lum_label', 'lum_text', 'lum_html', 'lum_link',
  'lum_controlGroup', 'lum_propertyPage', 'lum_tabs', 'lum_tab', 'lum_interfaceHeader', 'lum_interfaceHeaderButtons',
  'lum_interfaceButtons', 'lum_footer', 'lum_script',
  'lum_inputText', 'lum_inputTextArea', 'lum_inputNumber', 'lum_inputEmail', 'lum_inputHidden', 'lum_inputHtmlEditor',
  'lum_password', 'lum_checkBox', 'lum_checkBoxList', 'lum_radioButton', 'lum_dropDownList', 'lum_dateTimePicker',
  'lum_mediaPicker', 'lum_documentPicker', 'lum_selectPage', 'lum_fileUpload', 'lum_multiFileUpload',
  'lum_fieldList', 'lum_fieldGroup', 'lum_itemPicker', 'lum_blockEditor', 'lum_focalPoint', 'lum_usedIn', 'lum_searchPreview', 'lum_workflowButtons',
  'lum_list', 'lum_filters', 'lum_tabularData', 'lum_pagination', 'lum_details', 'lum_adminList', 'lum_autoLayoutFields',
  'lum_autoLayoutContentFields', 'lum_autoLayoutDetails', 'lum_autoLayoutContentList', 'lum_autoLayoutMetaDataInformation',
  'lum_button', 'lum_okButton', 'lum_cancelButton', 'lum_addButton', 'lum_editButton', 'lum_deleteButton',
  'lum_requiredValueValidator', 'lum_regularExpressionValidator', 'lum_lengthValidator', 'lum_emailValidator',
  'lum_integerDataTypeValidator', 'lum_dateCompareValidator',
  'lum_questionnaire', 'lum_step', 'lum_section', 'lum_question', 'lum_attachment',
  'lum_menu', 'lum_breadcrumb', 'lum_pageHeading', 'lum_login', 'lum_account', 'lum_searchBox', 'lum_searchResults',
] as const;

const SOURCE_USERS = 'sources controls processActions';

/** The children and the `@attributes` that each element may have. Elements that are not listed are not looked into. */
export const STRUCTURE: Record<string, string> = {
  serviceDefinition: 'service interfaces',
  douiDefinition: 'service interfaces restInterfaces',
  service:
    '@id @name @type @sideBar @icon @administratorsOnly @managersOnly description workflow sources answers urlResolver jobs',
  answers: '@sourceId @keepDays registration receipt notice webhook',
  registration: '@opensAt @closesAt @capacity @hasWaitingList @personFieldId',
  receipt: '@emailFieldId @subject @text',
  notice: '@to when',
  when: '@fieldId @operator @value',
  webhook: '@url',
  additionDefinition: '@id @serviceId field',
  jobs: 'job',
  job: '@scriptPath @name @everyMinutes @dailyAt',
  monitorDefinition: 'event',
  themeDefinition: '@id @name theme description css settings preset styles',
  settings: 'group',
  group: '@id @name field',
  preset: '@id @name description value',
  css: '@src',
  blockDefinition: '@useBaseChoices block pattern',
  pattern: '@id @name description blocks',
  block: '@id @name @icon @view @isPageHeading description start field choice',
  choice: '@id @name option',
  workflowDefinition: 'workflow',
  workflow: '@id @name @enabled description roles states',
  roles: 'role',
  role: '@id @name @permission description',
  states: 'state',
  state: '@id @name @isStart @isPublished @isArchived @isRevision description transitions',
  transitions: 'transition',
  transition: '@id @name description finalState permissions',
  interfaces: 'interface',
  restInterfaces: 'restInterface',
  restInterface: `@id @name @type permissions ${SOURCE_USERS}`,
  interface: `@id @name @type title description isRuntimeOnly isAdministration isDetails isList isRestEnabled
    inContextEditSupported renderAs permissions styles ${SOURCE_USERS}`,
  styles: 'style',
  style: '@id @name @path @isDefault @serviceId @interfaceId description',
  sources: 'source',
  source: `@id @type @className @scriptPath @readData table view connectionId dataProviderClassName dataProviderScriptPath
    bigData postLoadProcessors fields relations metaData filters orderBy maxRows`,
  fields: '@inherit field',
  field: `@id @name @dataType @direction @columnName @display @readOnly @required @minLength @maxLength @minimumValue
    @maximumValue @maxSize @pattern @defaultValue @doOptionLookup @lookupRelationId @lookupFieldId @doLookup @isParentId
    @isSearchable @isSortable @scriptPath @className @foreignServiceId @foreignSourceId @hint @control @showName
    ${FIELD_ROLES.map((role) => `@${role}`).join(' ')} options bigData alias field`,
  alias: '@name @prefix',
  relations: 'relation',
  relation: '@id @foreignSourceId @foreignServiceId @foreignSourceJoinType @cascadeOnDelete relationField',
  metaData: `workflow versioning multiLanguage publishStartDate publishEndDate highlight highlightEndDate
    publishToServiceInstances publishToPrincipals lock seo tag pageTree primaryContent urgent association categorization comments`,
  filters: '@concatenationType @inherit filter filters',
  filter: `@id @name @fieldId @operator @value @defaultValue @requestParameterName @hidden @required @showItems
    @showAll @doLookup`,
  orderBy: 'field',
  processActions: 'processAction',
  processAction:
    '@id @type @actionType @className @scriptPath @writesTo @maxPerAddress @maxWithoutProof sourceId multiFileUploadControlId response',
};

export const STYLE_EXTENSION = /\.(xslt?|js|[jt]sx)$/i;

/** Whether a file of a theme is a style. */
export const isThemeStyle = (path: string): boolean => /^def\//i.test(path) && STYLE_EXTENSION.test(path);
