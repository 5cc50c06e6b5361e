import { structuredPatch } from 'diff';
import type { ApplyResult } from '../../coaching/aliases/apply.ts';
import type { LoadStatus, ManualStep } from '../../coaching/aliases/loading.ts';
import type { LessonSuggestion } from '../../coaching/lessons/lesson.ts';
import { maskConfig } from '../../core/secrets/config.ts';
import type { Edit, Leftover } from '../../edits/plan.ts';
import type { Shell, StartupBlock } from '../../shells/shell.ts';
import { describe } from '../../shells/syntax/shortcut.ts';
import { tildePath } from '../../system/paths.ts';
import { decodeText } from '../../system/text.ts';
import { toned } from './document.ts';
import { alignedRows } from './screen.ts';
import { codeBlock, heading, paragraphs, style, warningText, wrap } from './terminal.ts';
import { escapeControls, escapeControlsInLines, listOf, plural } from './text.ts';

const DIFF_CONTEXT_LINES = 3;
const DIFF_TIMEOUT_MS = 3000;
const MAX_FILES_NAMED = 6;

function colourOf(diffLine: string): (text: string) => string {
  if (diffLine.startsWith('+')) return style.green;
  return diffLine.startsWith('-') ? style.red : style.dim;
}

/** A unified diff. Both sides are masked first, since the lines around a change are the user's own. */
export function diffView(name: string, before: string, after: string, labels: [string, string] = ['', '']): string {
  const patch = structuredPatch(name, name, maskConfig(before, name), maskConfig(after, name), undefined, undefined, {
    context: DIFF_CONTEXT_LINES,
    timeout: DIFF_TIMEOUT_MS,
  });
  const paint = (line: string): string => colourOf(line)(escapeControlsInLines(line.replace(/\r$/, '')));
  const hunks = (patch?.hunks ?? []).flatMap(({ oldStart, oldLines, newStart, newLines, lines }) => [
    style.cyan(`@@ -${oldStart},${oldLines} +${newStart},${newLines} @@`),
    ...lines.map(paint),
  ]);
  const note = patch ? '(the two differ only in masked secrets)' : '(too many changes to list)';
  return [
    style.bold(escapeControls(`--- ${name}${labels[0]}`)),
    style.bold(escapeControls(`+++ ${name}${labels[1]}`)),
    ...(hunks.length > 0 ? hunks : [note]),
  ].join('\n');
}

export function editView({ file, before, after }: Edit): string {
  return diffView(tildePath(file), before ? decodeText(before) : '', after ? decodeText(after) : '');
}

export function dryRunView(edits: Edit[]): string {
  if (edits.length === 0) return 'Dry run: no file would change.';
  return paragraphs(...edits.map(editView), 'Dry run: nothing was written.');
}

export function fileList(files: string[]): string {
  const names = files.map(tildePath);
  return names.length > MAX_FILES_NAMED ? plural(names.length, 'file') : listOf(names);
}

/** `written` are the files that the undone write had changed. */
export function undoneView({ edits, leftovers }: { edits: Edit[]; leftovers: Leftover[] }, written: string[]): string {
  if (edits.length === 0 && leftovers.length > 0)
    return 'No file was changed. The next undo reverts the change before this one.';
  if (edits.length === 0)
    return wrap(`Nothing is left of the last write to ${fileList(written)}, so no file was changed.`);
  const files = fileList(edits.map(({ file }) => file));
  return wrap(`Undid the last write to ${files}. Shells that are already open keep what they loaded.`);
}

/** A message, followed by the lines that the user may remove. */
export function leftoverLines({ file, what, reason, command, lines }: Leftover): string[] {
  const message = `Kept ${what} in ${tildePath(file)}: ${reason}`;
  if (command) return [`${message}. To remove it, run:`, `    ${command}`];
  if (!lines) return [`${message}.`];
  const shown = maskConfig(lines, tildePath(file)).split('\n');
  return [`${message}. If you want it gone, edit these lines by hand:`, ...shown.map((line) => `    ${line}`)];
}

export function manualStepView(step: ManualStep): string {
  const lines = manualStepText(step).split('\n');
  return [...lines.map((line) => wrap(line)), codeBlock(step.lines)].join('\n');
}

function manualStepText({ rc, readOnly, signed }: ManualStep): string {
  if (signed)
    return `${tildePath(rc)} is signed, so new shells do not load this yet.\nAdd this above its signature, then sign the file again:`;
  return readOnly
    ? `${tildePath(rc)} is read-only, so new shells do not load this yet. Add this line where that file comes from:`
    : `New shells do not load this file yet. Run again with --load, or do it by hand.\nAdd this to ${tildePath(rc)}:`;
}

export function startupBlockView({ cause, fix }: StartupBlock): string {
  const text = `Not loaded: ${cause}`;
  return fix ? `${wrap(`${text} To allow your own scripts, run:`)}\n${codeBlock(fix)}` : wrap(text);
}

export function loadingView({ state, now, manualStep, block, warnings }: LoadStatus): string {
  const verdict = {
    confirmed: 'Loaded: a new shell has this.',
    expected: 'New shells should have this, but coach did not confirm it in a new shell.',
    missing:
      "A new shell does not get this: your start-up file stops before coach's block, or overrides it later. Move the block up.",
  }[state];
  return paragraphs(
    ...warnings.map(warningText),
    block && manualStep && manualStepView(manualStep),
    block
      ? startupBlockView(block)
      : `${manualStep ? manualStepView(manualStep) : wrap(verdict)}\nTo use it in this shell now:\n${codeBlock(now)}`,
  );
}

export function undoView(edits: Edit[]): string {
  const backups = edits.flatMap(({ backup }) => (backup ? `Backup: ${escapeControls(tildePath(backup))}` : []));
  return style.dim(['To undo this: coach apply --undo', ...backups].join('\n'));
}

export function appliedView({ added, present, file, changed }: ApplyResult, shell: Shell): string {
  if (!changed) return wrap(`Nothing to add: ${tildePath(file)} already has ${present.join(', ')}.`);
  const rows = added.map((one) => [toned('name', one.name), describe(one, shell.advice.andThen) || '(free-form code)']);
  return paragraphs(
    `${wrap(`Added ${plural(added.length, 'shortcut')} to ${tildePath(file)}:`)}\n${alignedRows(rows, 'split')}`,
    present.length > 0 && wrap(`Already there: ${present.join(', ')}.`),
  );
}

export function lessonAppliedView({ title }: LessonSuggestion, edit: Edit): string {
  if (!edit.changed) return wrap(`${title}: ${tildePath(edit.file)} has this already.`);
  return `${heading(title)}\n${editView(edit)}`;
}
