-- CreateSchema
CREATE SCHEMA IF NOT EXISTS "public";

-- CreateEnum
CREATE TYPE "UserSource" AS ENUM ('local', 'directory', 'oidc');

-- CreateEnum
CREATE TYPE "PageLinkType" AS ENUM ('home', 'login', 'error');

-- CreateEnum
CREATE TYPE "ResourceType" AS ENUM ('channel', 'page', 'content', 'redirect');

-- CreateEnum
CREATE TYPE "TrashKind" AS ENUM ('content', 'page', 'channel', 'serviceInstance');

-- CreateEnum
CREATE TYPE "SearchIndexState" AS ENUM ('building', 'active', 'retired');

-- CreateTable
CREATE TABLE "PortalState" (
    "key" TEXT NOT NULL,
    "value" TEXT NOT NULL,

    CONSTRAINT "PortalState_pkey" PRIMARY KEY ("key")
);

-- CreateTable
CREATE TABLE "Change" (
    "position" BIGSERIAL NOT NULL,
    "at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "actorId" TEXT,
    "operation" TEXT NOT NULL,
    "entity" TEXT NOT NULL,
    "entityId" TEXT NOT NULL,
    "action" TEXT NOT NULL,
    "scopes" TEXT[],
    "isPublic" BOOLEAN NOT NULL,
    "isRoutine" BOOLEAN NOT NULL,
    "write" BIGINT NOT NULL DEFAULT txid_current(),

    CONSTRAINT "Change_pkey" PRIMARY KEY ("position")
);

