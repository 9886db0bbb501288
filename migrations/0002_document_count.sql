ALTER TABLE "glossa"."manifests" ADD COLUMN "documents" bigint DEFAULT 0 NOT NULL;--> statement-breakpoint
UPDATE glossa.manifests SET documents = stored.count
FROM (SELECT repository_id, count(*) FROM glossa.documents GROUP BY 1) stored
WHERE stored.repository_id = manifests.repository_id;
