import { execFileSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { argument, registerSettings, settings, withArguments } from '@mortise/arguments';
import { Container, lazy, singleton, token } from '@mortise/core';
import { decorate } from '@mortise/decorators';
import { visualize } from '@mortise/diagnostics';
import { defineModule, install } from '@mortise/modules';
import { needs } from '@mortise/test-helpers';
import { launchBrowser } from '@mortise/test-helpers/browser';
import { findDot } from '@mortise/test-helpers/programs';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { core, project } from './command-line.ts';

const HOSTILE = [
  'a"); throw 1; //',
  '</script><script>window.hacked=1</script>',
  'back\\slash \\N',
  '%%{init}%% `x` &amp; #35;',
  'end',
];

function small() {
  const [Root, Log, Gone] = ['Root', 'Log', 'Gone'].map(token);
  class Mailer {
    static inject = [argument('key'), argument('host')];
  }
  const [container, Smtp] = [new Container(), settings('Smtp')];
  registerSettings(container, Smtp, { host: 's3cret' });
  container
    .register(Root, needs(Log, lazy(Root), Gone))
    .register(Log, withArguments(Mailer, { key: 's3cret', host: Smtp.at('host') }), { lifestyle: singleton });
  decorate(container, Log, needs(Log));
  return { container, Log };
}

const hostile = () =>
  [...HOSTILE, 'line\nbreak'].reduce(
    (container, name) => container.register(token(name), needs(token(name))),
    new Container(),
  );

function ladder(rungs) {
  const keys = Array.from({ length: rungs }, (_, index) => token(`S${index}`));
  return keys.reduce(
    (container, key, index) => container.register(key, needs(...keys.slice(index + 1, index + 3))),
    new Container(),
  );
}

test('the tree shows decorators, lazy edges, loops and faults', () => {
  expect(visualize(small().container)).toContain(
    [
      'Root: factory [transient]',
      '├─ Log: factory [decorator, transient]',
      '│  └─ Log: Mailer [singleton]',
      '│     ├─ value',
      '│     └─ Smtp.host',
      '│        └─ Smtp: value [singleton]',
      '├─ lazy(Root)',
      '│  └┄ Root: factory [transient] (see above)',
      '└─ Gone [fault] ! not-registered',
    ].join('\n'),
  );
});

test('a root limits the picture', () => {
  const { container, Log } = small();
  const { nodes, findings } = JSON.parse(visualize(container, { root: Log, format: 'json' }));
  expect([nodes.length, nodes[0].edges, findings]).toEqual([5, [{ to: 1, type: 'decoratee' }], []]);
});

test.each(['text', 'json', 'mermaid', 'dot', 'html'])(
  '%s shows no value, and grows linearly for a ladder',
  (format) => {
    expect(visualize(small().container, { format })).not.toContain('s3cret');
    expect(visualize(ladder(1000), { format }).length).toBeLessThan(2.3 * visualize(ladder(500), { format }).length);
  },
);

test('Graphviz draws hostile names as text', () => {
  const input = visualize(hostile(), { format: 'dot' });
  // Not its JSON output, which doubles each backslash of the drawn text.
  const svg = execFileSync(findDot(), ['-Tsvg'], { input, encoding: 'utf8' });
  const entities = { lt: '<', gt: '>', quot: '"', amp: '&' };
  const drawn = [...svg.matchAll(/<text[^>]*>([^<]*)<\/text>/g)].map(([, text]) =>
    text.replace(/&(\w+);/g, (_entity, name) => entities[name]),
  );
  expect(drawn).toEqual(expect.arrayContaining(HOSTILE.map((name) => `${name} [fault]`)));
});

describe('in a browser', () => {
  let browser;
  beforeAll(async () => {
    browser = await launchBrowser();
  });
  afterAll(() => browser?.close());

  async function open(html) {
    const page = await browser.newPage({ offline: true });
    const trouble = [];
    page.on('pageerror', (error) => trouble.push(error)).on('request', (request) => trouble.push(request.url()));
    await page.setContent(html);
    expect(trouble).toEqual([]);
    return page;
  }

  test('Mermaid draws hostile names as text', async () => {
    const page = await open('<body></body>');
    await page.addScriptTag({ path: createRequire(import.meta.url).resolve('mermaid/dist/mermaid.min.js') });
    const text = await page.evaluate(
      async (source) => {
        document.body.innerHTML = (await window.mermaid.render('graph', source)).svg;
        return document.body.textContent;
      },
      visualize(hostile(), { format: 'mermaid' }),
    );
    for (const name of HOSTILE) expect(text).toContain(`${name} [fault]`);
  });

  test('the page lays out the graph, and a finding leads to its node', async () => {
    const page = await open(visualize(small().container, { format: 'html' }));
    expect(
      await Promise.all(['.node', '.edge.lazy', '.edge.decoratee'].map((selector) => page.locator(selector).count())),
    ).toEqual([8, 1, 1]);
    await page.click('#findings button');
    expect(await page.textContent('.node.focus .name')).toBe('Gone');
  });

  test('a wide drawing opens whole, and can be enlarged', async () => {
    const keys = Array.from({ length: 36 }, (_, index) => token(`AServiceWithALongName${index}`));
    const container = new Container();
    for (const [index, key] of keys.entries()) {
      const next = keys.slice(index + 6, index + 7);
      container.register(key, needs(...next));
    }
    const page = await open(visualize(container, { format: 'html' }));
    const overflow = () => page.evaluate('stage.scrollWidth - stage.clientWidth');
    expect([await overflow(), await page.locator('.edge').count()]).toEqual([0, 30]);
    await page.click('#zoom');
    expect(await overflow()).toBeGreaterThan(0);
  });

  test('the page keeps hostile names as text', async () => {
    const page = await open(visualize(hostile(), { format: 'html' }));
    expect(await page.locator('.node title').allTextContents()).toEqual(expect.arrayContaining(HOSTILE));
    expect(await page.evaluate('window.hacked')).toBeUndefined();
  });

  test('with 1,000 services, search leads to a neighbourhood', async () => {
    const page = await open(visualize(ladder(1000), { format: 'html' }));
    await page.fill('#search', 's777');
    await page.click('#results button');
    expect([await page.textContent('.node.focus .name'), await page.locator('.node').count()]).toEqual(['S777', 9]);
  });

  function modular(count) {
    const container = new Container();
    const keys = Array.from({ length: 20 * count }, (_, index) => token(`S${index}`));
    for (let first = 0; first < keys.length; first += 20) {
      const exports = keys.slice(first, first + 20);
      const wire = (inner) =>
        exports.forEach((key, index) =>
          inner.register(key, needs(...keys.slice(first + index + 20, first + index + 21))),
        );
      install(container, defineModule(HOSTILE[first / 20] ?? `M${first / 20}`, { exports }, wire));
    }
    return visualize(container, { format: 'html' });
  }

  test('a small application names the module of each service', async () => {
    const page = await open(modular(1));
    expect(await page.locator('.node').first().getAttribute('aria-label')).toContain(`in ${HOSTILE[0]}`);
  });

  test('hundreds of services open on their modules, which expand on a click', async () => {
    const page = await open(modular(15));
    expect(await page.locator('.group title').allTextContents()).toEqual(expect.arrayContaining([...HOSTILE, 'M14']));
    expect([await page.locator('.group').count(), await page.locator('.node').count()]).toEqual([15, 0]);
    await page.click('.group:has-text("M14")');
    expect(await page.locator('.node .name').allTextContents()).toEqual(
      Array.from({ length: 20 }, (_, index) => `S${280 + index}`),
    );
    expect(await page.evaluate('window.hacked')).toBeUndefined();
  });

  test('without modules, the command groups by the folder of each class', async () => {
    const classes = Array.from({ length: 30 }, (_, index) => `export class C${index} {}`).join('\n');
    const { mortise } = project('folders', {
      'src/billing/all.mjs': classes,
      'src/orders/all.mjs': classes,
      'src/root.mjs': `${core} import * as a from './billing/all.mjs'; import * as b from './orders/all.mjs';
        export default [a, b].flatMap(Object.values).reduce((each, type) => each.register(type), new Container());`,
    });
    const page = await open((await mortise('graph src/root.mjs --format html')).stdout);
    expect(await page.locator('.group .name').allTextContents()).toEqual(['billing', 'orders']);
  });

  test('with 3,000 services, the keyboard searches, walks to a neighbour and goes back up', async () => {
    const page = await open(modular(150));
    const way = () => page.locator('#way button').allTextContents();
    expect(await page.locator('.group').count()).toBe(150);
    await page.keyboard.type('/s200\n');
    expect((await way()).slice(-2)).toEqual(['M10', 'S200']);
    for (const key of ['ArrowDown', 'Enter']) await page.keyboard.press(key);
    expect(await page.textContent('.node.focus .name')).toBe('S220');
    for (const key of ['Escape', 'Escape', 'Escape']) await page.keyboard.press(key);
    expect(await way()).toEqual(['Overview']);
  });
});
