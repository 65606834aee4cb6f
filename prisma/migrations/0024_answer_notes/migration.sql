CREATE TABLE "AnswerNote" (
    "id" TEXT NOT NULL,
    "answerId" TEXT NOT NULL,
    "authorId" TEXT,
    "text" TEXT NOT NULL,
    "writtenAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "AnswerNote_pkey" PRIMARY KEY ("id")
);

CREATE INDEX "AnswerNote_answerId_idx" ON "AnswerNote"("answerId");

ALTER TABLE "AnswerNote" ADD CONSTRAINT "AnswerNote_answerId_fkey" FOREIGN KEY ("answerId") REFERENCES "Answer"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "AnswerNote" ADD CONSTRAINT "AnswerNote_authorId_fkey" FOREIGN KEY ("authorId") REFERENCES "User"("id") ON DELETE SET NULL ON UPDATE CASCADE;
