-- Index pages are compact already and fit a row, so they are neither compressed nor moved out of line.
ALTER TABLE glossa.segment_pages ALTER COLUMN data SET STORAGE PLAIN;--> statement-breakpoint
ALTER TABLE glossa.segments ALTER COLUMN head SET STORAGE EXTERNAL, SET (toast_tuple_target = 8160);--> statement-breakpoint
ALTER TABLE glossa.replaced_documents SET UNLOGGED;
--> statement-breakpoint
-- Makes the planner expect a repository that it cannot see to be as large as the largest, and so look ids up one by one.
ALTER TABLE "glossa"."documents" ALTER COLUMN "repository_id" SET (n_distinct = 1);
