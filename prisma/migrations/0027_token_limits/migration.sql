ALTER TABLE "ApiToken"
    ADD COLUMN "isReadOnly" BOOLEAN NOT NULL DEFAULT false,
    ADD COLUMN "channelId" TEXT,
    ADD COLUMN "expiresAt" TIMESTAMPTZ(3),
    ADD COLUMN "lastUsedAt" TIMESTAMPTZ(3),
    ADD CONSTRAINT "ApiToken_channelId_fkey" FOREIGN KEY ("channelId") REFERENCES "Channel"("id") ON DELETE CASCADE ON UPDATE CASCADE;

CREATE INDEX "ApiToken_channelId_idx" ON "ApiToken"("channelId");
