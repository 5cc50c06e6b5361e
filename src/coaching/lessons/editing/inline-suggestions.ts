import { MASK } from '../../../core/secrets/secret.ts';
import { groupBy } from '../../../system/collections.ts';
import { formatNumber } from '../../../system/text.ts';
import { type Habits, type HistoryEntry, keystrokesOf } from '../habits.ts';
import type { Example, Lesson } from '../lesson.ts';

/** The newest entries that are replayed, and how far back a line may lie to be suggested. */
const REPLAYED = 5000;
const REACH = 1000;
/** A line this near was most likely recalled with Up, which a suggestion does not improve on. */
const WITHIN_UP = 3;
/** Nobody reaches for an arrow key to save fewer keys. */
const MIN_SAVING = 4;
const MIN_SHARE = 0.05;
/** The examples are the lines that took the most keys among this many latest occurrences. */
const SHOWN_FROM = 200;

export const inlineSuggestions: Lesson = {
  id: 'inline-suggestions',
  title: 'Let the shell finish lines from your history',
  undetectableInHistory: true,
  minOccurrences: 10,
  find(habits, env) {
    const fix = env.shell.advice.inlineSuggestions?.(env);
    if (!fix) return undefined;
    const { occurrences, saved, typed, entries } = replay(habits);
    if (saved < MIN_SHARE * typed) return undefined;
    const costliest = [...groupBy(occurrences.slice(-SHOWN_FROM), ({ id }) => id).values()]
      .sort((a, b) => keystrokesOf(b.slice(1)) - keystrokesOf(a.slice(1)))
      .slice(0, 4)
      .map((same) => same.at(-1)!);
    return {
      occurrences,
      shown: costliest.filter(({ line }) => env.isSafeToShorten(line)).slice(0, 2),
      keystrokesSaved: saved,
      why: `With inline suggestions the rest of an earlier line appears as you type, and the Right arrow accepts it. Replayed on your last ${formatNumber(entries)} commands, that saves up to ${Math.round((100 * saved) / typed)}% of the keys. Shortcuts and history search save many of the same keys, so the figures do not add up.`,
      fix,
    };
  },
};

/** Types each recent line until it is the suggestion, which is the latest earlier line with the same start, and accepts it. */
function replay(habits: Habits): { occurrences: HistoryEntry[]; saved: number; typed: number; entries: number } {
  const { ids, commands } = habits.corpus.history;
  const first = Math.max(habits.first, habits.end - REPLAYED);
  const lastSeen = new Map<number, number>();
  const result = { occurrences: [] as HistoryEntry[], saved: 0, typed: 0, entries: habits.end - first };
  for (let entry = Math.max(0, first - REACH); entry < habits.end; entry++) {
    const line = commands[ids[entry]!]!;
    const before = lastSeen.get(ids[entry]!) ?? -Infinity;
    lastSeen.set(ids[entry]!, entry);
    if (entry < first) continue;
    result.typed += line.length + 1;
    if (entry - before <= WITHIN_UP || entry - before > REACH || line.includes(MASK) || line.includes('\n')) continue;
    let keys = 1;
    // Each line that was run in between is suggested instead, until a key tells the two apart.
    for (let other = before + 1; other < entry && line.length - keys > MIN_SAVING; other++) {
      const rival = commands[ids[other]!]!;
      if (rival[keys - 1] === line[keys - 1]) keys = Math.max(keys, sharedStart(line, rival) + 1);
    }
    const saving = line.length - keys - 1;
    if (saving < MIN_SAVING) continue;
    result.occurrences.push(habits.at(entry));
    result.saved += saving;
  }
  return result;
}

function sharedStart(a: string, b: string): number {
  let length = 0;
  while (length < a.length && a.charCodeAt(length) === b.charCodeAt(length)) length++;
  return length;
}

const HABIT = { lines: ['docker compose logs --follow web', 'cargo test --workspace', 'vim part-#.rs'], times: 12 };
const IN_ZSH = { ...HABIT, shell: 'zsh' };
export const examples: Example[] = [
  { ...HABIT, fix: 'make -C ble.sh install' },
  { ...HABIT, files: { '.bashrc': 'source ~/.local/share/blesh/ble.sh' } },
  { ...IN_ZSH, fix: 'source "$HOME/.zsh/zsh-autosuggestions/zsh-autosuggestions.zsh"' },
  { ...IN_ZSH, files: { 'bin/brew': '' }, fix: 'brew install zsh-autosuggestions' },
  { ...IN_ZSH, files: { 'bin/apt': '' }, fix: 'source "/usr/share/zsh-autosuggestions/' },
  { ...IN_ZSH, files: { '.zshrc': 'source $ZSH/oh-my-zsh.sh' }, fix: 'plugins=(...)' },
  { ...IN_ZSH, files: { '.zshrc': 'plugins=(git zsh-autosuggestions)' } },
  { ...HABIT, shell: 'powershell', fix: '-PredictionSource History' },
  { ...HABIT, shell: 'powershell', files: { 'bin/pwsh': '' } },
  { ...HABIT, shell: 'fish' },
  { ...HABIT, shell: 'nushell' },
  { lines: ['cargo test --workspace'], times: 30 },
];
