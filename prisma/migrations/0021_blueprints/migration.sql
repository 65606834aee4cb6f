CREATE TABLE "Blueprint" (
    "id" TEXT NOT NULL,
    "blueprint" JSONB NOT NULL,
    "removedFields" JSONB NOT NULL DEFAULT '[]',

    CONSTRAINT "Blueprint_pkey" PRIMARY KEY ("id")
);
