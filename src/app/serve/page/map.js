// The page of `terrane serve` and `terrane tiles --site`. All that it knows of a world comes from
// style.json, and every name reaches the page as text, never as markup.
'use strict';

const MOST_RESULTS = 8;
const TYPING_PAUSE_MS = 150;
const CLICK_REACH_PX = 5;
const TOOLS_HEIGHT_PX = 56;
const MOST_FEATURES_SHOWN = 3;

const byId = (id) => document.getElementById(id);

function element(tag, ...children) {
  const node = document.createElement(tag);
  node.append(...children);
  return node;
}

async function fetchJson(url) {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`${url} answered ${response.status}`);
  return response.json();
}

// MapLibre needs whole addresses. Those in the style may be relative or, behind a proxy that does
// not say where it is, wrong; all that the page needs lies beside it.
function resolveUrls(style) {
  const folder = new URL('.', location.href).href;
  const resolve = (url) => folder + url.slice(style.metadata['terrane:root'].length);
  for (const source of Object.values(style.sources)) source.tiles = source.tiles.map(resolve);
  if (style.glyphs) style.glyphs = resolve(style.glyphs);
}

function openingView(style) {
  const [west, south, east, north] = style.metadata['terrane:bounds'];
  if (style.projection.type === 'globe' && east - west === 360) {
    // Perspective shows the globe about a fifth smaller than this.
    const diameter = 1.15 * Math.min(innerWidth, innerHeight);
    return { center: [0, 15], zoom: Math.log2((diameter * Math.PI) / 512) };
  }
  return { bounds: [west, south, east, north] };
}

function createMap(style) {
  const { minzoom, maxzoom } = Object.values(style.sources)[0];
  return new maplibregl.Map({
    container: 'map',
    style,
    hash: true,
    minZoom: minzoom,
    maxZoom: Math.min(maxzoom + 5, 24),
    maxPitch: 75,
    attributionControl: { compact: true },
    ...openingView(style),
  });
}

function addSwitch(name, checked, onChange) {
  const box = Object.assign(element('input'), { type: 'checkbox', checked });
  box.addEventListener('change', () => onChange(box.checked));
  byId('switches').append(element('label', box, name));
}

function addTerrainSwitch(map, source, isServed) {
  // Mountains are slight beside a continent, so a coarse world's are raised.
  const exaggeration = Math.max(1.4, 2 ** (8 - source.maxzoom));
  // MapLibre shades better when its 3D mesh has a source of its own. A server has ground beyond the
  // world's bounds too, so that it does not end in a cliff.
  const { bounds, ...boundless } = source;
  map.addSource('mesh', isServed ? boundless : source);
  addSwitch('3D terrain', false, (on) => {
    map.setTerrain(on ? { source: 'mesh', exaggeration } : null);
    map.easeTo({ pitch: on ? 60 : 0 });
    // MapLibre hides all labels behind ground that has just arrived, until the camera moves.
    map.once('idle', () => map.panBy([1, 0], { animate: false }));
  });
}

const isRaised = (layer) => layer.type === 'fill-extrusion';

// Seen from above, raised buildings would only hide the streets beside them.
function raiseWhenTilted(map, style) {
  const update = () => {
    for (const layer of style.layers.filter(isRaised)) {
      const flat = style.layers.find((one) => one['source-layer'] === layer['source-layer']);
      const isShown = map.getPitch() > 0 && map.getLayoutProperty(flat.id, 'visibility') !== 'none';
      map.setLayoutProperty(layer.id, 'visibility', isShown ? 'visible' : 'none');
    }
  };
  map.on('pitch', update);
  byId('switches').addEventListener('change', update);
  update();
}

function addLayerSwitches(map, style) {
  const groups = new Map();
  for (const layer of style.layers) {
    const name = layer.metadata?.['terrane:group'];
    if (name && !isRaised(layer)) groups.set(name, [...(groups.get(name) ?? []), layer]);
  }
  for (const [name, layers] of [...groups].sort(([a], [b]) => a.localeCompare(b))) {
    addSwitch(name, layers[0].layout?.visibility !== 'none', (on) => {
      for (const { id } of layers) map.setLayoutProperty(id, 'visibility', on ? 'visible' : 'none');
    });
  }
}

function valueText(value) {
  if (typeof value !== 'number') return String(value);
  const rounding = Math.abs(value) < 1 ? { maximumSignificantDigits: 3 } : { maximumFractionDigits: 1 };
  return value.toLocaleString('en', rounding);
}

const layerName = (feature) => feature.sourceLayer.replace(/_labels$/, '');

function attributeTable(feature) {
  const { name = '', ...fields } = feature.properties;
  const rows = Object.entries(fields).map(([field, value]) =>
    element('tr', element('th', field), element('td', valueText(value))));
  return [
    element('h2', name, element('small', `${layerName(feature)} ${feature.id ?? ''}`)),
    element('table', ...rows),
  ];
}

