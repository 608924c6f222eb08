// Reads a PMTiles file with the reference library, and prints its header, its metadata and the
// SHA-256 of each tile named on stdin. Fails if a vector tile breaks a rule of MVT 2.1.
import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';

import { VectorTile } from '@mapbox/vector-tile';
import { PbfReader } from 'pbf';
import { PMTiles, TileType } from 'pmtiles';

const POLYGON = 3;

function checkFeature(feature) {
  for (const [index, path] of feature.loadGeometry().entries()) {
    let area = 0;
    for (let i = 1; i < path.length; i += 1) {
      assert(!path[i].equals(path[i - 1]), 'a step has no length');
      area += path[i - 1].x * path[i].y - path[i].x * path[i - 1].y;
    }
    if (feature.type === POLYGON) assert(index === 0 ? area > 0 : area !== 0, 'a ring runs backward');
  }
}

function checkTile(bytes) {
  for (const layer of Object.values(new VectorTile(new PbfReader(bytes)).layers)) {
    assert.deepEqual([layer.version, layer.extent], [2, 4096]);
    for (let i = 0; i < layer.length; i += 1) checkFeature(layer.feature(i));
  }
}

const file = new Uint8Array(readFileSync(process.argv[2]));
const archive = new PMTiles({
  getKey: () => 'file',
  getBytes: async (offset, length) => ({ data: file.slice(offset, offset + length).buffer }),
});
const header = await archive.getHeader();
const hashes = [];
for (const [z, x, y] of JSON.parse(readFileSync(0, 'utf8'))) {
  const bytes = new Uint8Array((await archive.getZxy(z, x, y)).data);
  if (header.tileType === TileType.Mvt) checkTile(bytes);
  hashes.push(createHash('sha256').update(bytes).digest('hex'));
}
console.log(JSON.stringify({ header, metadata: await archive.getMetadata(), hashes }));
