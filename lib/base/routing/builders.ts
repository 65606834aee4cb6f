/** The list of content types. Followed by an id, it is that type's editor. */
export const TYPES_PATH = '/admin/types';

/** The list of forms. Followed by a built form's id, it is that form's editor. */
export const FORMS_PATH = '/admin/forms';
