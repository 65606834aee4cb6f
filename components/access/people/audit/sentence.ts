import { describeChange } from '@/components/kit/change-labels';
import { jobNames } from '@/components/system/job-names';
import type { Translate } from '@/lib/base/language';
import { asRecord, asText, type AuditEntry, nameOf, type Reader } from './wording';

function actorOf(t: Translate, { actorId, actor, names }: AuditEntry): string {
  if (actorId) return names[actorId] ?? actor;
  return actor === 'system' ? 'Portico' : t('A visitor');
}

/** The name that it had then, with what tells it from a namesake unless it has been renamed since. */
function subjectNameOf({ entity, entityId, name, names }: AuditEntry): string | undefined {
  const fullName = names[entityId];
  if (!name) return fullName;
  // A service or a theme is stored by its id, and one of its designs by that and a path.
  if (entity === 'definition' && fullName) {
    return name.replace(`${entityId}/`, () => `${fullName} / `).replace(entityId, () => fullName);
  }
  return fullName?.endsWith(` / ${name}`) || fullName?.endsWith(` (${name})`) ? fullName : name;
}

function subjectOf(reader: Reader, entry: AuditEntry): string | undefined {
  const { t } = reader;
  const { entity, details } = entry;
  const name = subjectNameOf(entry) ?? '';
  const linkTypes: Record<string, string> = {
    home: t('a link to the home page'),
    login: t('a link to the sign-in page'),
    error: t('a link to an error page'),
  };
  // The server's folders are nothing to show on a screen.
  const fileName = name.replace(/^.*[/\\]/, '');
  const subjects: Record<string, string | undefined> = {
    accessList: t('the access to “{0}”', name),
    answer: t('an answer to “{0}”', name),
    answers: t('answers to “{0}”', name),
    cache: t('the cached pages of “{0}”', name),
    cacheSettings: t('the settings of the cache'),
    channel: t('the channel “{0}”', name),
    content: name ? t('“{0}”', name) : t('an item'),
    definition: t('the service or design “{0}”', name || entry.entityId),
    embedSettings: t('the hosts that are allowed in frames'),
    exportedFile: t('the file “{0}”', fileName),
    goal: t('the goal “{0}”', name),
    group: t('the group “{0}”', name),
    import: t('the import of “{0}”', fileName),
    itemPopularity: t('the popularity of “{0}”', name),
    job: t('the job “{0}”', jobNames(t)[name] ?? name),
    lock: name ? t('“{0}”', name) : t('an item'),
    monitorEvent: t('the event “{0}”', name),
    monitorSettings: t('the settings of analytics'),
    page: t('the page “{0}”', name),
    pageLink: linkTypes[name],
    popularity: t('the ranking of popular items'),
    popularitySettings: t('the settings of popularity'),
    previewLink: t('a preview link to “{0}”', nameOf(reader, entry, details.contentId)),
    project: t('the project “{0}”', name),
    redirect: t('the redirect from {0}', name),
    searchIndex: t('the search index'),
    serviceDocuments: t('what “{0}” adds to the search', name),
    serviceInstance: t('the service instance “{0}”', name),
    synonym: entry.action === 'imported' ? t('synonyms') : t('the synonyms “{0}”', name),
    table: t('a table of another database'),
    token: t('the token “{0}”', name),
    trashSettings: t('the settings of the trash'),
    upload: t('the file “{0}”', name),
    user: name ? t('the user {0}', name) : t('an unknown user'),
    visitor: t('what analytics held about a visitor'),
    webhook: t('the webhook to {0}', name),
    website: t('the website “{0}”', name),
  };
  return subjects[entity === 'trash' ? asText(details.kind) : entity];
}

