// Opens the web map in headless Chromium: the one on PATH, or the one that CHROMIUM names.
import { execFileSync } from 'node:child_process';

import { chromium } from 'playwright-core';

export function launch() {
  return chromium.launch({
    executablePath: process.env.CHROMIUM ?? execFileSync('which', ['chromium']).toString().trim(),
    args: ['--use-angle=swiftshader', '--enable-unsafe-swiftshader', '--disable-quic'],
  });
}

// Resolves once every tile has arrived and been drawn.
export function settled(page) {
  return page.evaluate(async () => {
    const map = window.terraneMap;
    do {
      map.triggerRepaint();
      await map.once('idle');
    } while (!map.loaded());
  });
}

// Returns the page, and a list that gathers its errors and any request to another host.
export async function openMap(browser, url, options) {
  const page = await browser.newPage({ reducedMotion: 'reduce', ...options });
  const problems = [];
  page.setDefaultTimeout(180_000);
  page.on('pageerror', (error) => problems.push(String(error)));
  page.on('console', (message) => message.type() === 'error' && problems.push(message.text()));
  page.on('request', (request) => {
    const asked = new URL(request.url());
    if (asked.host && asked.host !== new URL(url).host) problems.push(`asked for ${asked}`);
  });
  await page.goto(url);
  // An address without its last slash is put right, and what failed until then does not count.
  await page.waitForURL((at) => at.pathname.endsWith('/'));
  const missed = new URL(page.url()).pathname !== new URL(url).pathname;
  if (missed) {
    problems.length = 0;
    await page.reload();
  }
  await page.waitForFunction(() => window.terraneMap || !document.getElementById('problem').hidden);
  await settled(page);
  return { page, problems };
}
