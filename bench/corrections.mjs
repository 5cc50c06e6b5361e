// Replays histories that have exit statuses, strictly in order, through coach's corrections and the hooks' table.
import fs from 'node:fs';
import path from 'node:path';
import { load } from './load.mjs';

/** An offer is taken if the person typed its line, or its corrected word, within this many commands. */
const WINDOW = 3;
/** The hooks update the table once they have appended this many rows to it. */
const ROWS_BEFORE_UPDATE = 30;

/** What the hooks do with the table after a failure. */
function wouldAsk(table, line, exit, mistakes) {
  const row = (kind, text) => `\n${kind}\t${text}\t`;
  if (exit === 127 || mistakes.test(line) || table.split(row('repaired', line)).length > 2) return true;
  let lead = '';
  for (const word of line.split(' ', 4)) {
    const forms = [word, ...Array.from(word, (_, at) => word.slice(0, at) + word.slice(at + 1))];
    if (!table.includes(row('known', lead + word)))
      return forms.some((form) => table.includes(row('near', lead + form)));
    lead += `${word} `;
  }
  return false;
}

function wasTaken(failed, { line, kind }, next) {
  const [before, after] = [failed.split(' '), line.split(' ')];
  const corrected = after.slice(0, after.findIndex((word, at) => word !== before[at]) + 1).join(' ');
  return next.some((typed) => typed === line || (kind === 'typo' && `${typed} `.startsWith(`${corrected} `)));
}

/** `folder` holds Atuin databases named *.db. Only counts are printed, since the lines are private. */
export async function replayCorrections(folder) {
  const { correctionFor } = await load('src/coaching/corrections/correct.ts');
  const { Evidence } = await load('src/coaching/corrections/evidence.ts');
  const { correctionsTable } = await load('src/coaching/corrections/table.ts');
  const { mistakesPrefilter } = await load('src/core/mistakes/mistakes.ts');
  const { isFailure } = await load('src/core/history/history.ts');
  const { readHistoryFile } = await load('src/core/history/read.ts');
  const { bash: shell } = await load('src/shells/bash/bash.ts');
  const mistakes = new RegExp(mistakesPrefilter(shell));

  function replay({ commands, ids, outcomes, sessions }) {
    const lines = Array.from(ids, (id) => commands[id]);
    const evidence = new Evidence();
    // The person's machine is not here, so a program is taken to exist once it has succeeded.
    const exists = (word) => evidence.tally(word).succeeded > 0;
    const lastFailures = new Map();
    const result = { commands: lines.length, starts: 0, offers: [] };
    let [table, appended] = ['', 0];
    const startNode = () => {
      [table, appended] = [correctionsTable(evidence, shell), 0];
      result.starts++;
    };
    lines.forEach((line, entry) => {
      const exit = outcomes[entry]?.exit;
      const failed = lastFailures.get(sessions[entry]);
      lastFailures.set(sessions[entry], isFailure(exit) ? line : undefined);
      evidence.add(line, exit, sessions[entry]);
      if (exit === 0 && failed !== undefined && failed !== line) {
        const isRetry = line.split(' ', 1)[0] === failed.split(' ', 1)[0] || line.endsWith(` ${failed}`);
        table += `repaired\t${isRetry ? failed : ''}\t\n`;
        if (++appended >= ROWS_BEFORE_UPDATE) startNode();
      }
      if (!isFailure(exit) || !wouldAsk(`\n${table}`, line, exit, mistakes)) return;
      const offer = correctionFor({ line, exit, shell, exists, expand: (text) => text }, evidence);
      const next = lines.slice(entry + 1, entry + 1 + WINDOW);
      if (offer) result.offers.push({ kind: offer.kind, taken: wasTaken(line, offer, next) });
      startNode();
    });
    return result;
  }

  const results = [];
  for (const name of fs.readdirSync(folder).filter((file) => file.endsWith('.db')))
    results.push({
      name,
      ...replay((await readHistoryFile(path.join(folder, name), { warn: console.error })).history),
    });
  const summary = (offers, commands) =>
    `${((1000 * offers.length) / commands).toFixed(1)} offers in 1,000 commands, ${Math.round((100 * offers.filter(({ taken }) => taken).length) / Math.max(1, offers.length))}% taken`;
  const total = (key) => results.reduce((sum, result) => sum + result[key], 0);
  const offers = results.flatMap((result) => result.offers);
  console.log('\nCorrections');
  for (const { name, offers: own, commands, starts } of results)
    console.log(
      `  ${name}: ${summary(own, commands)}; Node starts for ${((100 * starts) / commands).toFixed(1)}% of lines`,
    );
  for (const kind of new Set(offers.map((offer) => offer.kind)))
    console.log(
      `  ${kind}: ${summary(
        offers.filter((offer) => offer.kind === kind),
        total('commands'),
      )}`,
    );
  console.log(
    `Node starts for ${((100 * total('starts')) / total('commands')).toFixed(1)}% of ${total('commands')} lines`,
  );
  console.log(summary(offers, total('commands')));
}
