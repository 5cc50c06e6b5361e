// The files that coach keeps in its state and cache folders. Those folders may be shared with other files, so
// `uninstall` deletes only what this table names.

import path from 'node:path';
import { coachPath, listNames } from './paths.ts';

export interface OwnFile {
  folder: 'STATE' | 'CACHE';
  /** Its path in that folder. The last part may hold one `*`, for a family of files. */
  name: string;
  /** The file names that the `*` allows, where it alone would match too much. */
  pattern?: RegExp;
  /** What the user would call it. */
  what: string;
}

export const OWN_FILES = {
  suggestions: { folder: 'CACHE', name: 'suggestions.json', what: 'the last suggestions' },
  replies: { folder: 'CACHE', name: 'replies/*.json', pattern: /^[\da-f]{32}\.json$/, what: "a model's answers" },
  compiled: { folder: 'CACHE', name: 'compiled', what: "Node's compile cache" },
  journal: { folder: 'STATE', name: 'writes.json', what: 'the undo journal' },
  pending: { folder: 'STATE', name: 'pending.json', what: 'the record of an interrupted write' },
  choices: { folder: 'STATE', name: 'choices.json', what: 'what you dismissed and learned' },
  report: { folder: 'STATE', name: 'report.json', what: 'where the last report ended' },
  findings: { folder: 'STATE', name: 'findings.json', what: 'what the last report said' },
  hints: { folder: 'STATE', name: 'hints.*.tsv', what: 'data for hints' },
  notices: { folder: 'STATE', name: 'notices.log', what: 'the log of hints and notices' },
  record: { folder: 'STATE', name: 'commands.*.log', what: 'the record of your commands' },
  corrections: { folder: 'STATE', name: 'corrections.*.tsv', what: 'data for corrections' },
  location: { folder: 'STATE', name: 'location', what: 'where the hooks find coach' },
  powershell: { folder: 'STATE', name: 'powershell-shortcuts/run-*.ps1', what: 'scripts of PowerShell shortcuts' },
  backups: { folder: 'STATE', name: 'backups/*', pattern: /\.\d{14}(?:-\d+)?$/, what: 'copies of edited files' },
  lockOwners: { folder: 'STATE', name: 'lock-*', pattern: /^lock-.*@\d+$/, what: 'left by an interrupted run' },
  temporary: {
    folder: 'STATE',
    name: '.coach-*',
    pattern: /^\.coach-[\d-]+\.tmp(?:\.old)?$/,
    what: 'left by an interrupted write',
  },
} satisfies Record<string, OwnFile>;

/** The path of one of coach's files. `part` takes the place of the `*` in its name. */
export function ownPath(key: keyof typeof OWN_FILES, part = ''): string {
  const { folder, name } = OWN_FILES[key];
  return coachPath(folder, name.split('*').join(part));
}

/** The paths that exist for one row of the table. */
export function existingPaths({ folder, name, pattern }: OwnFile): string[] {
  const parent = coachPath(folder, path.dirname(name));
  const [start = '', end] = path.basename(name).split('*');
  const fits = (entry: string): boolean =>
    end === undefined ? entry === start : entry.startsWith(start) && entry.endsWith(end);
  return listNames(parent)
    .filter((entry) => pattern?.test(entry) ?? fits(entry))
    .map((entry) => path.join(parent, entry));
}
