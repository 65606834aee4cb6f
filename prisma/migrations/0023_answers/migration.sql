CREATE TYPE "AnswerState" AS ENUM ('new', 'inProgress', 'done');

CREATE TYPE "RegistrationStatus" AS ENUM ('confirmed', 'waiting', 'cancelled');

CREATE TABLE "AskedQuestions" (
    "id" TEXT NOT NULL,
    "questions" JSONB NOT NULL,

    CONSTRAINT "AskedQuestions_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "Answer" (
    "id" TEXT NOT NULL,
    "serviceInstanceId" TEXT NOT NULL,
    "receivedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "locale" TEXT NOT NULL,
    "state" "AnswerState" NOT NULL DEFAULT 'new',
    "doubt" TEXT,
    "assigneeId" TEXT,
    "registration" "RegistrationStatus",
    "personKey" TEXT,
    "cancelHashes" TEXT[] DEFAULT ARRAY[]::TEXT[],
    "questionsId" TEXT,

    CONSTRAINT "Answer_pkey" PRIMARY KEY ("id")
);

CREATE INDEX "Answer_serviceInstanceId_receivedAt_id_idx" ON "Answer"("serviceInstanceId", "receivedAt", "id");

CREATE INDEX "Answer_serviceInstanceId_registration_idx" ON "Answer"("serviceInstanceId", "registration");

CREATE INDEX "Answer_serviceInstanceId_personKey_idx" ON "Answer"("serviceInstanceId", "personKey");

CREATE INDEX "Answer_assigneeId_idx" ON "Answer"("assigneeId");

ALTER TABLE "Answer" ADD CONSTRAINT "Answer_id_fkey" FOREIGN KEY ("id") REFERENCES "Content"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "Answer" ADD CONSTRAINT "Answer_assigneeId_fkey" FOREIGN KEY ("assigneeId") REFERENCES "User"("id") ON DELETE SET NULL ON UPDATE CASCADE;

ALTER TABLE "Answer" ADD CONSTRAINT "Answer_questionsId_fkey" FOREIGN KEY ("questionsId") REFERENCES "AskedQuestions"("id") ON DELETE SET NULL ON UPDATE CASCADE;

ALTER TABLE "Webhook" ADD COLUMN "formId" TEXT;

CREATE UNIQUE INDEX "Webhook_formId_key" ON "Webhook"("formId");

ALTER TABLE "Webhook" ADD CONSTRAINT "Webhook_formId_fkey" FOREIGN KEY ("formId") REFERENCES "ServiceInstance"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "WebhookDelivery" ADD COLUMN "answerId" TEXT;

CREATE INDEX "WebhookDelivery_answerId_idx" ON "WebhookDelivery"("answerId");

ALTER TABLE "WebhookDelivery" ADD CONSTRAINT "WebhookDelivery_answerId_fkey" FOREIGN KEY ("answerId") REFERENCES "Answer"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- What contact forms have received so far goes into their inboxes.
INSERT INTO "Answer" ("id", "serviceInstanceId", "receivedAt", "locale")
SELECT DISTINCT ON (c."id") c."id", c."serviceInstanceId", c."createdAt", l."locale"
FROM "Content" c
JOIN "ServiceInstance" i ON i."id" = c."serviceInstanceId"
JOIN "ContentLocale" l ON l."contentId" = c."id"
WHERE i."serviceId" = 'lumis.service.contact' AND c."sourceId" = 'message';
