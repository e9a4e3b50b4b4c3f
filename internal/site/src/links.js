import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const valuesOf = (attribute, html) =>
  [...html.matchAll(new RegExp(`<\\w+[^<>]* ${attribute}="([^"]*)"`, 'g'))].map(([, value]) => value);

/** The links of a built site that lead to no file, or to no anchor in it. VitePress itself checks no anchors. */
export function brokenLinks(folder, base = '/') {
  const pages = new Map(
    readdirSync(folder, { recursive: true })
      .filter((file) => file.endsWith('.html'))
      .map((file) => [file.replaceAll('\\', '/'), readFileSync(join(folder, file), 'utf8')]),
  );
  const anchors = new Map([...pages].map(([page, html]) => [page, new Set(valuesOf('id', html))]));

  function isBroken(page, link) {
    const { protocol, pathname, hash } = new URL(link, `file://${base}${page}`);
    if (protocol !== 'file:') return false;
    const target = decodeURIComponent(pathname).replace(/\/$/, '/index.html').slice(base.length);
    if (!existsSync(join(folder, target))) return true;
    return hash !== '' && !anchors.get(target)?.has(decodeURIComponent(hash.slice(1)));
  }

  return [...pages].flatMap(([page, html]) =>
    [...new Set([...valuesOf('href', html), ...valuesOf('src', html)])]
      .filter((link) => isBroken(page, link))
      .map((link) => `${page}: ${link}`),
  );
}