/** By action, or by entity and action where the entity makes a difference. */
function sentencesFor(t: Translate, who: string, what: string): Record<string, string> {
  return {
    'answer.accepted': t('{0} accepted {1} that was set aside', who, what),
    'answer.assigned': t('{0} changed who handles {1}', who, what),
    'answer.cancelled': t('{0} cancelled the registration in {1}', who, what),
    'answer.marked': t('{0} changed the state of {1}', who, what),
    'answer.noted': t('{0} added a note to {1}', who, what),
    'answer.noteDeleted': t('{0} deleted a note on {1}', who, what),
    'answer.promoted': t('A place went to {0} from the waiting list', what),
    applied: t('{0} applied {1}', who, what),
    changed: t('{0} changed {1}', who, what),
    'channel.imported': t('{0} imported channels and pages', who),
    'channel.undone': t('{0} undid an import of channels and pages', who),
    'content.deleted': t('{0} moved {1} to the trash', who, what),
    'content.undone': t('{0} put {1} back as it was before an import', who, what),
    'content.hidden': t('{0} hid {1} from menus', who, what),
    'content.moved': t('{0} moved {1}', who, what),
    'content.shown': t('{0} showed {1} in menus again', who, what),
    created: t('{0} created {1}', who, what),
    dateReached: t('{0} reached a date of its schedule', what),
    deleted: t('{0} deleted {1}', who, what),
    edited: t('{0} changed {1}', who, what),
    erased: t('{0} erased {1}', who, what),
    expired: t('{0} expired {1}', who, what),
    exported: t('{0} exported {1}', who, what),
    imported: t('{0} imported {1}', who, what),
    installed: t('{0} installed {1}', who, what),
    invited: t('{0} invited {1}', who, what),
    passwordSet: t('{0} set a password for {1}', who, what),
    placed: t('{0} changed which other lists show {1}', who, what),
    published: t('{0} published {1}', who, what),
    purged: t('{0} deleted {1} for good', who, what),
    rebuilt: t('{0} rebuilt {1}', who, what),
    received: t('{0} uploaded {1}', who, what),
    resetIssued: t('{0} asked for a new password for {1}', who, what),
    restored: t('{0} restored {1} from the trash', who, what),
    restricted: t('{0} changed who may see {1}', who, what),
    retried: t('{0} retried {1}', who, what),
    reverted: t('{0} took {1} back to the original', who, what),
    revoked: t('{0} revoked {1}', who, what),
    saved: t('{0} saved {1}', who, what),
    scheduled: t('{0} scheduled {1}', who, what),
    secretRenewed: t('{0} gave {1} a new secret', who, what),
    signedIn: t('{0} signed in', who),
    signedOut: t('{0} signed out', who),
    signInFailed: t('Someone failed to sign in as {0}', what),
    tested: t('{0} tested {1}', who, what),
    trashed: t('{0} moved {1} to the trash', who, what),
    undone: t('{0} undid {1}', who, what),
    uninstalled: t('{0} uninstalled {1}', who, what),
    updated: t('{0} changed {1}', who, what),
    uploaded: t('{0} uploaded {1}', who, what),
    withdrawn: t('{0} withdrew {1} from the site', who, what),
    workflowChanged: t('{0} changed the workflow for {1}', who, what),
    written: t('{0} changed {1}', who, what),
  };
}

/** Who did what. An entry of a kind that has no sentence is still named. */
export function sentenceOf(reader: Reader, entry: AuditEntry): string {
  const { t } = reader;
  const { entity, action, details, names } = entry;
  const who = actorOf(t, entry);
  const member = asRecord(details.member);
  const memberName = names[asText(member.id)] ?? (asText(member.name) || t('(deleted)'));
  const group = entry.name ?? '';
  if (action === 'memberAdded') return t('{0} added {1} to the group “{2}”', who, memberName, group);
  if (action === 'memberRemoved') return t('{0} removed {1} from the group “{2}”', who, memberName, group);
  // A form stores what a visitor wrote as a row that is in force at once, though nobody else can read it.
  const isSubmission = entity === 'content' && action === 'published' && !entry.actorId && entry.actor === 'guest';
  if (isSubmission) return t('A visitor sent a form');

  const what = subjectOf(reader, entry);
  if (what && action === 'takenOver') return t('{0} took over the editing of {1} from {2}', who, what, memberName);
  const sentences = what ? sentencesFor(t, who, what) : {};
  if (details.isForGood && sentences.purged) return sentences.purged;
  return sentences[`${entity}.${action}`] ?? sentences[action] ?? `${who} · ${describeChange(t, entry)}`;
}
