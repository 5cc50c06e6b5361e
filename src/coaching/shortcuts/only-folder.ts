import type { Replay } from '../../core/analysis/replay.ts';
import { MASK } from '../../core/secrets/secret.ts';
import { hasControlCharacter, type Shortcut } from '../../shells/syntax/shortcut.ts';
import { tildePath } from '../../system/paths.ts';
import { jumpTarget } from './suggestion.ts';

/** Fewer runs in one folder may be a coincidence. */
const MIN_RUNS = 3;
/** Terminals open in the home folder, so a routine that runs there is not tied to it. */
const HOME_FOLDER = /^(?:~|\/(?:home|Users)\/[^/]+)\/?$/;

/** The shortcut, tied to a folder if it is a routine that only ever ran there. Undefined if that folder cannot be stored. */
export function withOnlyFolder(shortcut: Shortcut, replay: Replay): Shortcut | undefined {
  const { steps } = shortcut;
  if (steps.length < 2 || jumpTarget({ ...shortcut, steps: steps.slice(0, 1) })) return shortcut;
  const { outcomes } = replay.corpus.history;
  const folders = replay
    .uses(shortcut)
    .starts.flatMap((start) => outcomes[replay.stream.entries[start]!]?.folder ?? []);
  if (folders.length < MIN_RUNS || new Set(folders).size > 1) return shortcut;
  const folder = tildePath(folders[0]!);
  if (HOME_FOLDER.test(folder)) return shortcut;
  return folder.includes(MASK) || hasControlCharacter(folder) ? undefined : { ...shortcut, folder };
}
