-- Finds an item by one of the ids that it had in LumisXP.
CREATE INDEX "Content_formerIds_idx" ON "Content" USING gin (string_to_array(substr("importKey", 5), ','))
  WHERE starts_with("importKey", 'ids:');
