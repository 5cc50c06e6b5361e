// Builds dist/: a small entry point, and chunks that load when a command first needs them.

import fs from 'node:fs';
import path from 'node:path';
import { build } from 'rolldown';

const { version } = JSON.parse(fs.readFileSync('package.json', 'utf8'));

// A text this long is quicker to read from a file of its own than to parse as a string.
const LONG_TEXT = 100_000;

// `import text from './file?raw'`, as Vitest reads it.
const rawText = {
  name: 'raw-text',
  load: {
    filter: { id: /\?raw$/ },
    handler(id) {
      const file = id.replace(/\?raw$/, '');
      const source = fs.readFileSync(file, 'utf8');
      if (source.length < LONG_TEXT) return { code: source, moduleType: 'text' };
      const fileName = path.basename(file);
      this.emitFile({ type: 'asset', fileName, source });
      const code = `import fs from 'node:fs';\nexport default fs.readFileSync(__dirname + '/${fileName}', 'utf8');`;
      return { code, moduleType: 'js' };
    },
  },
};

// A default import of one of Node's modules would copy its every property, once in each chunk. Importing `process`
// would also run its getters, one of which opens standard input.
const BUILTIN = '\0builtin:';
const DEFAULT_IMPORT = /^(import \w+ from ['"])node:(fs|os|path|module|process)(?=['"])/gm;
const plainBuiltins = {
  name: 'plain-builtins',
  transform: (code) =>
    code.replace(DEFAULT_IMPORT, '$1builtin:$2').replace("require('node:process')", 'globalThis.process'),
  resolveId: (id) => (id.startsWith('builtin:') ? `\0${id}` : null),
  load(id) {
    if (!id.startsWith(BUILTIN)) return null;
    const name = id.slice(BUILTIN.length);
    return `export default ${name === 'process' ? 'globalThis.process' : `require('node:${name}')`};`;
  },
};

// One character outside ASCII makes a whole file slower to decode, and twice as large in memory.
const asciiOnly = {
  name: 'ascii-only',
  generateBundle(_, bundle) {
    const escaped = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
    for (const name of ['hook-core', ...HOT_PATH.map(([group]) => group)]) {
      const chunk = bundle[`${name}.cjs`];
      if (chunk) chunk.code = chunk.code.replace(/[\u0080-\uffff]/g, escaped);
    }
  },
};

// Each file costs a look-up and a read, so what `analyze` and `suggest` load is kept in a few. A group takes the
// modules that it names, with whatever they import that no earlier group has.
const HOT_PATH = [
  // All that the entry point needs before it turns the compile cache on.
  ['paths', /system[\\/]paths\.ts$|builtin:/],
  ['program', /cli[\\/]commands[\\/](?:program|output)\.ts$/],
  // `check` starts the shell with the first of these, and needs only the next besides.
  ['setup', /core[\\/](?:user[\\/](?:setup-loader|options)|history[\\/]bytes)\.ts$/],
  ['rules', /(?:user[\\/](?:masking|choices)|safety[\\/]alerts|mistakes[\\/]mistakes|views[\\/]text)\.ts$/],
  ['user', /core[\\/](?:user[\\/]user|startup[\\/]taken)\.ts$/],
  ['analysis', /(?:analysis[\\/]analyze|user[\\/]run-context|commands[\\/]layout)\.ts$/],
  ['write', /system[\\/](?:write|stored|own-files)\.ts$/],
  ['suggest', /cli[\\/]commands[\\/]suggest\.ts$/],
];

// The entry point loads the hooks' bundle from beside itself.
const separateHook = {
  name: 'separate-hook',
  resolveId: (id, importer) =>
    id === './hook.ts' && /cli[\\/]main\.ts$/.test(importer) ? { id: './hook.cjs', external: true } : null,
};

function bundle(input, name, output) {
  return build({
    input,
    platform: 'node',
    plugins: [rawText, plainBuiltins, asciiOnly, separateHook],
    // jsonc-parser's main build is UMD, which hides its imports from the bundler.
    resolve: { mainFields: ['module', 'main'] },
    transform: { target: 'node20.19', define: { COACH_VERSION: JSON.stringify(version) } },
    output: {
      dir: 'dist',
      // Node's loader for ES modules alone costs a fifth of a bare start.
      format: 'cjs',
      dynamicImportInCjs: false,
      entryFileNames: `${name}.cjs`,
      // Top-level names stay, so that a stack trace can be read.
      minify: { compress: true, mangle: { toplevel: false } },
      comments: false,
      ...output,
    },
  });
}

fs.rmSync('dist', { recursive: true, force: true });
const { output } = await bundle('src/cli/main.ts', 'cli', {
  chunkFileNames: '[name].cjs',
  codeSplitting: {
    groups: HOT_PATH.map(([name, test], index) => ({ name, test, priority: HOT_PATH.length - index })),
  },
});
await bundle('src/cli/hook.ts', 'hook', {
  chunkFileNames: 'hook-[name].cjs',
  // All that it always needs goes into one file.
  codeSplitting: { groups: [{ name: 'core', tags: ['$initial'] }] },
});
fs.chmodSync('dist/cli.cjs', 0o755);
// SQLite's loader looks for this file in its own folder.
fs.copyFileSync('node_modules/node-sqlite3-wasm/dist/node-sqlite3-wasm.wasm', 'dist/node-sqlite3-wasm.wasm');
fs.writeFileSync('dist/THIRD-PARTY.txt', licences(output.flatMap(({ moduleIds = [] }) => moduleIds)));

function licences(inputs) {
  const folders = new Set(inputs.flatMap((file) => file.match(/^.*node_modules\/(?:@[^/]+\/)?[^/]+/) ?? []));
  const notices = [...folders].sort().map((folder) => {
    const { name, license } = JSON.parse(fs.readFileSync(`${folder}/package.json`, 'utf8'));
    const file = fs.readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
    return `${name} (${license})\n\n${file ? fs.readFileSync(`${folder}/${file}`, 'utf8') : ''}`;
  });
  return notices.join('\n\n');
}
