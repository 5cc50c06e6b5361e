import path from 'node:path';
import { definitionsIn } from '../../core/startup/declarations.ts';
import { mayLoad, profileSkippingRc } from '../../core/startup/may-load.ts';
import { loadsFile, lookupIn, rcFileOf, type ShellSetup, terminalTrace } from '../../core/startup/setup.ts';
import { handover } from '../../core/startup/stops.ts';
import type { Definition } from '../../core/startup/trace.ts';
import { type ManagedShortcut, managedIn } from '../../edits/block/managed-shortcuts.ts';
import { readShellFile } from '../../edits/block/shell-file.ts';
import { addLoader, loaderText } from '../../edits/editors/loader.ts';
import { isSigned } from '../../edits/encoding.ts';
import type { Plan } from '../../edits/plan.ts';
import { TERMINAL_LOGS_IN } from '../../shells/index.ts';
import type { StartupBlock } from '../../shells/shell.ts';
import { groupBy } from '../../system/collections.ts';
import { realTarget, tildePath } from '../../system/paths.ts';
import { tryReadText } from '../../system/text.ts';
import { isWritable } from '../../system/write.ts';
import { loaderLines } from './choose-file.ts';

export interface LoadStatus {
  /** `confirmed` by a new shell, or only `expected` from the start-up files as text. */
  state: 'confirmed' | 'expected' | 'missing';
  /** Loads the file into the shell that is open now. */
  now: string;
  /** The lines that would load it, and the start-up file that they belong in. None where it is that file itself. */
  manualStep?: ManualStep;
  /** Why the shell runs no start-up file at all. */
  block?: StartupBlock;
  warnings: string[];
}

export interface ManualStep {
  rc: string;
  lines: string;
  /** coach cannot add the lines itself. */
  readOnly: boolean;
  signed: boolean;
}

const NAMES_SHOWN = 5;

/** Whether a new shell gets what `file` defines under these names, judged by the set-up before and after the write. */
export function loadStatusOf(file: string, names: string[], before: ShellSetup, after: ShellSetup): LoadStatus {
  const { shell, shellState } = after;
  const current = readShellFile(file);
  const written = new Set(names);
  const ours = managedIn(current.block ?? { shell, items: [] }).filter(({ name }) => written.has(name));
  const inForce = groupBy(
    after.definitions.filter(({ certainty }) => certainty !== 'never'),
    ({ name }) => name,
  );
  const lastLine = `${current.head}${current.blockText}`.split('\n').length;
  const isOurs = (found: Definition, { steps }: ManagedShortcut): boolean =>
    found.kind === 'alias' && shellState
      ? found.code === steps[0]
      : realTarget(found.file) === realTarget(file) && found.line < lastLine;
  const winners = ours.flatMap((managed) => {
    const found = winnerOf(inForce.get(managed.name) ?? []);
    return found ? { found, isOurs: isOurs(found, managed) } : [];
  });
  // What stands under a condition, or is hidden, cannot show whether the file was loaded.
  const canTell =
    shellState && winners.filter((winner) => !winner.isOurs).length < ours.filter(({ record }) => !record.if).length;
  // A lesson that loads a plugin has no shortcut to look for, but names a function of the plugin.
  const hasPlugin = shellState && ours.length === 0 && names.some((name) => inForce.has(name));

  const isThere = canTell ? winners.some((winner) => winner.isOurs) : hasPlugin || undefined;
  const block = isThere ? undefined : shell.startupBlock?.();
  const state = block ? 'missing' : stateOf(isThere, isRead(file, after));
  const lacksLoader = block ? !isRead(file, after) : state === 'missing';
  const rc = terminalRc(after);
  return {
    state,
    now: shell.source(tildePath(file)),
    block,
    manualStep: lacksLoader && realTarget(rc) !== realTarget(file) ? manualStepFor(file, after) : undefined,
    warnings: [
      ...winners.filter((winner) => !winner.isOurs && state !== 'missing').map(({ found }) => hiddenBy(found)),
      ...(state === 'missing' ? [] : loginWarnings(file, after)),
      ...changedSince(before, after, written),
      ...handoverWarnings(after, (other) => `coach suggest --shell ${other}`),
    ],
  };
}

function stateOf(isThere: boolean | undefined, seemsRead: boolean): LoadStatus['state'] {
  if (isThere === undefined) return seemsRead ? 'expected' : 'missing';
  return isThere ? 'confirmed' : 'missing';
}

