import { defineConfig } from '@playwright/test';
import { findBrowser } from './test/support/find-browser.js';

export default defineConfig({
  testDir: 'test/browser',
  workers: 1,
  timeout: 240_000,
  expect: { timeout: 30_000 },
  forbidOnly: true,
  reporter: 'list',
  use: { launchOptions: { executablePath: findBrowser() }, actionTimeout: 30_000, screenshot: 'only-on-failure' },
});
