CREATE TABLE "StructureChange" (
    "position" BIGSERIAL NOT NULL,
    "table" TEXT NOT NULL,
    "id" TEXT NOT NULL,
    "write" BIGINT NOT NULL DEFAULT txid_current(),

    CONSTRAINT "StructureChange_pkey" PRIMARY KEY ("position")
);

-- Its argument is the column that names the row. A restore drops the tables and leaves the function, so it may be there
CREATE OR REPLACE FUNCTION log_structure_change() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    INSERT INTO "StructureChange" ("table", id)
    SELECT DISTINCT TG_TABLE_NAME, id
    FROM unnest(ARRAY[to_jsonb(OLD) ->> TG_ARGV[0], to_jsonb(NEW) ->> TG_ARGV[0]]) id WHERE id IS NOT NULL;
    RETURN NULL;
END
$$;

CREATE TRIGGER log_change AFTER INSERT OR UPDATE OR DELETE ON "Website"
    FOR EACH ROW EXECUTE FUNCTION log_structure_change('id');
CREATE TRIGGER log_change AFTER INSERT OR UPDATE OR DELETE ON "Channel"
    FOR EACH ROW EXECUTE FUNCTION log_structure_change('id');
CREATE TRIGGER log_change AFTER INSERT OR UPDATE OR DELETE ON "Page"
    FOR EACH ROW EXECUTE FUNCTION log_structure_change('id');
CREATE TRIGGER log_change AFTER INSERT OR UPDATE OR DELETE ON "ServiceInstance"
    FOR EACH ROW EXECUTE FUNCTION log_structure_change('id');
CREATE TRIGGER log_change AFTER INSERT OR UPDATE OR DELETE ON "InterfaceInstance"
    FOR EACH ROW EXECUTE FUNCTION log_structure_change('id');
CREATE TRIGGER log_change AFTER INSERT OR UPDATE OR DELETE ON "PageLink"
    FOR EACH ROW EXECUTE FUNCTION log_structure_change('id');
CREATE TRIGGER log_change AFTER INSERT OR UPDATE OR DELETE ON "AccessList"
    FOR EACH ROW EXECUTE FUNCTION log_structure_change('targetId');
CREATE TRIGGER log_change AFTER INSERT OR UPDATE OR DELETE ON "ItemPathBasis"
    FOR EACH ROW EXECUTE FUNCTION log_structure_change('serviceInstanceId');

-- Most rows of these two tables are items'
CREATE TRIGGER log_new AFTER INSERT OR UPDATE ON "Trash"
    FOR EACH ROW WHEN (NEW.kind <> 'content') EXECUTE FUNCTION log_structure_change('id');
CREATE TRIGGER log_old AFTER UPDATE OR DELETE ON "Trash"
    FOR EACH ROW WHEN (OLD.kind <> 'content') EXECUTE FUNCTION log_structure_change('id');
CREATE TRIGGER log_new AFTER INSERT OR UPDATE ON "WebPath"
    FOR EACH ROW WHEN (NEW.type IN ('channel', 'page')) EXECUTE FUNCTION log_structure_change('resourceId');
CREATE TRIGGER log_old AFTER UPDATE OR DELETE ON "WebPath"
    FOR EACH ROW WHEN (OLD.type IN ('channel', 'page')) EXECUTE FUNCTION log_structure_change('resourceId');
