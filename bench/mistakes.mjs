// How many lines of real histories the rules for well-known mistakes flag, and how many of those had failed.
import fs from 'node:fs';
import path from 'node:path';
import { load } from './load.mjs';

/** `folder` holds Atuin databases named *.db. Only counts are printed, since the lines are private. */
export async function mistakeCounts(folder) {
  const { findMistakes, mistakesPrefilter } = await load('src/core/mistakes/mistakes.ts');
  const { hasFailed } = await load('src/core/history/history.ts');
  const { readHistoryFile } = await load('src/core/history/read.ts');
  const { bash } = await load('src/shells/bash/bash.ts');
  const entries = [];
  for (const name of fs.readdirSync(folder).filter((file) => file.endsWith('.db'))) {
    const { history, shell = bash } = await readHistoryFile(path.join(folder, name), { warn: console.error });
    const prefilter = new RegExp(mistakesPrefilter(shell));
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
