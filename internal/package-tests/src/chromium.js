import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { launchBrowser } from '@mortise/test-helpers/browser';

export const SHOW =
  'run().then((text) => (document.body.appendChild(document.createElement("p")).textContent = text));';

const POLICIES = { strict: "script-src 'self'", lax: "script-src 'self' 'unsafe-eval'" };

/** Gives `action` a function that runs a script of the project under a policy, and returns what the script shows. */
export async function withChromium(folder, action) {
  const server = createServer((request, response) => {
    const [, kind, file] = request.url.match(/^\/(\w+)\/?(.*)/);
    if (kind === 'script')
      return response.setHeader('content-type', 'text/javascript').end(readFileSync(join(folder, file)));
    response.setHeader('content-security-policy', `default-src 'none'; ${POLICIES[kind] ?? ''}`);
    response.setHeader('content-type', 'text/html; charset=utf-8');
    response.end(`<body><script type="module" src="/script/${file}"></script>`);
  });
  const browser = await launchBrowser();
  try {
    await once(server.listen(0, '127.0.0.1'), 'listening');
    await action(async (file, policy = 'strict') => {
      const page = await browser.newPage();
      const crashed = new Promise((_, reject) => page.on('pageerror', reject));
      const shown = page
        .goto(`http://127.0.0.1:${server.address().port}/${policy}/${file}`)
        .then(() => page.textContent('p', { timeout: 120_000 }));
      return Promise.race([shown, crashed]).finally(() => page.close());
    });
  } finally {
    await browser.close();
    server.close();
  }
}
