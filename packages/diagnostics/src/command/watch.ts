import { existsSync, watch as watchFolder } from 'node:fs';
import { dirname, join, resolve } from 'node:path';

/** In ms. An editor saves in several steps, and often several files. */
const QUIET = 100;

/**
 * Runs `check` now and after each save. It watches the folders of the files that were read, not the files, because
 * editors replace a file when they save it, and a new one may be what a failed import was missing.
 */
export async function watch(
  entry: string,
  ignored: string | undefined,
  check: (onRead: (file: string) => void) => Promise<void>,
): Promise<never> {
  const folders = new Set<string>();
  const files = new Set<string>();
  let timer: NodeJS.Timeout | undefined;
  let saved: () => void;

  const matters = (file: string): boolean =>
    file !== ignored && (files.has(file) || /\.([cm]?[jt]sx?|json)$/i.test(file));

  const onRead = (file: string): void => {
    files.add(file);
    const folder = dirname(file);
    if (folders.has(folder) || !existsSync(folder)) return;
    folders.add(folder);
    const forget = (): void => {
      folders.delete(folder);
      watcher.close();
    };
    const watcher = watchFolder(folder, (_event, name) => {
      if (!existsSync(folder)) forget();
      else if (name && !matters(join(folder, name))) return;
      clearTimeout(timer);
      timer = setTimeout(() => saved(), QUIET);
    }).on('error', forget);
  };

  for (;;) {
    onRead(resolve(entry));
    if (folders.size === 0) throw new Error(`There is no folder ${dirname(entry)} to watch.`);
    const nextSave = new Promise<void>((wake) => {
      saved = wake;
    });
    process.stderr.write(`mortise: checking ${entry}\n`);
    await check(onRead);
    process.stderr.write('mortise: waiting for changes\n');
    await nextSave;
  }
}