function showAttributes(map, { point, lngLat }) {
  const reach = new maplibregl.Point(CLICK_REACH_PX, CLICK_REACH_PX);
  const features = new Map();
  for (const feature of map.queryRenderedFeatures([point.sub(reach), point.add(reach)])) {
    const worthShowing = Object.keys(feature.properties).length > 0;
    if (worthShowing && !features.has(layerName(feature))) features.set(layerName(feature), feature);
  }
  if (features.size === 0) return;
  const tables = [...features.values()].slice(0, MOST_FEATURES_SHOWN).flatMap(attributeTable);
  const content = Object.assign(element('div', ...tables), { className: 'attributes' });
  new maplibregl.Popup({ maxWidth: '280px', padding: { top: TOOLS_HEIGHT_PX } })
    .setLngLat(lngLat).setDOMContent(content).addTo(map);
}

const LETTERS_WITHOUT_ACCENT = { ß: 'ss', æ: 'ae', œ: 'oe', þ: 'th', ø: 'o', ð: 'd', đ: 'd', ł: 'l', ı: 'i' };

function searchKey(name) {
  return name.toLowerCase().normalize('NFD').replace(/[\u0300-\u036f'’ʻ]/g, '')
    .replace(/[^ -~]/g, (letter) => LETTERS_WITHOUT_ACCENT[letter] ?? letter)
    .replace(/[\s,-]+/g, ' ').trim();
}

// A static site has no server to ask, so it ranks a list as the server would.
function listSearcher(url) {
  let places;
  return async (text) => {
    places ??= (await fetchJson(url)).features.map((place) => [searchKey(place.properties.name), place]);
    const wanted = searchKey(text);
    const words = wanted.split(' ').map((word) => ` ${word} `);
    const grade = (key) => [
      key === wanted, key.startsWith(wanted), key.includes(` ${wanted}`), key.includes(wanted),
      words.every((word) => ` ${key} `.includes(word)),
    ].indexOf(true);
    return places.filter(([key]) => wanted && grade(key) >= 0)
      .sort(([a], [b]) => grade(a) - grade(b)).slice(0, MOST_RESULTS).map(([, place]) => place);
  };
}

async function serverSearch(text) {
  return (await fetchJson(`search?${new URLSearchParams({ q: text, limit: MOST_RESULTS })}`)).features;
}

function addSearch(map, search) {
  const [form, query, results] = ['search', 'query', 'results'].map(byId);
  const marker = new maplibregl.Marker({ color: '#d9603b', scale: 0.7 });
  let timer;
  let latest = 0;

  function close() {
    clearTimeout(timer);
    latest += 1;
    results.replaceChildren();
  }

  function goTo({ geometry, properties }) {
    close();
    query.value = properties.name;
    query.blur();
    marker.setLngLat(geometry.coordinates).addTo(map);
    map.flyTo({ center: geometry.coordinates, zoom: properties.zoom, maxDuration: 4000 });
  }

  function resultButton(place) {
    const { name, kind } = place.properties;
    const button = Object.assign(element('button', name, element('small', kind)), { type: 'button' });
    button.addEventListener('click', () => goTo(place));
    return button;
  }

  async function list() {
    const asked = ++latest;
    const places = await search(query.value).catch(() => null);
    if (asked !== latest) return [];
    const note = element('small', places ? 'Nothing of that name' : 'The search failed');
    results.replaceChildren(...(places?.length ? places.map(resultButton) : [note]));
    return places ?? [];
  }

  query.addEventListener('input', () => {
    clearTimeout(timer);
    if (query.value.trim()) {
      timer = setTimeout(list, TYPING_PAUSE_MS);
    } else {
      close();
      marker.remove();
    }
  });
  form.addEventListener('submit', async (event) => {
    event.preventDefault();
    clearTimeout(timer);
    const [best] = query.value.trim() ? await list() : [];
    if (best) goTo(best);
  });
  form.addEventListener('keydown', (event) => {
    if (event.key === 'Escape') close();
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!step) return;
    event.preventDefault();
    const stops = [query, ...results.querySelectorAll('button')];
    stops[stops.indexOf(document.activeElement) + step]?.focus();
  });
  map.on('click', close);
}

async function start() {
  if (location.protocol === 'file:') {
    throw new Error('browsers load no tiles from a folder; serve it, as with "python3 -m http.server"');
  }
  const style = await fetchJson('style.json');
  resolveUrls(style);
  document.title = style.name;
  const map = createMap(style);
  window.terraneMap = map;
  map.addControl(new maplibregl.NavigationControl({ visualizePitch: true }));
  if (style.projection.type === 'globe') map.addControl(new maplibregl.GlobeControl());
  map.addControl(new maplibregl.ScaleControl());
  map.on('click', (event) => showAttributes(map, event));
  const placeList = style.metadata['terrane:places'];
  addSearch(map, placeList ? listSearcher(placeList) : serverSearch);
  byId('search').hidden = !style.sources.tiles;
  await map.once('style.load');
  if (style.sources.terrain) addTerrainSwitch(map, style.sources.terrain, !placeList);
  addLayerSwitches(map, style);
  raiseWhenTilted(map, style);
}

start().catch((error) => {
  Object.assign(byId('problem'), { hidden: false, textContent: `The map cannot be shown: ${error.message}` });
});
