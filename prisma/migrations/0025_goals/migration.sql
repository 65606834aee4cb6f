CREATE TYPE "GoalType" AS ENUM ('form', 'download', 'page', 'event');

CREATE TABLE "Goal" (
    "id" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "channelId" TEXT NOT NULL,
    "type" "GoalType" NOT NULL,
    "targetId" TEXT NOT NULL,
    CONSTRAINT "Goal_pkey" PRIMARY KEY ("id"),
    CONSTRAINT "Goal_channelId_fkey" FOREIGN KEY ("channelId") REFERENCES "Channel"("id") ON DELETE CASCADE ON UPDATE CASCADE
);

CREATE INDEX "Goal_channelId_idx" ON "Goal"("channelId");

-- The views with which visits began, to find where a conversion came from
CREATE INDEX occurrence_arrival ON monitor.occurrence (visitor, day)
    WHERE event = 'lumis.portal.monitor.ev.pageview'
        AND (fields ? 'lum_client.origin.source' OR fields ? 'lum_client.origin.campaign.name');
