import { askSiblings, portal, type Topic } from '@/lib/base/platform';
import { features } from './features';

interface Commit {
  tags: Set<string>;
  hasStoredDefinitions: boolean;
}

async function catchUp(tags: Set<string>): Promise<void> {
  for (const { afterCommit } of features) await afterCommit?.(tags);
}

const commitTopic: Topic<Commit, void> = {
  name: 'commit',
  answer({ tags, hasStoredDefinitions }) {
    portal().hasUnreadDefinitions ||= hasStoredDefinitions;
    return catchUp(tags);
  },
};

/** All that a worker answers its siblings. */
export const topics: Topic[] = [commitTopic, ...features.flatMap((feature) => feature.topics ?? [])];

/** Brings every worker's memory up to date, since the writer's next request may reach any of them. */
export async function catchUpAllWorkers(tags: Set<string>): Promise<void> {
  const commit = { tags, hasStoredDefinitions: portal().hasUnreadDefinitions };
  await Promise.all([askSiblings(commitTopic, commit), catchUp(tags)]);
}
