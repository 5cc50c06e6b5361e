import { type InstalledHooks, secretCopyWarnings } from '../../coaching/hooks/install.ts';
import { type PartResult, type Trial, type TrialOutcome, testableParts } from '../../coaching/hooks/trial.ts';
import { isRecording, recordFiles } from '../../core/history/record-files.ts';
import type { Edit } from '../../edits/plan.ts';
import type { HookPart } from '../../shells/hooks.ts';
import type { Shell } from '../../shells/shell.ts';
import { tildePath } from '../../system/paths.ts';
import { toned } from './document.ts';
import { dryRunView, manualStepView, startupBlockView } from './edits.ts';
import { alignedRows } from './screen.ts';
import { codeBlock, paragraphs, style, warningText, wrap, wrapWithCode } from './terminal.ts';

const WHAT: Record<HookPart, string> = {
  hints: 'reminds you of a shortcut when you type its full command',
  guard: 'asks before running a command that could destroy data',
  secrets: 'a command with a secret runs, but stays out of the history file',
  record: 'notes how each command ends, in a private file on this machine',
  corrections: 'offers the corrected line after a failure, where your history shows one',
};

const CORRECTIONS = 'After a command fails, coach offers a correction if it finds one.';

export function partsView(parts: readonly HookPart[]): string {
  return alignedRows(parts.map((part) => [toned('strong', part), WHAT[part]]));
}

function changedFiles(edits: Edit[]): string {
  return edits.flatMap(({ file, changed }) => (changed ? tildePath(file) : [])).join(' and ');
}

export function hooksLoadingView({ now, manualStep, block }: InstalledHooks, confirmed: boolean | undefined): string {
  if (block && !confirmed) return startupBlockView(block);
  const lines = {
    true: 'Loaded: a new shell has them.',
    false:
      'A new shell does not get them: your start-up file stops before the line that\nloads them. Move that line up.',
    undefined: 'New shells should have them, but coach did not confirm it in a new shell.',
  };
  const state = manualStep && !confirmed ? manualStepView(manualStep) : lines[`${confirmed}`];
  return `${state}\nTo use them in this shell now:\n${codeBlock(now)}`;
}

export function installedView(
  installed: InstalledHooks,
  edits: Edit[],
  confirmed: boolean | undefined,
  trial: TrialOutcome,
  mask: (text: string) => string,
): string {
  const { notes } = installed;
  const parts = testableParts(installed.parts);
  // The trial tells whether the hooks loaded only by the parts that it tries.
  const seen = 'failure' in trial || parts.length === 0 ? undefined : trial;
  // A shell without a terminal may load hooks that one with a terminal never reaches.
  const isDoubtful = confirmed && 'failure' in trial && trial.noPrompt;
  const withoutTrial = isDoubtful ? undefined : confirmed;
  const isLoaded = seen ? seen.loaded.length > 0 : withoutTrial;
  const warnings = [...notes, ...secretCopyWarnings(installed, seen)];
  return paragraphs(
    wrap(changedFiles(edits) ? `Installed the hooks, in ${changedFiles(edits)}.` : 'The hooks are up to date.'),
    'failure' in trial
      ? wrapWithCode(`Not tried in a terminal (${installed.parts.join(', ')}): ${trial.failure}.`)
      : isLoaded && trialView(trial, installed.parts, mask),
    [installed.recording, installed.parts.includes('corrections') && CORRECTIONS]
      .flatMap((line) => (line ? wrap(line) : []))
      .join('\n'),
    ...warnings.map(warningText),
    isLoaded && parts.some((part) => seen?.results[part].status === 'not working')
      ? 'A new shell reads the hooks, but not every part works there.\nTo try them again after a change: coach doctor --trace'
      : hooksLoadingView(installed, isLoaded),
    style.dim(`To silence them in one shell: ${installed.silence}\nTo remove them: coach init --uninstall`),
  );
}

function trialView({ results }: Trial, parts: HookPart[], mask: (text: string) => string): string {
  const tried = testableParts(parts);
  const untried = parts.filter((part) => !tried.some((other) => other === part));
  return [
    ...(tried.length > 0 ? ['Tried in a new terminal:'] : []),
    ...tried.map((part) => resultView(part, results[part], mask)),
    ...(untried.length > 0 ? [`Installed without a trial: ${untried.join(', ')}.`] : []),
  ].join('\n');
}

function resultView(part: HookPart, { status, detail, message }: PartResult, mask: (text: string) => string): string {
  const title = `  ${style.bold(part.padEnd(7))}  ${status === 'working' ? style.green(status) : style.yellow(status)}`;
  const lines = [
    detail ?? `${WHAT[part][0]!.toUpperCase()}${WHAT[part].slice(1)}.`,
    ...(message ? [mask(message)] : []),
  ];
  return [title, ...lines.map((line) => wrap(line, '    '))].join('\n');
}

export function uninstalledView(edits: Edit[]): string {
  return wrap(
    edits.length === 0
      ? 'No hooks are installed.'
      : `Removed the hooks from ${changedFiles(edits)}. Shells that are already open keep them.`,
  );
}

/** For a record that has stopped. */
export function keptRecordView(shell: Shell): string {
  const [kept] = isRecording(shell) ? [] : recordFiles(shell);
  return kept ? wrap(`Nothing more is recorded. coach still reads ${tildePath(kept)}, which you can delete.`) : '';
}

/** Leaves out the diff of the hooks file, which is long. `coach init` prints that file. */
export function hooksDryRunView(edits: Edit[], file: string): string {
  const own = edits.find((edit) => edit.file === file && edit.changed);
  const others = edits.filter((edit) => edit.file !== file);
  return paragraphs(
    own && wrap(`${tildePath(file)} would be ${own.after ? 'written' : 'removed'}.`),
    others.length > 0 ? dryRunView(others) : 'Dry run: nothing was written.',
  );
}
