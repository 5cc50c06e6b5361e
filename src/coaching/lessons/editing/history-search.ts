import { MASK } from '../../../core/secrets/secret.ts';
import { groupBy, sum } from '../../../system/collections.ts';
import type { Habits, HistoryEntry } from '../habits.ts';
import type { Example, Lesson } from '../lesson.ts';

const MIN_LENGTH = 30;
/** A line nearer than this is a few presses of Up away. */
const OUT_OF_REACH = 15;
const KEYS_TO_SEARCH = 10;
/** A line that comes back more often is better served by a shortcut, so its further returns save nothing here. */
const RETURNS_COUNTED = 3;

/** A line that ought to stay slow to type makes a poor example, so a few more are looked at than are shown. */
const SHOWN_FROM = 6;

export const historySearch: Lesson = {
  id: 'history-search',
  undetectableInHistory: true,
  title: 'Search for a long line instead of typing it again',
  widelyKnown: true,
  minOccurrences: 5,
  find(habits, env) {
    const { historySearchKey: key, fzfInit } = env.shell.advice;
    const occurrences = returnsIn(habits);
    if (!key || occurrences.length < this.minOccurrences!) return undefined;
    const counted = [...groupBy(occurrences, ({ typed }) => typed).values()].flatMap((all) =>
      all.slice(0, RETURNS_COUNTED),
    );
    const list =
      fzfInit && env.has('fzf')
        ? `\nFor a list to pick from, add this to your start-up file (fzf 0.48 or later):\n${fzfInit}`
        : '';
    return {
      occurrences,
      shown: occurrences
        .slice(-SHOWN_FROM)
        .filter(({ line }) => env.isSafeToShorten(line))
        .slice(-3),
      // A history cannot tell a line that was typed from one that was recalled, so only half is claimed.
      keystrokesSaved: sum(counted, ({ typed }) => typed.length - KEYS_TO_SEARCH) / 2,
      why: 'You ran these long commands again when they were too far back for the Up key. A history search finds them from a few letters.',
      fix: `Press ${key} and type any part of the line; press it again for an older match${list}`,
      alreadyFixed: env.startupMentions(/\b(?:fzf|atuin|mcfly|hstr|history-(?:substring-)?search)\b/),
    };
  },
};

function returnsIn(habits: Habits): HistoryEntry[] {
  const { ids, commands } = habits.corpus.history;
  const lastSeen = new Int32Array(commands.length).fill(-1);
  const occurrences: HistoryEntry[] = [];
  for (let entry = habits.first; entry < habits.end; entry++) {
    const id = ids[entry]!;
    const isFar = lastSeen[id]! >= 0 && entry - lastSeen[id]! > OUT_OF_REACH;
    if (isFar && commands[id]!.length >= MIN_LENGTH && !commands[id]!.includes(MASK))
      occurrences.push(habits.at(entry));
    lastSeen[id] = entry;
  }
  return occurrences;
}

const LONG = 'rsync -av --delete site/ backup/site/';
const FAR_APART = [LONG, ...Array<string>(OUT_OF_REACH).fill('make')];
export const examples: Example[] = [
  { lines: FAR_APART, fix: 'Ctrl-R' },
  { lines: FAR_APART, files: { 'bin/fzf': '' }, fix: 'fzf --bash' },
  { lines: FAR_APART, files: { '.bashrc': 'eval "$(atuin init bash)"' } },
  { lines: [LONG] },
];
