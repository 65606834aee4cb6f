import { chromium, expect } from '@playwright/test';
import { afterAll, beforeAll } from 'vitest';
import { holdClicksUntilHydrated } from '../browser/fixtures';
import { findBrowser } from './find-browser';

/** Playwright's assertions, which wait for the page. */
export const seen = expect.configure({ timeout: 30_000 });

/** A browser for the tests of one Vitest file. Returns a function that opens a page with no cookies. */
export function useBrowser(args = []) {
  let browser;
  beforeAll(async () => {
    browser = await chromium.launch({ executablePath: findBrowser(), args });
  }, 600_000);
  afterAll(() => browser?.close());
  return async (options) => {
    const context = await browser.newContext(options);
    await holdClicksUntilHydrated(context);
    return context.newPage();
  };
}
