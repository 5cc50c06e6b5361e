import type { ShellSetup } from '../../core/startup/setup.ts';
import { firstStop } from '../../core/startup/stops.ts';
import { takenElsewhere, takenInFile } from '../../core/startup/taken.ts';
import { managedIn, shortcutItem } from '../../edits/block/managed-shortcuts.ts';
import type { ShellFile } from '../../edits/block/shell-file.ts';
import { editBlock } from '../../edits/editors/block.ts';
import type { Edit, Plan } from '../../edits/plan.ts';
import type { Shell } from '../../shells/shell.ts';
import { describe, type Shortcut } from '../../shells/syntax/shortcut.ts';
import { checkSyntax, type SyntaxResult } from '../../shells/syntax-check.ts';
import { CoachError } from '../../system/errors.ts';
import { tildePath } from '../../system/paths.ts';
import { shellFor } from './choose-file.ts';

export interface ApplyOptions {
  /** The file must be coach's own or new. */
  ownFile: boolean;
  now: Date;
}

export interface ApplyResult extends Edit {
  added: Shortcut[];
  present: string[];
  skipped: { name: string; reason: string }[];
}

/** Adds shortcuts to a file's block and keeps what is there. Names are checked again, since the machine may have changed. */
export async function applyShortcuts(
  plan: Plan,
  shortcuts: (Shortcut & { explanation: string; renamed?: boolean })[],
  setup: ShellSetup,
  file: string,
  options: ApplyOptions,
): Promise<ApplyResult> {
  const madeFor = setup.shell;
  const outcome: Pick<ApplyResult, 'added' | 'present' | 'skipped'> = { added: [], present: [], skipped: [] };
  const unparsed = await syntaxErrors(shortcuts, madeFor);
  const edit = await editBlock(
    plan,
    { file, shell: madeFor, above: firstStop(setup, file, true) },
    (block, current) => {
      if (options.ownFile) requireOwnFile(current);
      const shell = shellFor(file, madeFor, current.block?.shell);
      const managed = managedIn(block);
      const taken = takenInFile(setup, current.file, current.bytes?.toString());
      const items = [...block.items];
      for (const shortcut of shortcuts) {
        const { name, steps, takesRest, folder, body, explanation } = shortcut;
        const twin = managed.find(
          (other) =>
            describe(other.record) === describe(shortcut) &&
            (other.name === name || (body === undefined && !other.edited)),
        );
        const reason = taken(name) ?? unparsed.get(name);
        const moves = twin && shortcut.renamed && twin.name !== name;
        if (twin && !moves) outcome.present.push(twin.name);
        else if (reason) outcome.skipped.push({ name, reason });
        else {
          if (moves) items.splice(items.indexOf(twin.item), 1);
          items.push(
            shortcutItem(
              {
                name,
                steps,
                takesRest,
                folder,
                added: options.now.toISOString(),
                ...(body !== undefined && { script: true }),
              },
              shell,
              explanation,
              body,
            ),
          );
          outcome.added.push(shortcut);
          const hidden = takenElsewhere(name);
          if (hidden) plan.warnings.push(`${name} is also ${hidden}. The shortcut will hide it if you install it.`);
        }
      }
      return { shell, items };
    },
  );
  return { ...edit, ...outcome };
}

/** Why the shell cannot read some of these, by name. Each is asked about alone only where they fail together. */
async function syntaxErrors(shortcuts: Shortcut[], shell: Shell): Promise<Map<string, string>> {
  const errors = new Map<string, string>();
  const check = (some: Shortcut[]): Promise<SyntaxResult> =>
    checkSyntax(`${some.map(shell.define).join('\n')}\n`, shell);
  if (shortcuts.length < 2 || (await check(shortcuts)).status !== 'error') return errors;
  for (const shortcut of shortcuts) {
    const result = await check([shortcut]);
    if (result.status === 'error') errors.set(shortcut.name, `not valid in ${shell.name}: ${result.message}`);
  }
  return errors;
}

export function requireOwnFile({ file, block, head }: ShellFile): void {
  if (block || head.toString().trim() === '') return;
  throw new CoachError(
    `${tildePath(file)} already exists and was not written by coach.`,
    'Use --append-to to add a block to it, or name another file.',
  );
}
