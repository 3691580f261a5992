import { ok } from 'node:assert/strict';
import { after } from 'node:test';
import { setTimeout } from 'node:timers/promises';
import { chromium } from 'playwright-core';
import { launchOptions } from '../../support/chromium.js';

/** A development server compiles a page when it is first asked for. */
const PATIENCE = 90_000;

let browser;
after(async () => (await browser)?.close());

/** Opens a page for `drive`. An exception in the page fails the test, and so does anything that it logs as an error. */
export async function visit(url, drive, options) {
  browser ??= chromium.launch(launchOptions());
  const page = await (await browser).newPage(options);
  page.setDefaultTimeout(PATIENCE);
  const { promise: fault, reject } = Promise.withResolvers();
  page.on('pageerror', reject);
  page.on('console', (message) => {
    const isFault = message.type() === 'error' && !message.location().url.endsWith('/favicon.ico');
    if (isFault) reject(new Error(`The page logged: ${message.text()}`));
  });
  try {
    await Promise.race([fault, page.goto(url).then(() => drive(page))]);
  } finally {
    await page.close();
  }
}

/** Waits until an element has this text, or text that fits this pattern. */
export async function shows(page, selector, expected) {
  const fits = (text) => (typeof expected === 'string' ? text === expected : expected.test(text));
  const deadline = Date.now() + PATIENCE;
  for (let text; !fits((text = await page.textContent(selector))); await setTimeout(50)) {
    ok(Date.now() < deadline, `${selector} shows\n${text}\nand not\n${expected}`);
  }
}

/** Waits until React has taken over an element that a server rendered, which it marks with keys of its own. */
export const hydrated = (page, selector) =>
  page.waitForFunction(
    (selector) =>
      Object.keys(globalThis.document.querySelector(selector) ?? {}).some((key) => key.startsWith('__react')),
    selector,
  );
