import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { build } from 'rolldown';

/** Loads a module of the source, since the built program exports nothing. */
export async function load(input) {
  const file = path.resolve('node_modules/.cache/bench', `${path.basename(input, '.ts')}.cjs`);
  const rawText = {
    name: 'raw-text',
    load: (id) => (id.endsWith('?raw') ? { code: fs.readFileSync(id.slice(0, -4), 'utf8'), moduleType: 'text' } : null),
  };
  const output = { file, format: 'cjs', codeSplitting: false };
  await build({ input, platform: 'node', external: ['node-sqlite3-wasm'], plugins: [rawText], output });
  return createRequire(import.meta.url)(file);
}
