-- The visits whose source and campaign are in the totals already
CREATE TABLE monitor.arrival (
    day DATE NOT NULL,
    visitor BIGINT NOT NULL,
    origin UUID NOT NULL,
    PRIMARY KEY (day, visitor, origin)
);