/** The definition that runs when the name is typed. An abbreviation or an alias goes before a function. */
function winnerOf(same: Definition[]): Definition | undefined {
  return (
    same.findLast(({ kind }) => kind === 'abbreviation') ?? same.findLast(({ kind }) => kind === 'alias') ?? same.at(-1)
  );
}

function hiddenBy({ name, file, line }: Definition): string {
  return `${file ? `${tildePath(file)}:${line}` : 'Your start-up'} defines ${name} again later, and wins. Remove that, or choose another name.`;
}

function changedSince(
  { shellState: before }: ShellSetup,
  { shellState: after }: ShellSetup,
  written: Set<string>,
): string[] {
  if (!before || !after) return [];
  const now = new Map(after.definitions.map(({ kind, name, code }) => [`${kind} ${name}`, code]));
  const changed = before.definitions
    .filter(
      ({ kind, name, code }) => !written.has(name) && !name.startsWith('_') && now.get(`${kind} ${name}`) !== code,
    )
    .map(({ name }) => name);
  const more = changed.length > NAMES_SHOWN ? ` and ${changed.length - NAMES_SHOWN} more` : '';
  return changed.length === 0
    ? []
    : [
        `A new shell no longer has ${changed.slice(0, NAMES_SHOWN).join(', ')}${more} as before. \`coach apply --undo\` takes this write back.`,
      ];
}

/** The start-up file that the user's terminal reads. On macOS that is bash's profile, unless that loads the rc file. */
export function terminalRc(setup: ShellSetup, logsIn: boolean = TERMINAL_LOGS_IN): string {
  const rc = rcFileOf(setup);
  const profiles = setup.shell.profiles?.();
  if (!logsIn || !profiles || loadsFile(setup.login, rc)) return rc;
  const [first] = setup.shell.entryFiles({ login: true, interactive: true }, lookupIn(setup));
  return first ?? profiles[0]!;
}

export function manualStepFor(file: string, setup: ShellSetup): ManualStep {
  const rc = terminalRc(setup);
  return { rc, lines: loaderLines(file, setup.shell), readOnly: !isWritable(rc), signed: isSigned(rc) };
}

/** Says so where a terminal's shell gets `file`, but a login shell does not. */
export function loginWarnings(file: string, setup: ShellSetup): string[] {
  if (!loadsFile(setup.plain, file) || mayLoad(setup.login, file)) return [];
  const profile = profileSkippingRc(setup);
  if (!profile) return ['Login shells (ssh, tmux) do not get this. To see why, run:\ncoach doctor'];
  const [name, rc] = [profile.file, rcFileOf(setup)].map(tildePath);
  return [`Login shells (ssh, tmux) skip ${rc}. Add this to ${profile.exists ? '' : 'a new '}${name}:\n${profile.fix}`];
}

/** Says so where the start-up starts another shell, or another version is in use. That gets nothing of what was written. */
export function handoverWarnings(setup: ShellSetup, commandFor: (shell: string) => string): string[] {
  const found = handover(setup);
  if (!found) return [setup.shell.otherVersionNote?.() ?? []].flat();
  const { name } = found.shell;
  return [
    `${tildePath(found.file)}:${found.line} starts ${name}, and this change is for ${setup.shell.name} only. For ${name}, run:\n${commandFor(name)}`,
  ];
}

/** Stages the line that loads `file` in the terminal's start-up file. Returns false where that is read-only or has it. */
export async function stageLoader(
  plan: Plan,
  file: string,
  what: 'Shortcuts' | 'Hooks',
  setup: ShellSetup,
): Promise<boolean> {
  const rc = terminalRc(setup);
  return isWritable(rc) && addLoader(plan, rc, loaderText(file, what, setup.shell), setup);
}

/** Whether nothing loads the file: no start-up file names it, and the running shell has nothing that it defines. */
export function needsLoader(file: string, setup: ShellSetup): boolean {
  if (isRead(file, setup)) return false;
  const live = new Set(setup.shellState?.definitions.map(({ name }) => name));
  const defined = definitionsIn(tryReadText(file) ?? '', setup.shell).filter(({ certainty }) => certainty === 'always');
  return defined.length === 0 || !defined.every(({ name }) => live.has(name));
}

/** Whether the start-up, as text, reads the file or will once it exists. */
export function isRead(file: string, setup: ShellSetup): boolean {
  return (
    loadsFile(terminalTrace(setup), file) ||
    path.dirname(file) === setup.shell.autoloadFolder?.() ||
    terminalRc(setup) === file
  );
}
