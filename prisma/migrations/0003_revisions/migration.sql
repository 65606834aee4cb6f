CREATE TABLE "LastEdit" (
    "subject" TEXT NOT NULL,
    "part" TEXT NOT NULL,
    "fingerprint" TEXT NOT NULL,
    "userId" TEXT NOT NULL,
    "at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "LastEdit_pkey" PRIMARY KEY ("subject","part")
);

ALTER TABLE "LastEdit" ADD CONSTRAINT "LastEdit_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "PageDraft" ADD COLUMN "editorIds" TEXT[] DEFAULT ARRAY[]::TEXT[];

CREATE TABLE "DiscardedDraft" (
    "id" TEXT NOT NULL,
    "pageId" TEXT NOT NULL,
    "composition" JSONB NOT NULL,
    "basedOn" TEXT NOT NULL,
    "editorIds" TEXT[],
    "discardedBy" TEXT,
    "discardedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "DiscardedDraft_pkey" PRIMARY KEY ("id")
);

CREATE INDEX "DiscardedDraft_pageId_idx" ON "DiscardedDraft"("pageId");

ALTER TABLE "DiscardedDraft" ADD CONSTRAINT "DiscardedDraft_pageId_fkey" FOREIGN KEY ("pageId") REFERENCES "Page"("id") ON DELETE CASCADE ON UPDATE CASCADE;
