ALTER TABLE "Popularity" ADD COLUMN "isSet" BOOLEAN NOT NULL DEFAULT false;

CREATE TABLE "ServiceDocument" (
    "id" TEXT NOT NULL,
    "locale" TEXT NOT NULL,
    "serviceInstanceId" TEXT NOT NULL,
    "key" TEXT NOT NULL,
    "title" TEXT NOT NULL,
    "summary" TEXT NOT NULL,
    "text" TEXT NOT NULL,
    "url" TEXT NOT NULL,
    "date" TEXT,
    "topics" TEXT[],
    "fields" JSONB NOT NULL,
    "audience" TEXT[],
    "until" TIMESTAMPTZ(3),
    "popularity" DOUBLE PRECISION,

    CONSTRAINT "ServiceDocument_pkey" PRIMARY KEY ("id","locale")
);

CREATE INDEX "ServiceDocument_serviceInstanceId_idx" ON "ServiceDocument"("serviceInstanceId");
