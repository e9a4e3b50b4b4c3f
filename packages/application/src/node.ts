export { manageServer, type ServerOptions } from './node/manage-server.ts';
export { runApplication } from './node/run-application.ts';
