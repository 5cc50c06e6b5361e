import path from 'node:path';
import { realTarget, statOf, tildePath } from '../files/paths.ts';
import { TERMINAL_LOGS_IN } from '../shells/index.ts';
import type { Shell } from '../shells/shell.ts';
import { checkSyntax } from '../shells/syntax-check.ts';
import { loadsFile, rcFileOf, type Setup, terminalTrace } from '../startup/setup.ts';
import { firstStop } from '../startup/stops.ts';
import type { Definition } from '../startup/trace.ts';
import { loaderLines } from './choose-file.ts';
import { insertLines } from './insert.ts';
import { type Managed, managedIn } from './managed-shortcuts.ts';
import { readShellFile } from './shell-file.ts';
import type { Edit, EditOptions } from './write-block.ts';

export interface Loading {
  /** `confirmed` by a new shell, or only `expected` from the start-up files as text. */
  state: 'confirmed' | 'expected' | 'missing';
  /** Loads the file into the shell that is open now. */
  now: string;
  /** The lines that would load it, and the start-up file that they belong in. None where it is that file itself. */
  remedy?: { rc: string; lines: string };
  warnings: string[];
}

const NAMES_SHOWN = 5;

/** Whether a new shell gets what `file` defines under these names, judged by the set-up before and after the write. */
export function loadingOf(file: string, names: string[], before: Setup, after: Setup): Loading {
  const { shell, account } = after;
  const current = readShellFile(file);
  const ours = managedIn(current.block ?? { shell, items: [] }).filter(({ name }) => names.includes(name));
  const lastLine = `${current.head}${current.blockText}`.split('\n').length;
  const isOurs = (found: Definition, { steps }: Managed): boolean =>
    found.kind === 'alias' && account
      ? found.code === steps[0]
      : realTarget(found.file) === realTarget(file) && found.line < lastLine;
  const winners = ours.flatMap((managed) => {
    const found = winnerOf(after, managed.name);
    return found ? { found, isOurs: isOurs(found, managed) } : [];
  });
  // What stands under a condition, or is hidden, cannot show whether the file was loaded.
  const canTell =
    account && winners.filter((winner) => !winner.isOurs).length < ours.filter(({ record }) => !record.if).length;

  const state = stateOf(canTell ? winners.some((winner) => winner.isOurs) : undefined, isRead(file, after));
  const rc = terminalRc(after);
  return {
    state,
    now: shell.source(tildePath(file)),
    remedy:
      state === 'missing' && realTarget(rc) !== realTarget(file) ? { rc, lines: loaderLines(file, shell) } : undefined,
    warnings: [
      ...winners.filter((winner) => !winner.isOurs && state !== 'missing').map(({ found }) => hiddenBy(found)),
      ...changedSince(before, after, names),
    ],
  };
}

function stateOf(isThere: boolean | undefined, seemsRead: boolean): Loading['state'] {
  if (isThere === undefined) return seemsRead ? 'expected' : 'missing';
  return isThere ? 'confirmed' : 'missing';
}

/** The definition that runs when the name is typed. An abbreviation or an alias goes before a function. */
function winnerOf({ definitions }: Setup, name: string): Definition | undefined {
  const same = definitions.filter((definition) => definition.name === name && definition.certainty !== 'never');
  return (
    same.findLast(({ kind }) => kind === 'abbreviation') ?? same.findLast(({ kind }) => kind === 'alias') ?? same.at(-1)
  );
}

function hiddenBy({ name, file, line }: Definition): string {
  return `${file ? `${tildePath(file)}:${line}` : 'Your start-up'} defines ${name} again later, and wins. Remove that, or choose another name.`;
}

function changedSince({ account: before }: Setup, { account: after }: Setup, written: string[]): string[] {
  if (!before || !after) return [];
  const now = new Map(after.definitions.map(({ kind, name, code }) => [`${kind} ${name}`, code]));
  const changed = before.definitions
    .filter(
      ({ kind, name, code }) => !written.includes(name) && !name.startsWith('_') && now.get(`${kind} ${name}`) !== code,
    )
    .map(({ name }) => name);
  const more = changed.length > NAMES_SHOWN ? ` and ${changed.length - NAMES_SHOWN} more` : '';
  return changed.length === 0
    ? []
    : [
        `A new shell no longer has ${changed.slice(0, NAMES_SHOWN).join(', ')}${more} as before. \`coach apply --undo\` takes this write back.`,
      ];
}

/** The start-up file that this person's terminal reads. On macOS that is bash's profile, unless that loads the rc file. */
export function terminalRc(setup: Setup, logsIn: boolean = TERMINAL_LOGS_IN): string {
  const rc = rcFileOf(setup);
  const profiles = setup.shell.profiles?.();
  if (!logsIn || !profiles || loadsFile(setup.login, rc)) return rc;
  return profiles.find(statOf) ?? profiles[0]!;
}

export function loaderText(file: string, what: string, shell: Shell): string {
  return `# ${what} from coach\n${shell.loader(tildePath(file))}`;
}

/** Adds the line that loads `file` to the terminal's start-up file, above any `return` or `exec`. */
export function addLoader(file: string, what: string, setup: Setup, options: EditOptions): Promise<Edit> {
  const { shell } = setup;
  const rc = terminalRc(setup);
  const problem = async (bytes: Buffer): Promise<string | undefined> => {
    const result = await checkSyntax(bytes, shell);
    return result.status === 'error' ? result.message : undefined;
  };
  return insertLines(
    { file: rc, text: loaderText(file, what, shell), problem },
    { ...options, above: firstStop(setup, rc) },
  );
}

/** Whether the start-up, as text, reads the file or will once it exists. */
export function isRead(file: string, setup: Setup): boolean {
  return (
    loadsFile(terminalTrace(setup), file) ||
    path.dirname(file) === setup.shell.autoloadFolder?.() ||
    terminalRc(setup) === file
  );
}

/** What `addLoader` would change, going by the start-up files as text. */
export async function plannedLoader(file: string, setup: Setup): Promise<Edit[]> {
  return isRead(file, setup) ? [] : [await addLoader(file, 'Shortcuts', setup, { dryRun: true })];
}
