import { buildCorpus } from '../../src/core/analysis/corpus.ts';
import { collectHistory } from '../../src/core/history/history.ts';
import { shellNamed } from '../../src/shells/index.ts';

/** A history from text, or from entries that are commands or `[command, time, session, exit]`. */
export function historyOf(entries) {
  const list = typeof entries === 'string' ? entries.split('\n') : entries;
  return collectHistory((emit) => {
    for (const entry of list) {
      const [command, time, session, exit] = [entry].flat();
      emit({ command, time, session, outcome: exit === undefined ? undefined : { exit: Number(exit) } });
    }
  }).history;
}

export const corpusOf = (entries, shell = 'bash') => buildCorpus(historyOf(entries), shellNamed(shell));

export const commandsIn = ({ commands, ids }) => [...ids].map((id) => commands[id]);
