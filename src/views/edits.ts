import { structuredPatch } from 'diff';
import type { ApplyResult } from '../aliases/apply.ts';
import type { Loading } from '../aliases/loading.ts';
import type { Edit } from '../aliases/write-block.ts';
import { tildePath } from '../files/paths.ts';
import type { Offer } from '../lessons/lesson.ts';
import { maskConfig } from '../secrets/config.ts';
import type { Shell } from '../shells/shell.ts';
import { describe } from '../syntax/shortcut.ts';
import { inert, inertLines, plural } from './inert.ts';
import { style } from './style.ts';
import { codeBlock, columns, heading, sections, wrap } from './terminal.ts';

const DIFF_CONTEXT_LINES = 3;
const DIFF_TIMEOUT_MS = 3000;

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
  const paint = (line: string): string => colourOf(line)(inertLines(line.replace(/\r$/, '')));
  const hunks = (patch?.hunks ?? []).flatMap(({ oldStart, oldLines, newStart, newLines, lines }) => [
    style.cyan(`@@ -${oldStart},${oldLines} +${newStart},${newLines} @@`),
    ...lines.map(paint),
  ]);
  const note = patch ? '(the two differ only in masked secrets)' : '(too many changes to list)';
  return [
    style.bold(inert(`--- ${name}${labels[0]}`)),
    style.bold(inert(`+++ ${name}${labels[1]}`)),
    ...(hunks.length > 0 ? hunks : [note]),
  ].join('\n');
}

export function dryRunView(...edits: Edit[]): string {
  const changes = edits.filter(({ changed }) => changed);
  if (changes.length === 0) return `Dry run: ${filesOf(edits)} would not change.`;
  return sections(
    ...changes.map(({ file, before, after }) => diffView(tildePath(file), before, after)),
    'Dry run: nothing was written.',
  );
}

function filesOf(edits: Edit[]): string {
  return inert([...new Set(edits.map(({ file }) => tildePath(file)))].join(' and '));
}

export function undoneView(undone: Edit[]): string {
  const changes = undone.filter(({ changed }) => changed);
  if (changes.length === 0) return `Nothing is left of the last write to ${filesOf(undone)} to take back.`;
  return wrap(`Took back the last write to ${filesOf(changes)}. Shells that are already open keep what they loaded.`);
}

export function loadingView({ state, now, remedy, warnings }: Loading): string {
  const verdict = {
    confirmed: 'Loaded: a new shell has this.',
    expected: 'New shells should have this; none was asked to confirm it.',
    missing: remedy
      ? `New shells do not load this file yet. --load does the next step for you.\nAdd this to ${tildePath(remedy.rc)}:`
      : 'A new shell does not get this: the start-up stops before the block, or undoes it. Move the block up.',
  }[state];
  return sections(
    ...warnings.map((warning) => style.yellow(wrap(warning))),
    [
      ...verdict.split('\n').map((line) => wrap(line)),
      ...(remedy ? [codeBlock(remedy.lines)] : []),
      'To use it in this shell now:',
      codeBlock(now),
    ].join('\n'),
  );
}

export function undoHint({ backup }: Edit): string {
  return style.dim(
    [`To take this back: coach apply --undo`, ...(backup ? [`Backup: ${inert(tildePath(backup))}`] : [])].join('\n'),
  );
}

export function appliedView({ added, present, file, changed }: ApplyResult, shell: Shell): string {
  if (!changed) return wrap(`Nothing to add: ${tildePath(file)} already has ${present.join(', ')}.`);
  return sections(
    `${wrap(`Added ${plural(added.length, 'shortcut')} to ${tildePath(file)}:`)}\n${columns(added.map((shortcut) => [style.bold.green(shortcut.name), describe(shortcut, shell.advice.andThen) || '(free-form code)']))}`,
    present.length > 0 && wrap(`Already there: ${present.join(', ')}.`),
  );
}

export function lessonAppliedView({ title }: Offer, { file, before, after, changed }: Edit): string {
  if (!changed) return wrap(`${title}: ${tildePath(file)} has this already.`);
  return `${heading(title)}\n${diffView(tildePath(file), before, after)}`;
}
