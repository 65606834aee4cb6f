import type { ControlDefinition, InterfaceDefinition } from './types';

const holdsQuestionnaire = ({ type, children }: ControlDefinition): boolean =>
  type === 'lum_questionnaire' || children.some(holdsQuestionnaire);

/** Such a form is made for visitors. So a block may show it without a composed page, and guests may attach files to it. */
export const isQuestionnaire = ({ controls, isAdministration }: InterfaceDefinition): boolean =>
  !isAdministration && controls.some(holdsQuestionnaire);
