export { readBackupManifest, restoreBackup } from './backup/restore-backup';
export { writeBackup } from './backup/write-backup';
export { connectPortal, openPortal, upgradePortal } from './open-portal';
export { shareAsyncContext } from './share-async-context';
export { Shutdown } from './shutdown';
export { prepareAdministrator, startServer, type ServerOptions } from './start-server';
export { runWorker } from './workers/run-worker';
