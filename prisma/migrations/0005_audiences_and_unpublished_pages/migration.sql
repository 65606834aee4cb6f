ALTER TABLE "Page" ADD COLUMN "isPublished" BOOLEAN NOT NULL DEFAULT true;

-- The journal of the last import holds whole pages, which its undoing compares and writes back.
UPDATE "LastImport"
SET "journal" = regexp_replace("journal"::text, '"isTemplate": (true|false)', '"isPublished": true, \&', 'g')::jsonb;

-- An item's audience becomes that of each of its versions.
ALTER TABLE "Audience" DROP CONSTRAINT "Audience_pkey", DROP CONSTRAINT "Audience_contentId_fkey",
    ADD COLUMN "locale" TEXT, ADD COLUMN "version" INTEGER;

INSERT INTO "Audience" ("contentId", "principalIds", "locale", "version")
SELECT a."contentId", a."principalIds", v."locale", v."version" FROM "Audience" a JOIN "ContentVersion" v USING ("contentId");

DELETE FROM "Audience" WHERE "version" IS NULL;

ALTER TABLE "Audience" ADD CONSTRAINT "Audience_pkey" PRIMARY KEY ("contentId", "locale", "version");

ALTER TABLE "Audience" ADD CONSTRAINT "Audience_contentId_locale_version_fkey" FOREIGN KEY ("contentId", "locale", "version") REFERENCES "ContentVersion"("contentId", "locale", "version") ON DELETE CASCADE ON UPDATE CASCADE;

CREATE TABLE "AudienceChange" (
    "id" TEXT NOT NULL,
    "contentId" TEXT NOT NULL,
    "at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "changedBy" TEXT,
    "before" TEXT[],
    "after" TEXT[],
    "locale" TEXT,
    "version" INTEGER,
    "narrows" BOOLEAN NOT NULL,

    CONSTRAINT "AudienceChange_pkey" PRIMARY KEY ("id")
);

CREATE INDEX "AudienceChange_contentId_idx" ON "AudienceChange"("contentId");

ALTER TABLE "AudienceChange" ADD CONSTRAINT "AudienceChange_contentId_fkey" FOREIGN KEY ("contentId") REFERENCES "Content"("id") ON DELETE CASCADE ON UPDATE CASCADE;
