import type { Feature } from '@/lib/base/platform';
import { describeComposer, describeRows } from './composer-operations';
import { describeBuilders, listContentTypes } from './describe-builders';
import { find } from './find';
import { getNode } from './get-node';
import { listTree } from './list-tree';
import { moveNode } from './move-node';
import { listCommands } from './navigation/commands';
import { readOutcome } from './read-outcome';
import { startWebsite } from './start-website';
import { testPageLinks } from './test-page-links';

export const studioFeature = {
  operations: {
    listTree,
    getNode,
    moveNode,
    find,
    listCommands,
    readOutcome,
    startWebsite,
    describeBuilders,
    listContentTypes,
    describeComposer,
    describeRows,
    testPageLinks,
  },
} satisfies Feature;

export { chooseWebsite } from './navigation/choose-website';
export { type Chooser, describeChooser, sectionOf } from './navigation/chooser';
export type { Command } from './navigation/commands';
export { describeSideBar, type SideBar, type SideBarEntry } from './navigation/side-bar';
export { foundWebsite, STARTING_INSTANCES } from './start-website';
