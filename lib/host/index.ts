export { openPortal } from './open-portal';
export { Shutdown } from './shutdown';
export { startServer, type ServerOptions } from './start-server';