-- CreateTable
CREATE TABLE "AuditEntry" (
    "id" BIGSERIAL NOT NULL,
    "at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "actorId" TEXT,
    "actor" TEXT NOT NULL,
    "operation" TEXT NOT NULL,
    "entity" TEXT NOT NULL,
    "entityId" TEXT NOT NULL,
    "name" TEXT,
    "action" TEXT NOT NULL,
    "details" JSONB NOT NULL DEFAULT '{}',

    CONSTRAINT "AuditEntry_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "User" (
    "id" TEXT NOT NULL,
    "login" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "email" TEXT,
    "source" "UserSource" NOT NULL DEFAULT 'local',
    "externalId" TEXT,
    "passwordHash" TEXT,
    "isDisabled" BOOLEAN NOT NULL DEFAULT false,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "User_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Group" (
    "id" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "channelId" TEXT,
    "externalNames" TEXT[] DEFAULT ARRAY[]::TEXT[],

    CONSTRAINT "Group_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Membership" (
    "groupId" TEXT NOT NULL,
    "memberId" TEXT NOT NULL,
    "isMapped" BOOLEAN NOT NULL DEFAULT false,

    CONSTRAINT "Membership_pkey" PRIMARY KEY ("groupId","memberId")
);

-- CreateTable
CREATE TABLE "Session" (
    "id" TEXT NOT NULL,
    "userId" TEXT NOT NULL,
    "expiresAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "Session_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "AccountLink" (
    "hash" TEXT NOT NULL,
    "userId" TEXT NOT NULL,
    "expiresAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "AccountLink_pkey" PRIMARY KEY ("hash")
);

-- CreateTable
CREATE TABLE "Throttle" (
    "key" TEXT NOT NULL,
    "count" INTEGER NOT NULL,
    "expiresAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "Throttle_pkey" PRIMARY KEY ("key")
);

-- CreateTable
CREATE TABLE "AccessList" (
    "targetId" TEXT NOT NULL,
    "inherits" BOOLEAN NOT NULL,
    "entries" JSONB NOT NULL,

    CONSTRAINT "AccessList_pkey" PRIMARY KEY ("targetId")
);

-- CreateTable
CREATE TABLE "PageLink" (
    "id" TEXT NOT NULL,
    "websiteId" TEXT NOT NULL,
    "type" "PageLinkType" NOT NULL,
    "pageId" TEXT NOT NULL,
    "channelId" TEXT,
    "status" INTEGER,
    "priority" INTEGER NOT NULL,
    "rules" JSONB NOT NULL,

    CONSTRAINT "PageLink_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "ApiToken" (
    "id" TEXT NOT NULL,
    "userId" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "hash" TEXT NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "ApiToken_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Website" (
    "id" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "rootChannelId" TEXT NOT NULL,
    "hosts" TEXT[],
    "isDefault" BOOLEAN NOT NULL DEFAULT false,
    "locales" TEXT[],
    "timeZone" TEXT NOT NULL,

    CONSTRAINT "Website_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Channel" (
    "id" TEXT NOT NULL,
    "parentId" TEXT,
    "name" TEXT NOT NULL,
    "slug" TEXT,
    "description" TEXT,
    "translations" JSONB NOT NULL DEFAULT '{}',
    "position" INTEGER NOT NULL DEFAULT 0,
    "hidden" BOOLEAN NOT NULL DEFAULT false,
    "properties" JSONB NOT NULL DEFAULT '{}',
    "theme" TEXT,
    "defaultTemplateId" TEXT,

    CONSTRAINT "Channel_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Page" (
    "id" TEXT NOT NULL,
    "channelId" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "slug" TEXT,
    "description" TEXT,
    "translations" JSONB NOT NULL DEFAULT '{}',
    "position" INTEGER NOT NULL DEFAULT 0,
    "hidden" BOOLEAN NOT NULL DEFAULT false,
    "properties" JSONB NOT NULL DEFAULT '{}',
    "isTemplate" BOOLEAN NOT NULL DEFAULT false,
    "templateId" TEXT,
    "layoutFile" TEXT,

    CONSTRAINT "Page_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "ServiceInstance" (
    "id" TEXT NOT NULL,
    "channelId" TEXT NOT NULL,
    "serviceId" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "restName" TEXT,
    "properties" JSONB NOT NULL DEFAULT '{}',
    "workflowId" TEXT,
    "workflowRoles" JSONB NOT NULL DEFAULT '[]',

    CONSTRAINT "ServiceInstance_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "InterfaceInstance" (
    "id" TEXT NOT NULL,
    "pageId" TEXT NOT NULL,
    "serviceInstanceId" TEXT NOT NULL,
    "interfaceId" TEXT NOT NULL,
    "styleId" TEXT,
    "holder" TEXT NOT NULL,
    "position" DOUBLE PRECISION NOT NULL DEFAULT 0,
    "properties" JSONB NOT NULL DEFAULT '{}',

    CONSTRAINT "InterfaceInstance_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Content" (
    "id" TEXT NOT NULL,
    "serviceInstanceId" TEXT NOT NULL,
    "sourceId" TEXT NOT NULL,
    "importKey" TEXT,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Content_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Audience" (
    "contentId" TEXT NOT NULL,
    "principalIds" TEXT[],

    CONSTRAINT "Audience_pkey" PRIMARY KEY ("contentId")
);

-- CreateTable
CREATE TABLE "ContentLocale" (
    "contentId" TEXT NOT NULL,
    "locale" TEXT NOT NULL,
    "serviceInstanceId" TEXT NOT NULL,
    "sourceId" TEXT NOT NULL,
    "latestVersion" INTEGER NOT NULL,
    "publishedVersion" INTEGER,
    "scheduledVersion" INTEGER,
    "workflowState" TEXT NOT NULL,
    "publishStartDate" TIMESTAMPTZ(3),
    "publishEndDate" TIMESTAMPTZ(3),
    "deletedAt" TIMESTAMPTZ(3),
    "deletedWith" TEXT,

    CONSTRAINT "ContentLocale_pkey" PRIMARY KEY ("contentId","locale")
);

-- CreateTable
CREATE TABLE "ContentVersion" (
    "contentId" TEXT NOT NULL,
    "locale" TEXT NOT NULL,
    "version" INTEGER NOT NULL,
    "fields" JSONB NOT NULL,
    "slug" TEXT,
    "publishStartDate" TIMESTAMPTZ(3),
    "publishEndDate" TIMESTAMPTZ(3),
    "savedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "savedBy" TEXT,
    "workflowState" TEXT NOT NULL,
    "isArchived" BOOLEAN NOT NULL,
    "transition" TEXT,
    "comment" TEXT,

    CONSTRAINT "ContentVersion_pkey" PRIMARY KEY ("contentId","locale","version")
);

-- CreateTable
CREATE TABLE "WebPath" (
    "key" TEXT NOT NULL,
    "websiteId" TEXT NOT NULL,
    "path" TEXT NOT NULL,
    "type" "ResourceType" NOT NULL,
    "resourceId" TEXT NOT NULL,
    "locale" TEXT NOT NULL,
    "isCurrent" BOOLEAN NOT NULL,
    "wanted" TEXT NOT NULL,
    "wasPublic" BOOLEAN NOT NULL,
    "target" TEXT,

    CONSTRAINT "WebPath_pkey" PRIMARY KEY ("key")
);

-- CreateTable
CREATE TABLE "ItemPathBasis" (
    "serviceInstanceId" TEXT NOT NULL,
    "basis" TEXT NOT NULL,

    CONSTRAINT "ItemPathBasis_pkey" PRIMARY KEY ("serviceInstanceId")
);

-- CreateTable
CREATE TABLE "FormState" (
    "token" TEXT NOT NULL,
    "state" JSONB NOT NULL,
    "expiresAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "FormState_pkey" PRIMARY KEY ("token")
);

-- CreateTable
CREATE TABLE "StoredFile" (
    "id" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "uploadedBy" TEXT,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "sha256" TEXT,
    "size" BIGINT NOT NULL DEFAULT 0,
    "type" TEXT NOT NULL DEFAULT 'application/octet-stream',
    "width" INTEGER,
    "height" INTEGER,
    "hasRenditions" BOOLEAN NOT NULL DEFAULT false,

    CONSTRAINT "StoredFile_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "FileUse" (
    "fileId" TEXT NOT NULL,
    "contentId" TEXT NOT NULL,
    "locale" TEXT NOT NULL,
    "version" INTEGER NOT NULL,
    "fieldId" TEXT NOT NULL,

    CONSTRAINT "FileUse_pkey" PRIMARY KEY ("fileId","contentId","locale","version","fieldId")
);

-- CreateTable
CREATE TABLE "Placement" (
    "serviceInstanceId" TEXT NOT NULL,
    "contentId" TEXT NOT NULL,

    CONSTRAINT "Placement_pkey" PRIMARY KEY ("serviceInstanceId","contentId")
);

-- CreateTable
CREATE TABLE "Trash" (
    "id" TEXT NOT NULL,
    "kind" "TrashKind" NOT NULL,
    "name" TEXT NOT NULL,
    "parentId" TEXT NOT NULL,
    "deletedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "deletedBy" TEXT,
    "paths" JSONB NOT NULL,

    CONSTRAINT "Trash_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "PreviewLink" (
    "id" TEXT NOT NULL,
    "token" TEXT NOT NULL,
    "contentId" TEXT NOT NULL,
    "locale" TEXT NOT NULL,
    "expiresAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "PreviewLink_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Autosave" (
    "userId" TEXT NOT NULL,
    "key" TEXT NOT NULL,
    "serviceInstanceId" TEXT NOT NULL,
    "interfaceId" TEXT NOT NULL,
    "sourceId" TEXT NOT NULL,
    "contentId" TEXT,
    "locale" TEXT NOT NULL,
    "values" JSONB,
    "fields" JSONB,
    "typedAt" TIMESTAMPTZ(3),
    "seenAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "Autosave_pkey" PRIMARY KEY ("userId","key")
);

-- CreateTable
CREATE TABLE "PageDraft" (
    "pageId" TEXT NOT NULL,
    "composition" JSONB NOT NULL,
    "basedOn" TEXT NOT NULL,

    CONSTRAINT "PageDraft_pkey" PRIMARY KEY ("pageId")
);

-- CreateTable
CREATE TABLE "DesignVersion" (
    "folderId" TEXT NOT NULL,
    "path" TEXT NOT NULL,
    "version" INTEGER NOT NULL,
    "text" TEXT,
    "styleId" TEXT,
    "name" TEXT,
    "interfaceId" TEXT,
    "savedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "savedBy" TEXT,

    CONSTRAINT "DesignVersion_pkey" PRIMARY KEY ("folderId","path","version")
);

-- CreateTable
CREATE TABLE "DesignTrial" (
    "id" TEXT NOT NULL,
    "userId" TEXT NOT NULL,
    "folderId" TEXT NOT NULL,
    "path" TEXT NOT NULL,
    "text" TEXT NOT NULL,
    "version" INTEGER NOT NULL,
    "placeId" TEXT,

    CONSTRAINT "DesignTrial_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "InstalledFolder" (
    "id" TEXT NOT NULL,
    "folderId" TEXT NOT NULL,
    "sha256" TEXT NOT NULL,
    "zip" BYTEA NOT NULL,

    CONSTRAINT "InstalledFolder_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Webhook" (
    "id" TEXT NOT NULL,
    "url" TEXT NOT NULL,
    "secret" TEXT NOT NULL,
    "events" TEXT[],
    "isEnabled" BOOLEAN NOT NULL DEFAULT true,

    CONSTRAINT "Webhook_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "WebhookDelivery" (
    "id" TEXT NOT NULL,
    "webhookId" TEXT NOT NULL,
    "body" TEXT NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "attempts" INTEGER NOT NULL DEFAULT 0,
    "deliveredAt" TIMESTAMPTZ(3),
    "failure" TEXT,

    CONSTRAINT "WebhookDelivery_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "MonitorEvent" (
    "id" TEXT NOT NULL,
    "name" TEXT,
    "fields" JSONB NOT NULL DEFAULT '[]',
    "isEnabled" BOOLEAN NOT NULL DEFAULT true,

    CONSTRAINT "MonitorEvent_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Project" (
    "id" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "channelId" TEXT NOT NULL,

    CONSTRAINT "Project_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "TrackedUser" (
    "trackId" TEXT NOT NULL,
    "userId" TEXT NOT NULL,

    CONSTRAINT "TrackedUser_pkey" PRIMARY KEY ("trackId")
);

-- CreateTable
CREATE TABLE "SearchIndex" (
    "id" TEXT NOT NULL,
    "connector" TEXT NOT NULL,
    "state" "SearchIndexState" NOT NULL DEFAULT 'building',
    "basis" JSONB,
    "size" INTEGER NOT NULL DEFAULT 0,
    "locales" TEXT[] DEFAULT ARRAY[]::TEXT[],
    "failure" TEXT,

    CONSTRAINT "SearchIndex_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "SearchTask" (
    "id" BIGSERIAL NOT NULL,
    "indexId" TEXT NOT NULL,
    "resourceId" TEXT NOT NULL,
    "isHiding" BOOLEAN NOT NULL DEFAULT false,
    "refusal" TEXT,

    CONSTRAINT "SearchTask_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "SearchWord" (
    "indexId" TEXT NOT NULL,
    "locale" TEXT NOT NULL,
    "initial" TEXT NOT NULL,
    "length" INTEGER NOT NULL,
    "word" TEXT NOT NULL,

    CONSTRAINT "SearchWord_pkey" PRIMARY KEY ("indexId","locale","initial","length","word")
);

-- CreateTable
CREATE TABLE "Synonym" (
    "id" TEXT NOT NULL,
    "locale" TEXT NOT NULL,
    "words" TEXT[],
    "replacements" TEXT[],

    CONSTRAINT "Synonym_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Popularity" (
    "contentId" TEXT NOT NULL,
    "value" DOUBLE PRECISION NOT NULL,

    CONSTRAINT "Popularity_pkey" PRIMARY KEY ("contentId")
);

-- CreateTable
CREATE TABLE "LastImport" (
    "id" INTEGER NOT NULL DEFAULT 1,
    "name" TEXT NOT NULL,
    "at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "position" BIGINT NOT NULL,
    "journal" JSONB NOT NULL,

    CONSTRAINT "LastImport_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "ImportedItem" (
    "contentId" TEXT NOT NULL,
    "write" BIGINT NOT NULL,
    "before" JSONB,

    CONSTRAINT "ImportedItem_pkey" PRIMARY KEY ("contentId","write")
);

-- CreateIndex
CREATE INDEX "Change_at_idx" ON "Change"("at");

-- CreateIndex
CREATE INDEX "AuditEntry_at_idx" ON "AuditEntry"("at");

-- CreateIndex
CREATE INDEX "AuditEntry_entityId_id_idx" ON "AuditEntry"("entityId", "id");

-- CreateIndex
CREATE INDEX "AuditEntry_actorId_id_idx" ON "AuditEntry"("actorId", "id");

-- CreateIndex
CREATE UNIQUE INDEX "User_login_key" ON "User"("login");

-- CreateIndex
CREATE UNIQUE INDEX "User_externalId_key" ON "User"("externalId");

-- CreateIndex
CREATE INDEX "Group_channelId_idx" ON "Group"("channelId");

-- CreateIndex
CREATE INDEX "Membership_memberId_idx" ON "Membership"("memberId");

-- CreateIndex
CREATE INDEX "Session_userId_idx" ON "Session"("userId");

-- CreateIndex
CREATE INDEX "AccountLink_userId_idx" ON "AccountLink"("userId");

-- CreateIndex
CREATE UNIQUE INDEX "ApiToken_hash_key" ON "ApiToken"("hash");

-- CreateIndex
CREATE INDEX "ApiToken_userId_idx" ON "ApiToken"("userId");

-- CreateIndex
CREATE UNIQUE INDEX "Website_rootChannelId_key" ON "Website"("rootChannelId");

-- CreateIndex
CREATE INDEX "Channel_parentId_idx" ON "Channel"("parentId");

-- CreateIndex
CREATE INDEX "Page_channelId_idx" ON "Page"("channelId");

-- CreateIndex
CREATE INDEX "Page_templateId_idx" ON "Page"("templateId");

-- CreateIndex
CREATE UNIQUE INDEX "ServiceInstance_restName_key" ON "ServiceInstance"("restName");

-- CreateIndex
CREATE INDEX "ServiceInstance_channelId_idx" ON "ServiceInstance"("channelId");

-- CreateIndex
CREATE INDEX "InterfaceInstance_pageId_idx" ON "InterfaceInstance"("pageId");

-- CreateIndex
CREATE INDEX "InterfaceInstance_serviceInstanceId_idx" ON "InterfaceInstance"("serviceInstanceId");

-- CreateIndex
CREATE UNIQUE INDEX "Content_serviceInstanceId_importKey_key" ON "Content"("serviceInstanceId", "importKey");

-- CreateIndex
CREATE INDEX "ContentLocale_serviceInstanceId_locale_publishStartDate_con_idx" ON "ContentLocale"("serviceInstanceId", "locale", "publishStartDate" DESC, "contentId" DESC);

-- CreateIndex
CREATE INDEX "ContentLocale_count" ON "ContentLocale"("serviceInstanceId", "locale", "sourceId", "deletedAt", "publishEndDate", "publishedVersion");

-- CreateIndex
CREATE INDEX "ContentLocale_serviceInstanceId_workflowState_idx" ON "ContentLocale"("serviceInstanceId", "workflowState");

-- CreateIndex
CREATE INDEX "ContentLocale_deletedWith_idx" ON "ContentLocale"("deletedWith");

-- CreateIndex
CREATE INDEX "WebPath_resourceId_locale_idx" ON "WebPath"("resourceId", "locale");

-- CreateIndex
CREATE INDEX "WebPath_type_isCurrent_idx" ON "WebPath"("type", "isCurrent");

-- CreateIndex
CREATE INDEX "FormState_expiresAt_idx" ON "FormState"("expiresAt");

-- CreateIndex
CREATE INDEX "StoredFile_uploadedBy_createdAt_idx" ON "StoredFile"("uploadedBy", "createdAt");

-- CreateIndex
CREATE INDEX "FileUse_contentId_locale_version_idx" ON "FileUse"("contentId", "locale", "version");

-- CreateIndex
CREATE INDEX "Placement_contentId_idx" ON "Placement"("contentId");

-- CreateIndex
CREATE INDEX "Trash_parentId_deletedAt_idx" ON "Trash"("parentId", "deletedAt");

-- CreateIndex
CREATE INDEX "Trash_kind_idx" ON "Trash"("kind");

-- CreateIndex
CREATE UNIQUE INDEX "PreviewLink_token_key" ON "PreviewLink"("token");

-- CreateIndex
CREATE INDEX "PreviewLink_contentId_idx" ON "PreviewLink"("contentId");

-- CreateIndex
CREATE INDEX "Autosave_contentId_idx" ON "Autosave"("contentId");

-- CreateIndex
CREATE UNIQUE INDEX "DesignTrial_userId_folderId_path_key" ON "DesignTrial"("userId", "folderId", "path");

-- CreateIndex
CREATE INDEX "WebhookDelivery_webhookId_createdAt_idx" ON "WebhookDelivery"("webhookId", "createdAt");

-- CreateIndex
CREATE UNIQUE INDEX "Project_channelId_key" ON "Project"("channelId");

-- CreateIndex
CREATE INDEX "TrackedUser_userId_idx" ON "TrackedUser"("userId");

-- CreateIndex
CREATE INDEX "SearchTask_indexId_id_idx" ON "SearchTask"("indexId", "id");

-- CreateIndex
CREATE INDEX "SearchTask_indexId_resourceId_idx" ON "SearchTask"("indexId", "resourceId");

-- CreateIndex
CREATE INDEX "SearchTask_isHiding_idx" ON "SearchTask"("isHiding");

-- AddForeignKey
ALTER TABLE "Group" ADD CONSTRAINT "Group_channelId_fkey" FOREIGN KEY ("channelId") REFERENCES "Channel"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Membership" ADD CONSTRAINT "Membership_groupId_fkey" FOREIGN KEY ("groupId") REFERENCES "Group"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Session" ADD CONSTRAINT "Session_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "AccountLink" ADD CONSTRAINT "AccountLink_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "PageLink" ADD CONSTRAINT "PageLink_websiteId_fkey" FOREIGN KEY ("websiteId") REFERENCES "Website"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "PageLink" ADD CONSTRAINT "PageLink_pageId_fkey" FOREIGN KEY ("pageId") REFERENCES "Page"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "PageLink" ADD CONSTRAINT "PageLink_channelId_fkey" FOREIGN KEY ("channelId") REFERENCES "Channel"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ApiToken" ADD CONSTRAINT "ApiToken_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Website" ADD CONSTRAINT "Website_rootChannelId_fkey" FOREIGN KEY ("rootChannelId") REFERENCES "Channel"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Channel" ADD CONSTRAINT "Channel_parentId_fkey" FOREIGN KEY ("parentId") REFERENCES "Channel"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Channel" ADD CONSTRAINT "Channel_defaultTemplateId_fkey" FOREIGN KEY ("defaultTemplateId") REFERENCES "Page"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Page" ADD CONSTRAINT "Page_channelId_fkey" FOREIGN KEY ("channelId") REFERENCES "Channel"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Page" ADD CONSTRAINT "Page_templateId_fkey" FOREIGN KEY ("templateId") REFERENCES "Page"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ServiceInstance" ADD CONSTRAINT "ServiceInstance_channelId_fkey" FOREIGN KEY ("channelId") REFERENCES "Channel"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "InterfaceInstance" ADD CONSTRAINT "InterfaceInstance_pageId_fkey" FOREIGN KEY ("pageId") REFERENCES "Page"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "InterfaceInstance" ADD CONSTRAINT "InterfaceInstance_serviceInstanceId_fkey" FOREIGN KEY ("serviceInstanceId") REFERENCES "ServiceInstance"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Content" ADD CONSTRAINT "Content_serviceInstanceId_fkey" FOREIGN KEY ("serviceInstanceId") REFERENCES "ServiceInstance"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Audience" ADD CONSTRAINT "Audience_contentId_fkey" FOREIGN KEY ("contentId") REFERENCES "Content"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ContentLocale" ADD CONSTRAINT "ContentLocale_contentId_fkey" FOREIGN KEY ("contentId") REFERENCES "Content"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ContentVersion" ADD CONSTRAINT "ContentVersion_contentId_locale_fkey" FOREIGN KEY ("contentId", "locale") REFERENCES "ContentLocale"("contentId", "locale") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "FileUse" ADD CONSTRAINT "FileUse_contentId_locale_version_fkey" FOREIGN KEY ("contentId", "locale", "version") REFERENCES "ContentVersion"("contentId", "locale", "version") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Placement" ADD CONSTRAINT "Placement_serviceInstanceId_fkey" FOREIGN KEY ("serviceInstanceId") REFERENCES "ServiceInstance"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Placement" ADD CONSTRAINT "Placement_contentId_fkey" FOREIGN KEY ("contentId") REFERENCES "Content"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "PreviewLink" ADD CONSTRAINT "PreviewLink_contentId_fkey" FOREIGN KEY ("contentId") REFERENCES "Content"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Autosave" ADD CONSTRAINT "Autosave_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Autosave" ADD CONSTRAINT "Autosave_serviceInstanceId_fkey" FOREIGN KEY ("serviceInstanceId") REFERENCES "ServiceInstance"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Autosave" ADD CONSTRAINT "Autosave_contentId_fkey" FOREIGN KEY ("contentId") REFERENCES "Content"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "PageDraft" ADD CONSTRAINT "PageDraft_pageId_fkey" FOREIGN KEY ("pageId") REFERENCES "Page"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "DesignTrial" ADD CONSTRAINT "DesignTrial_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "WebhookDelivery" ADD CONSTRAINT "WebhookDelivery_webhookId_fkey" FOREIGN KEY ("webhookId") REFERENCES "Webhook"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Project" ADD CONSTRAINT "Project_channelId_fkey" FOREIGN KEY ("channelId") REFERENCES "Channel"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "TrackedUser" ADD CONSTRAINT "TrackedUser_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "SearchTask" ADD CONSTRAINT "SearchTask_indexId_fkey" FOREIGN KEY ("indexId") REFERENCES "SearchIndex"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "SearchWord" ADD CONSTRAINT "SearchWord_indexId_fkey" FOREIGN KEY ("indexId") REFERENCES "SearchIndex"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Popularity" ADD CONSTRAINT "Popularity_contentId_fkey" FOREIGN KEY ("contentId") REFERENCES "Content"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- The root of the channel tree, with the id that LumisXP gives it
INSERT INTO "Channel" ("id", "name") VALUES ('00000000F00000000000000000000001', 'Portal');

-- The built-in groups
INSERT INTO "Group" ("id", "name") VALUES
    ('00000000C00000000000000000000001', 'Administrators'),
    ('00000000C00000000000000000000002', 'Registered users'),
    ('00000000C00000000000000000000003', 'All users'),
    ('00000000C00000000000000000000004', 'Designers');

-- Everything is public until an access list says otherwise
INSERT INTO "AccessList" ("targetId", "inherits", "entries") VALUES
    ('00000000F00000000000000000000001', false, '[{"principalId": "00000000C00000000000000000000003", "allow": ["VIEW"], "deny": []}]');

-- What monitoring stores. It has a schema of its own, because Prisma cannot describe partitions
CREATE SCHEMA monitor;

CREATE TABLE monitor.occurrence (
    event TEXT COLLATE "C" NOT NULL,
    at TIMESTAMPTZ(3) NOT NULL,
    id UUID NOT NULL,
    day DATE NOT NULL,
    scopes TEXT[] NOT NULL,
    visitor BIGINT,
    fields JSONB NOT NULL,
    PRIMARY KEY (event, at, id)
) PARTITION BY RANGE (at);

-- A scope is a channel with all below it
CREATE TABLE monitor.total (
    scope TEXT COLLATE "C" NOT NULL,
    event TEXT COLLATE "C" NOT NULL,
    dimension TEXT COLLATE "C" NOT NULL,
    day DATE NOT NULL,
    value TEXT COLLATE "C" NOT NULL,
    count BIGINT NOT NULL,
    PRIMARY KEY (scope, event, dimension, day, value)
) WITH (fillfactor = 80);

CREATE TABLE monitor.visitor (
    scope TEXT COLLATE "C" NOT NULL,
    day DATE NOT NULL,
    visitor BIGINT NOT NULL,
    PRIMARY KEY (scope, day, visitor)
);

-- The embedded search connector makes the tables of each index here
CREATE SCHEMA search;
