// Shows Shortbread tiles in VersaTiles' own style, as it comes from npm, and prints what was drawn.
// [SIZE=400x300] node standard_style.mjs PREFIX URL#ZOOM/LAT/LON...
import { osm } from '@versatiles/style';

import { launch, settled } from './browser.mjs';

const [prefix, ...views] = process.argv.slice(2);
const [width, height] = (process.env.SIZE ?? '400x300').split('x').map(Number);
const browser = await launch();
const seen = [];
for (const view of views) {
  const [root, place] = view.split('#');
  const [zoom, latitude, longitude] = place.split('/').map(Number);
  // Only its addresses are set. Its icons are not on npm.
  const style = osm({
    urls: { base: root, osm: `${root}tiles.json`, glyphsPattern: `${root}glyphs/{fontstack}/{range}.pbf`, sprite: [] },
  });
  const page = await browser.newPage({ viewport: { width, height } });
  const problems = [];
  let glyphFiles = 0;
  page.setDefaultTimeout(180_000);
  page.on('pageerror', (error) => problems.push(String(error)));
  page.on('console', (message) => message.type() === 'error' && problems.push(message.text()));
  page.on('response', (reply) => { glyphFiles += reply.ok() && reply.url().includes('/glyphs/'); });
  await page.route((url) => !url.href.startsWith(root), (route) => route.abort());
  await page.setContent('<body style="margin: 0"><div id="map" style="height: 100vh"></div>');
  await page.addScriptTag({ url: `${root}maplibre-gl.js` });
  await page.evaluate((options) => {
    window.terraneMap = new maplibregl.Map({ container: 'map', attributionControl: false, ...options });
  }, { style, zoom, center: [longitude, latitude] });
  await settled(page);
  await page.screenshot({ path: `${prefix}${seen.length + 1}.png` });
  const drawn = await page.evaluate(() =>
    [...new Set(window.terraneMap.queryRenderedFeatures().map((feature) => feature.sourceLayer))]);
  seen.push({ problems, drawn, glyphFiles });
  await page.close();
}
await browser.close();
console.log(JSON.stringify(seen));
