import { structuredPatch } from 'diff';
import type { ApplyResult } from '../aliases/apply.ts';
import type { Edit } from '../aliases/edit.ts';
import type { Loading } from '../aliases/target.ts';
import { tildePath } from '../files/paths.ts';
import { maskConfig } from '../secrets/config.ts';
import { describe } from '../syntax/shortcut.ts';
import { inert, inertLines, plural } from './inert.ts';
import { style } from './style.ts';
import { codeBlock, columns, sections, wrap } from './terminal.ts';

/** A unified diff. Both sides are masked first, since the lines around a change are the user's own. */
export function diffView(name: string, before: string, after: string, labels: [string, string] = ['', '']): string {
  const patch = structuredPatch(name, name, maskConfig(before, name), maskConfig(after, name), undefined, undefined, {
    context: 3,
    timeout: 3000,
  });
  const paint = (line: string): string =>
    (line.startsWith('+') ? style.green : line.startsWith('-') ? style.red : style.dim)(
      inertLines(line.replace(/\r$/, '')),
    );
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

export function dryRunView({ file, before, after, changed }: Edit): string {
  return changed
    ? sections(diffView(tildePath(file), before, after), 'Dry run: nothing was written.')
    : `Dry run: ${inert(tildePath(file))} would not change.`;
}

export function loadingView({ now, missing, overridden }: Loading): string {
  return sections(
    ...overridden.map(([name, place]) =>
      style.yellow(wrap(`${place} defines ${name} again later, and wins. Remove that line.`)),
    ),
    missing &&
      `${wrap(`New shells do not load this file yet. Add this to ${tildePath(missing.rc)}:`)}\n${codeBlock(missing.lines)}`,
    `${missing ? 'To' : 'New shells will have this. To'} use it in this shell now:\n${codeBlock(now)}`,
  );
}

function undoHint({ backup }: Edit): string {
  return style.dim(
    [`To take this back: coach apply --undo`, ...(backup ? [`Backup: ${inert(tildePath(backup))}`] : [])].join('\n'),
  );
}

export function appliedView(applied: ApplyResult, loading: Loading): string {
  const { added, present, file } = applied;
  if (!applied.changed)
    return sections(
      wrap(`Nothing to add: ${tildePath(file)} already has ${present.join(', ')}.`),
      loading.missing && loadingView(loading),
    );
  return sections(
    `${wrap(`Added ${plural(added.length, 'shortcut')} to ${tildePath(file)}:`)}\n${columns(added.map((shortcut) => [style.bold.green(shortcut.name), describe(shortcut) || '(free-form code)']))}`,
    present.length > 0 && wrap(`Already there: ${present.join(', ')}.`),
    loadingView(loading),
    undoHint(applied),
  );
}
