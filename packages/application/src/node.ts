export { manageServer, type ManageServerOptions } from './node/manage-server.ts';
export { runApplication } from './node/run-application.ts';
