// Uses the web map as a person would, on a phone's screen, and prints what it saw.
// node drive_page.mjs TOWN PICTURE SERVED_URL SITE_URL GLOBE_URL STREETS_URL ADDRESS
import { launch, openMap, settled } from './browser.mjs';

const [town, picture, servedUrl, siteUrl, globeUrl, streetsUrl, address] = process.argv.slice(2);
const viewport = { width: 340, height: 420 };

const labelsOn = (page) => page.evaluate(() => window.terraneMap.queryRenderedFeatures()
  .filter((feature) => feature.layer.id.endsWith('labels')).map((feature) => feature.properties.name));

async function find(page, name) {
  await page.fill('#query', name.toUpperCase());
  const listed = await page.locator('#results button').first().textContent();
  await page.press('#query', 'Enter');
  await page.waitForSelector('.maplibregl-marker');
  await settled(page);
  const centre = await page.evaluate(() => window.terraneMap.getCenter().toArray());
  return { listed, centre, labels: await labelsOn(page) };
}

async function useServedMap({ page, problems }) {
  const seen = { problems, ...(await find(page, town)) };
  await page.screenshot({ path: picture });
  seen.hash = new URL(page.url()).hash;
  seen.scale = await page.textContent('.maplibregl-ctrl-scale');
  await page.mouse.click(viewport.width / 2, viewport.height / 2 + 3);
  seen.popup = await page.textContent('.attributes');
  seen.markup = await page.locator('.attributes b').count();
  await page.click('#layers summary');
  await page.getByLabel('Towns').uncheck();
  await settled(page);
  seen.labelsWithoutTowns = await labelsOn(page);
  seen.overflows = await page.evaluate(() => document.documentElement.scrollWidth > innerWidth);
  await page.getByLabel('3D terrain').check();
  await settled(page);
  seen.height = await page.evaluate((centre) => {
    const map = window.terraneMap;
    return map.queryTerrainElevation(centre) / map.getTerrain().exaggeration;
  }, seen.centre);
  return seen;
}

async function useSite({ page, problems }) {
  return { problems, ...(await find(page, town)) };
}

async function useGlobe({ page, problems }) {
  const projection = await page.evaluate(() => window.terraneMap.getProjection().type);
  return { problems, projection, labels: await labelsOn(page) };
}

async function useStreets({ page, problems }) {
  const seen = { problems, ...(await find(page, address)) };
  const heights = () => page.evaluate(() => window.terraneMap.queryRenderedFeatures()
    .filter(({ layer }) => layer.type === 'fill-extrusion').map(({ layer }) => layer.paint['fill-extrusion-height']));
  seen.heightsFromAbove = await heights();
  await page.evaluate(() => window.terraneMap.setPitch(45));
  await settled(page);
  return { ...seen, heightsTilted: await heights() };
}

const browser = await launch();
const seen = {};
for (const [name, url, use] of [
  ['served', servedUrl, useServedMap], ['site', siteUrl, useSite], ['globe', globeUrl, useGlobe],
  ['streets', streetsUrl, useStreets],
]) {
  const opened = await openMap(browser, url, { viewport });
  seen[name] = await use(opened);
  await opened.page.close();
}
await browser.close();
console.log(JSON.stringify(seen));
