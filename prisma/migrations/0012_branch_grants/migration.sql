ALTER TABLE "ServiceInstance" ADD COLUMN "branchGrants" JSONB NOT NULL DEFAULT '[]';
