import { readSetup, type ShellSetup } from '../../core/startup/setup.ts';
import { readChoices } from '../../core/user/choices.ts';
import { SHELLS } from '../../shells/index.ts';
import type { Shell } from '../../shells/shell.ts';
import { describe, hasControlCharacter, isAlias, SLOT, type Template } from '../../shells/syntax/shortcut.ts';
import { coachPath, statOf } from '../../system/paths.ts';
import { writePrivate } from '../../system/write.ts';
import { managedShortcuts } from '../aliases/inventory.ts';
import { saveLocation } from './location.ts';
import { createNotices } from './notices.ts';

export function hintDataFile(shell: Shell): string {
  return coachPath('STATE', `hints.${shell.name}.tsv`);
}

/**
 * Writes what the hooks cannot learn from the shell itself, in rows of tab-separated fields that they read with builtins:
 * `shortcut NAME LENGTH GLOB TEXT` for each of coach's shortcuts, where LENGTH is that of its fixed text, GLOB matches a line
 * that it covers with a space added, and TEXT is what a hint shows; and `never TEXT` for what was dismissed.
 * Hooks pass over any other kind of row.
 */
export async function writeHintData(setup: ShellSetup): Promise<void> {
  const { shell } = setup;
  const shortcuts = managedShortcuts(setup, () => {}).filter(
    (shortcut) => shortcut.steps.length > 0 && !(shell.posix && isAlias(shortcut)),
  );
  const dismissed = (await readChoices()).dismissed.flatMap(({ steps }) => (steps ? { steps, takesRest: true } : []));
  const rows = [
    ...shortcuts.map((shortcut) => [
      'shortcut',
      shortcut.name,
      describe(shortcut).replace(SLOT, '').length,
      `${globOf(shortcut)} *`,
      shownText(shortcut),
    ]),
    ...dismissed.map((template) => ['never', shownText(template)]),
  ];
  const lines = rows.filter((row) => !hasControlCharacter(row.join(''))).map((row) => `${row.join('\t')}\n`);
  writePrivate(hintDataFile(shell), lines.join(''));
  createNotices();
  saveLocation();
}

function shownText(template: Template): string {
  return describe(template).replace(SLOT, '*');
}

/** Only `*` means the same in every shell's globs, so it also stands for any character that one of them might act on. */
function globOf(template: Template): string {
  return describe(template).replace(/(?:\{\d\}|[^\w ./:=@,+&;-])+/g, '*');
}

/** After a change to the shortcuts or to what is dismissed, for each shell that has had hooks. */
export async function refreshHintData(): Promise<void> {
  for (const shell of SHELLS) if (statOf(hintDataFile(shell))) await writeHintData(readSetup(shell));
}
