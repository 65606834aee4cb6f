CREATE TABLE "Ancestor" (
  "contentId" TEXT NOT NULL,
  "ancestorId" TEXT NOT NULL,
  "distance" INTEGER NOT NULL,
  CONSTRAINT "Ancestor_pkey" PRIMARY KEY ("contentId", "ancestorId"),
  CONSTRAINT "Ancestor_contentId_fkey" FOREIGN KEY ("contentId") REFERENCES "Content"("id") ON DELETE CASCADE ON UPDATE CASCADE
);

CREATE INDEX "Ancestor_ancestorId_distance_idx" ON "Ancestor"("ancestorId", "distance");

-- The children of a page, in order. Any service may have fields of these names, with values of any kind.
CREATE INDEX "ContentVersion_children" ON "ContentVersion" (
  (left(COALESCE(fields ->> 'parentContentId', ''), 32)),
  (CASE WHEN jsonb_typeof(fields -> 'position') = 'number' THEN (fields -> 'position')::float8 ELSE 0 END)
) WHERE version = 1 AND fields -> 'parentContentId' IS NOT NULL;

CREATE INDEX "ContentVersion_primary" ON "ContentVersion" ((fields -> 'primaryContent')) WHERE fields -> 'primaryContent' = 'true';
