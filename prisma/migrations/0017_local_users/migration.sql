CREATE TABLE "LocalPrefix" (
    "channelId" TEXT NOT NULL,
    "prefix" TEXT NOT NULL,

    CONSTRAINT "LocalPrefix_pkey" PRIMARY KEY ("channelId")
);

CREATE UNIQUE INDEX "LocalPrefix_prefix_key" ON "LocalPrefix"("prefix");

ALTER TABLE "LocalPrefix" ADD CONSTRAINT "LocalPrefix_channelId_fkey" FOREIGN KEY ("channelId") REFERENCES "Channel"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "User" ADD COLUMN "channelId" TEXT;

CREATE INDEX "User_channelId_idx" ON "User"("channelId");

ALTER TABLE "User" ADD CONSTRAINT "User_channelId_fkey" FOREIGN KEY ("channelId") REFERENCES "Channel"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "AccountLink" ADD COLUMN "issuedBy" TEXT;
