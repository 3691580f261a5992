import { deepStrictEqual, equal, ok } from 'node:assert';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import path from 'node:path';
import { chromium } from 'playwright-core';
import { node, run } from '../command.js';
import { checkReport, createProject, write } from '../project.js';
import { bundle } from './esbuild.js';
import { tsc } from './tsc.js';

/** The options that the consumer program uses. */
const OPTION_SETS = [{}, { naming: 'PascalCase' }, { references: 'preserve' }];

// Violations are reported in order, so once that of the page's own image has come, every earlier one has too.
const pageScript = (options, imports) => `
${imports}
import { deserialize, shape } from 'classwire';
import { library } from './out/library.js';
import { report } from './out/report.js';

const lookUps = { found: 0, missed: 0 };
const store = globalThis[Symbol.for('classwire.precompiled')];
if (store) {
  store.get = (key) => {
    lookUps[store.has(key) ? 'found' : 'missed']++;
    return Map.prototype.get.call(store, key);
  };
}

const violations = [];
const allReported = new Promise((resolve) => {
  document.addEventListener('securitypolicyviolation', (event) =>
    event.effectiveDirective === 'img-src' ? resolve() : violations.push(event.blockedURI),
  );
});
// Code is generated only for a class that is busy.
if (!store) deserialize([shape({ id: Number })], JSON.stringify(Array(1000).fill({ id: 1 })), ${JSON.stringify(options)});
globalThis.outcome = report(library, ${JSON.stringify(options)}).then(async (observed) => {
  new Image().src = '/last.png';
  await allReported;
  return { output: JSON.stringify(observed), violations, lookUps };
});`;

async function visit(script, browserOptions) {
  const server = createServer((request, response) => {
    const isScript = request.url === '/page.js';
    response.setHeader('content-security-policy', "default-src 'none'; script-src 'self'");
    response.setHeader('content-type', `text/${isScript ? 'javascript' : 'html'}; charset=utf-8`);
    response.end(isScript ? script : '<!doctype html><script type="module" src="/page.js"></script>');
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  let browser;
  try {
    browser = await chromium.launch(browserOptions);
    const page = await browser.newPage();
    const errors = [];
    page.on('pageerror', (error) => errors.push(error.message));
    await page.goto(`http://127.0.0.1:${server.address().port}/`);
    deepStrictEqual(errors, []);
    return await page.evaluate('globalThis.outcome');
  } finally {
    await browser?.close();
    server.close();
  }
}

const inBrowser =
  ({ options = {}, isPrecompiled = false, violations }) =>
  async (folder, { application, browserOptions }) => {
    createProject(folder, 'standard');
    await tsc(folder, '7');
    if (isPrecompiled) {
      const sets = OPTION_SETS.flatMap((set) => ['--options', JSON.stringify(set)]);
      const command = path.join(application, 'node_modules/.bin/classwire');
      await run(folder, node(20), [
        command,
        'precompile',
        'out/models.js',
        'out/contract.js',
        '--out',
        'compiled.js',
        ...sets,
      ]);
    }
    write(folder, 'page.js', pageScript(options, isPrecompiled ? "import './compiled.js';" : ''));
    await bundle(folder, 'page.js', { minify: true });

    const outcome = await visit(readFileSync(path.join(folder, 'out/page.js')), browserOptions);
    checkReport(outcome.output, 'standard', { hasTemporal: true });
    deepStrictEqual(outcome.violations, violations);
    if (isPrecompiled) {
      ok(outcome.lookUps.found > 0, 'no precompiled function was used');
      equal(outcome.lookUps.missed, 0, 'functions were missing from the precompiled module');
    }
  };

export const cases = [
  ['Chromium without eval, by default', inBrowser({ violations: ['eval'] })],
  ['Chromium without eval, compile: false', inBrowser({ options: { compile: false }, violations: [] })],
  ['Chromium without eval, precompiled', inBrowser({ isPrecompiled: true, violations: [] })],
];
