// The build's step after tsc: bundles dist/impls in place.
import { readdirSync } from 'node:fs';
import { bundleMaps } from './bundle.ts';

// With the registry and the key types bundled too, the checker and its user hold the same ones.
const keyFiles = readdirSync('dist/impls/keys').filter((file) => file.endsWith('.js'));
const files = ['index.js', 'registry.js', ...keyFiles.map((file) => `keys/${file}`)];
await bundleMaps(files, 'dist/impls', 'esm');
