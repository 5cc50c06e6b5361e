// Builds dist/: coach's own code as one file, and each library as a file of its own that loads on first use.
// Code splitting would do the same in dozens of chunks, and Node takes over a millisecond to import each.

import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { build } from 'esbuild';
import { generate } from '../bench/histories.mjs';

const { version } = JSON.parse(fs.readFileSync('package.json', 'utf8'));
/** Every run needs these. */
const INLINED = ['commander', 'fastest-levenshtein'];
const libraries = new Map();

const common = {
  bundle: true,
  platform: 'node',
  target: 'node20.19',
  minifyWhitespace: true,
  minifySyntax: true,
  metafile: true,
  legalComments: 'none',
};

fs.rmSync('dist', { recursive: true, force: true });
const own = await build({
  ...common,
  entryPoints: ['src/cli.ts'],
  outfile: 'dist/coach.cjs',
  // Node's loader for ES modules alone costs a fifth of a bare start.
  format: 'cjs',
  define: { COACH_VERSION: JSON.stringify(version), 'import.meta.dirname': 'folder' },
  plugins: [{ name: 'on-demand', setup: loadOnDemand }],
  banner: { js: '(function (load, folder) {"use strict";' },
  footer: { js: '})' },
});
const vendored = await build({
  ...common,
  entryPoints: [...libraries].map(([name, out]) => ({ in: name, out })),
  outdir: 'dist',
  outExtension: { '.js': '.cjs' },
  format: 'cjs',
  minifyIdentifiers: true,
  keepNames: true,
  // jsonc-parser's main build is UMD, which hides its imports from the bundler.
  mainFields: ['module', 'main'],
});
// SQLite's loader looks for this file in its own folder.
fs.copyFileSync('node_modules/node-sqlite3-wasm/dist/node-sqlite3-wasm.wasm', 'dist/lib/node-sqlite3-wasm.wasm');
saveBytecode();
fs.writeFileSync('dist/cli.cjs', fs.readFileSync('scripts/launcher.cjs'), { mode: 0o755 });
fs.writeFileSync(
  'dist/THIRD-PARTY.txt',
  licences(Object.keys({ ...own.metafile.inputs, ...vendored.metafile.inputs })),
);

/**
 * An `import` would be hoisted to the top of the bundle and always load. It would also run every lazy getter of
 * Node's own modules. A CommonJS stand-in loads the library only when the code that uses it first runs.
 */
function loadOnDemand(bundler) {
  bundler.onResolve({ filter: /^[@a-z]/ }, ({ path: name, kind }) =>
    kind === 'entry-point' || INLINED.includes(name) ? undefined : { path: name, namespace: 'on-demand' },
  );
  bundler.onLoad({ filter: /./, namespace: 'on-demand' }, ({ path: name }) => {
    // commander imports this for a feature that coach does not use, and it brings a tenth of a bare start with it.
    if (name === 'node:child_process')
      return { contents: `module.exports = { get spawn() { return load('${name}').spawn; } };` };
    if (name.startsWith('node:')) return { contents: `module.exports = load('${name}');` };
    libraries.set(name, `lib/${name.replace(/\W+/g, '-').replace(/^-/, '')}`);
    // A default import of a stand-in is the stand-in itself, so that must be the library's default where it has a callable one.
    const merged =
      "typeof all.default === 'function' ? Object.defineProperties((...args) => all.default(...args), Object.getOwnPropertyDescriptors(all)) : all";
    return { contents: `const all = load('./${libraries.get(name)}.cjs'); module.exports = ${merged};` };
  });
}

function saveBytecode() {
  const home = fs.mkdtempSync(path.join(os.tmpdir(), 'coach-build-'));
  fs.writeFileSync(path.join(home, '.bash_history'), generate('everyday', 600).join('\n'));
  try {
    execFileSync(process.execPath, ['scripts/bytecode.cjs'], {
      env: { HOME: home, USERPROFILE: home },
      stdio: ['ignore', 'ignore', 'inherit'],
    });
  } finally {
    fs.rmSync(home, { recursive: true });
  }
}

function licences(inputs) {
  const folders = new Set(inputs.flatMap((file) => file.match(/^.*node_modules\/(?:@[^/]+\/)?[^/]+/) ?? []));
  const notices = [...folders].sort().map((folder) => {
    const { name, license } = JSON.parse(fs.readFileSync(`${folder}/package.json`, 'utf8'));
    const file = fs.readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
    return `${name} (${license})\n\n${file ? fs.readFileSync(`${folder}/${file}`, 'utf8') : ''}`;
  });
  return notices.join('\n\n');
}
