// How many lines of real histories the rules for well-known mistakes flag, and how many of those had failed.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { build } from 'rolldown';

/** Loads a module of the source, since the built program exports nothing. */
async function load(input) {
  const file = path.resolve('node_modules/.cache/bench', `${path.basename(input, '.ts')}.cjs`);
  const rawText = {
    name: 'raw-text',
    load: (id) => (id.endsWith('?raw') ? { code: fs.readFileSync(id.slice(0, -4), 'utf8'), moduleType: 'text' } : null),
  };
  const output = { file, format: 'cjs', codeSplitting: false };
  await build({ input, platform: 'node', external: ['node-sqlite3-wasm'], plugins: [rawText], output });
  return createRequire(import.meta.url)(file);
}

/** `folder` holds Atuin databases named *.db. Only counts are printed, since the lines are private. */
export async function mistakeCounts(folder) {
  const { findMistakes, MISTAKE_RULES } = await load('src/core/mistakes/mistakes.ts');
  const { hasFailed } = await load('src/core/history/history.ts');
  const { readHistoryFile } = await load('src/core/history/read.ts');
  const { bash } = await load('src/shells/bash/bash.ts');
  const entries = [];
  for (const name of fs.readdirSync(folder).filter((file) => file.endsWith('.db'))) {
    const { history, shell = bash } = await readHistoryFile(path.join(folder, name), { warn: console.error });
    const rules = MISTAKE_RULES.filter((rule) => rule.appliesTo?.(shell) ?? true);
    const prefilter = new RegExp(rules.map((rule) => rule.prefilter).join('|'));
    history.ids.forEach((id, entry) => {
      const line = history.commands[id];
      entries.push({
        matched: prefilter.test(line),
        failed: hasFailed(history, entry),
        flagged: findMistakes(line, shell).length > 0,
      });
    });
  }
  const report = (label, some) =>
    console.log(`  ${label}: ${some.length}, of which ${some.filter(({ failed }) => failed).length} failed`);
  console.log('\nWell-known mistakes');
  report('lines', entries);
  report(
    'matched by a prefilter',
    entries.filter(({ matched }) => matched),
  );
  report(
    'flagged',
    entries.filter(({ flagged }) => flagged),
  );
}
