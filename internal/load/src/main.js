// Puts each adapter under load on 127.0.0.1, beside the same app written by hand.
// Words pick tables and apps: npm run load -- transfers koa hono
import assert from 'node:assert/strict';
import { APPS } from './scopes/apps.js';
import { printScopes } from './scopes/table.js';
import { printTransfers } from './transfers/table.js';

const TABLES = { scopes: printScopes, transfers: printTransfers };

const words = process.argv.slice(2).map((word) => word.toLowerCase());
const tables = Object.keys(TABLES).filter((table) => words.includes(table));
const appWords = words.filter((word) => !tables.includes(word));
const names = Object.keys(APPS).filter(
  (name) => appWords.length === 0 || appWords.some((word) => name.toLowerCase().includes(word)),
);
assert.ok(names.length > 0, `Pick from: ${[...Object.keys(TABLES), ...Object.keys(APPS)].join('; ')}.`);

for (const table of tables.length > 0 ? tables : Object.keys(TABLES)) {
  console.log(`\n## ${table}\n`);
  await TABLES[table](names);
}
