import { readFileSync } from 'node:fs';
import { afterAll, expect, test } from 'vitest';
import { removeTemporaryFolders, ROOT, temporaryFolder, writeFiles } from '../support/processes';
import { fromCondaForge, runProgram } from '../support/tools';

afterAll(removeTemporaryFolders);

test('Compose gives Portico the settings in .env, but not those that would cut it off from its containers', async () => {
  const cwd = writeFiles(temporaryFolder(), {
    'compose.yaml': readFileSync(`${ROOT}compose.yaml`),
    '.env':
      'POSTGRES_PASSWORD=abc\nSMTP_URL=smtp://mail.example.org\nPORTICO_BASE_URL=https://example.org\nHOST=127.0.0.1\n',
  });
  const compose = `${await fromCondaForge('docker-compose')}/docker-compose`;
  const { services } = JSON.parse(await runProgram([compose, 'config', '--format', 'json'], { cwd }));
  expect(services.portico.environment).toMatchObject({
    SMTP_URL: 'smtp://mail.example.org',
    PORTICO_BASE_URL: 'https://example.org',
    HOST: '0.0.0.0',
    DATABASE_URL: 'postgresql://portico:abc@postgres/portico',
  });
});
