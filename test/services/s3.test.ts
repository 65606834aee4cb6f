import { describe } from 'vitest';
import { testFileContract } from '../support/file-contract';
import { useS3 } from '../support/s3-server';

process.env.PORTICO_LOG_LEVEL = 'silent';
useS3(process.env);

describe('portal files in S3', testFileContract);
