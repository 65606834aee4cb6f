-- An index of the values of items, for lists that are filtered and sorted. It knows no definitions, so a change to one
-- leaves it whole. Triggers derive it, so it is in no backup, and in a schema that Prisma does not describe
CREATE SCHEMA listing;

-- A row for each value of the latest and of the published version. The dates are those of "ContentLocale"
CREATE TABLE listing.value (
    key BIGINT NOT NULL,
    "publishStartDate" TIMESTAMPTZ(3),
    "publishEndDate" TIMESTAMPTZ(3),
    "isPublished" BOOLEAN NOT NULL,
    "isLatest" BOOLEAN NOT NULL,
    number NUMERIC NOT NULL,
    text TEXT COLLATE "und-x-icu" NOT NULL,
    "contentId" TEXT NOT NULL,
    locale TEXT NOT NULL
);

-- A count reads only the index where the table has been vacuumed
ALTER TABLE listing.value SET (autovacuum_vacuum_scale_factor = 0.02, autovacuum_vacuum_insert_scale_factor = 0.02,
    autovacuum_vacuum_cost_delay = 0);

CREATE FUNCTION listing.key(instance TEXT, source TEXT, field TEXT, kind TEXT) RETURNS BIGINT
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT hashtextextended((instance || '/' || source || '/' || field || '/' || kind) COLLATE "C", 0)
$$;

CREATE FUNCTION listing.instant(at TIMESTAMPTZ) RETURNS TEXT LANGUAGE sql STABLE AS $$
    SELECT to_char(at AT TIME ZONE 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"')
$$;

-- A day or an instant is the number that its digits make. A text is cut to 100 characters
CREATE FUNCTION listing.rows_of(field TEXT, stored JSONB) RETURNS TABLE (kind TEXT, number NUMERIC, text TEXT)
LANGUAGE sql IMMUTABLE AS $$
    SELECT kind,
        CASE WHEN kind = 'number' THEN stored::numeric
            WHEN kind = 'boolean' THEN stored::boolean::int
            WHEN kind IN ('day', 'instant') THEN translate(head, '-T:.Z', '')::numeric
            ELSE 0 END,
        CASE WHEN kind = 'text' THEN head ELSE '' END
    FROM (
        SELECT head, CASE WHEN type <> 'string' THEN type
            WHEN octet_length(head) NOT IN (10, 24) THEN 'text'
            WHEN head ~ '^[0-9]{4}-[0-9]{2}-[0-9]{2}$' THEN 'day'
            WHEN head ~ '^[0-9]{4}-[0-9]{2}-[0-9]{2}T[0-9]{2}:[0-9]{2}:[0-9]{2}[.][0-9]{3}Z$' THEN 'instant'
            ELSE 'text' END AS kind
        FROM (SELECT jsonb_typeof(stored) AS type, left(stored #>> '{}', 100) AS head OFFSET 0) typed
        WHERE jsonb_typeof(stored) IN ('string', 'number', 'boolean') OFFSET 0
    ) scalar
    UNION ALL
    SELECT 'other', 0, '' WHERE jsonb_typeof(stored) = 'object' OR stored = '[]'
    UNION ALL
    SELECT DISTINCT CASE WHEN jsonb_typeof(entry) = 'string' THEN 'entry' ELSE 'other' END, 0,
        CASE WHEN jsonb_typeof(entry) = 'string' THEN left(entry #>> '{}', 100) ELSE '' END
    FROM jsonb_array_elements(CASE WHEN jsonb_typeof(stored) = 'array' THEN stored END) entry
    WHERE jsonb_typeof(stored) = 'array'
    UNION ALL
    SELECT DISTINCT 'tag', 0, left(tag, 100) COLLATE "default"
    FROM regexp_split_to_table(lower((stored #>> '{}') COLLATE "und-x-icu"), '\s*,\s*') tag
    WHERE field = 'tags' AND jsonb_typeof(stored) = 'string'
$$;

-- An import makes the tables outgrow their statistics, and a plan that was made for small ones would read all of them
CREATE FUNCTION listing.refresh(ids TEXT[]) RETURNS void
LANGUAGE plpgsql SET enable_seqscan = off SET jit = off SET plan_cache_mode = force_generic_plan AS $$
BEGIN
    IF cardinality(ids) = 0 THEN RETURN; END IF;
    DELETE FROM listing.value WHERE "contentId" = ANY(ids);
    INSERT INTO listing.value
    SELECT listing.key(c."serviceInstanceId", c."sourceId", f.key, r.kind), c."publishStartDate", c."publishEndDate",
        v.version IS NOT DISTINCT FROM c."publishedVersion", v.version = c."latestVersion",
        r.number, r.text, c."contentId", c.locale
    FROM "ContentLocale" c,
        LATERAL (SELECT * FROM "ContentVersion" WHERE "contentId" = c."contentId" AND locale = c.locale
            AND version IN (c."latestVersion", c."publishedVersion") OFFSET 0) v,
        -- A dot marks the item's own values. Every item has the dot alone
        jsonb_each(v.fields || jsonb_build_object('.', TRUE, '.slug', v.slug,
            '.publishStartDate', listing.instant(v."publishStartDate"),
            '.publishEndDate', listing.instant(v."publishEndDate"),
            '.lastModifiedDate', listing.instant(v."savedAt"))) f,
        listing.rows_of(f.key, f.value) r
    WHERE c."contentId" = ANY(ids) AND c."deletedAt" IS NULL AND f.value <> 'null';
END
$$;

CREATE FUNCTION listing.follow_items() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    PERFORM listing.refresh(ARRAY(SELECT DISTINCT "contentId" FROM changed));
    RETURN NULL;
END
$$;

CREATE FUNCTION listing.follow_versions() RETURNS trigger LANGUAGE plpgsql SET enable_seqscan = off SET jit = off AS $$
BEGIN
    PERFORM listing.refresh(ARRAY(SELECT DISTINCT v."contentId" FROM changed v WHERE (
        SELECT v.version IN (c."latestVersion", c."publishedVersion") FROM "ContentLocale" c
        WHERE c."contentId" = v."contentId" AND c.locale = v.locale)));
    RETURN NULL;
END
$$;

CREATE TRIGGER listing_insert AFTER INSERT ON "ContentLocale" REFERENCING NEW TABLE AS changed
    EXECUTE FUNCTION listing.follow_items();
CREATE TRIGGER listing_update AFTER UPDATE ON "ContentLocale" REFERENCING NEW TABLE AS changed
    EXECUTE FUNCTION listing.follow_items();
CREATE TRIGGER listing_delete AFTER DELETE ON "ContentLocale" REFERENCING OLD TABLE AS changed
    EXECUTE FUNCTION listing.follow_items();
CREATE TRIGGER listing_insert AFTER INSERT ON "ContentVersion" REFERENCING NEW TABLE AS changed
    EXECUTE FUNCTION listing.follow_versions();
CREATE TRIGGER listing_update AFTER UPDATE ON "ContentVersion" REFERENCING NEW TABLE AS changed
    EXECUTE FUNCTION listing.follow_versions();

-- The items that there are. The indexes are quicker to build afterwards
SELECT listing.refresh(ARRAY(SELECT id FROM "Content"));

CREATE INDEX value_order ON listing.value (key, number, text, "publishStartDate", "contentId")
    INCLUDE ("isPublished", "isLatest", "publishEndDate", locale);
CREATE INDEX value_item ON listing.value ("contentId");

ANALYZE listing.value;
