/** An allow-list, so that nothing a user sends ever becomes a path to import. */
const PLUG_INS = new Map<string, () => Promise<object>>([
  ['acme', () => import('./acme.ts')],
  ['globex', () => import('./globex.ts')],
]);

export function loadPlugIn(name: string): Promise<object> {
  const load = PLUG_INS.get(name);
  if (load === undefined) throw new Error(`There is no plug-in named ${name}.`);
  return load();
}
