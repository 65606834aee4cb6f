import { postgresConnector } from '@/lib/features/search/connectors/postgres';
import { useDatabase } from '../support/fixtures';
import { repositoryContract } from '../support/repository-contract';

useDatabase();
repositoryContract(() => postgresConnector);
