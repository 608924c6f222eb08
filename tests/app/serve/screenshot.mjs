// Pictures of a served map: [SIZE=900x600] node screenshot.mjs URL PREFIX [ZOOM/LAT/LON[/3d]]...
// The word `start` stands for the opening view.
import { launch, openMap, settled } from './browser.mjs';

const [url, prefix, ...views] = process.argv.slice(2);
const [width, height] = (process.env.SIZE ?? '900x600').split('x').map(Number);
const browser = await launch();
const opening = views[0] === 'start' ? url : `${url}#${views[0].replace('/3d', '')}`;
const { page, problems } = await openMap(browser, opening, { viewport: { width, height } });
for (const [index, view] of views.entries()) {
  if (view !== 'start') {
    await page.evaluate(([zoom, lat, lon, tilted]) => {
      window.terraneMap.jumpTo({ zoom: Number(zoom), center: [Number(lon), Number(lat)] });
      const terrain = document.querySelector('#switches input');
      if (terrain.checked !== Boolean(tilted)) terrain.click();
    }, view.split('/'));
    await settled(page);
  }
  await page.screenshot({ path: `${prefix}${index + 1}.png` });
}
await browser.close();
for (const problem of problems) console.error(problem);
