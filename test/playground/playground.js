// Drives the playground that `npm run docs` built.
import { deepEqual } from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { after } from 'node:test';
import { chromium } from 'playwright-core';
import { launchOptions } from '../support/chromium.js';

export const SITE = new URL('../../site/', import.meta.url);
if (!existsSync(new URL('playground/index.html', SITE))) throw new Error('Run `npm run docs` first.');

export const browser = await chromium.launch(launchOptions());
after(() => browser.close());

const LABELS = { model: 'Model', json: 'JSON', type: 'Read as', options: 'Options' };

export async function open(site = SITE) {
  const folder = new URL('playground/', site).href;
  const context = await browser.newContext();
  const page = await context.newPage();
  const faults = [];
  context.on('request', (request) => {
    const url = request.url();
    if (!url.startsWith(folder) && !url.startsWith('blob:')) faults.push(`a request for ${url}`);
  });
  page.on('pageerror', (error) => faults.push(`an exception: ${error.message}`));
  page.on('console', (message) => message.type() === 'error' && faults.push(`an error: ${message.text()}`));
  await page.goto(`${folder}index.html`);

  /** What the panes show once the run has ended. Fails if the page has asked for anything or thrown, unless that is expected. */
  async function panes(expectedFaults = []) {
    await page.waitForFunction(() => globalThis.document.querySelector('#results[aria-busy=false]'));
    deepEqual(faults.splice(0), expectedFaults);
    const shown = { issues: await page.locator('#instance li').allTextContents() };
    for (const id of ['status', 'instance', 'written', 'schema', 'printed'])
      shown[id] = await page.textContent(`#${id}`);
    return shown;
  }

  async function enter(fields, expectedFaults) {
    const all = { model: '', json: '{}', type: 'A', options: '', ...fields };
    for (const [field, text] of Object.entries(all)) await page.getByLabel(LABELS[field], { exact: true }).fill(text);
    return panes(expectedFaults);
  }

  return { page, panes, enter };
}
