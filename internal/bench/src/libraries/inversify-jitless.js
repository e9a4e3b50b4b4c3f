import * as inversify from './inversify.js';

export const build = (graph) => inversify.build(graph, true);
