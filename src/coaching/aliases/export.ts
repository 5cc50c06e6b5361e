import { findSecrets } from '../../core/secrets/scrubber.ts';
import { templateOf } from '../../core/startup/templates.ts';
import { codeOf } from '../../edits/block/managed-shortcuts.ts';
import type { Shell } from '../../shells/shell.ts';
import { stillOpen } from '../../shells/syntax/completeness.ts';
import { hasControlCharacter, isAliasName, type Template } from '../../shells/syntax/shortcut.ts';
import { translate } from '../../shells/translate.ts';
import type { ListedDefinition } from './inventory.ts';

export interface Exported {
  code: string[];
  left: { name: string; reason: string }[];
}

/** The definitions as code for `to`. The user's own functions may hold any logic, so they go only to a shell of their kind. */
export function exportDefinitions(listed: ListedDefinition[], from: Shell, to: Shell): Exported {
  const exported: Exported = { code: [], left: [] };
  for (const definition of listed) {
    const { name } = definition;
    const problem = reasonToLeave(definition, from);
    const result = problem || definition.global ? undefined : codeFor(definition, from, to);
    if (result !== undefined) exported.code.push(result);
    else exported.left.push({ name, reason: problem ?? `it does not translate to ${to}` });
  }
  return exported;
}

function reasonToLeave({ code, managed, certainty }: ListedDefinition, shell: Shell): string | undefined {
  if (findSecrets(code, shell).length > 0) return 'it holds a secret';
  if (!managed && certainty !== 'always') return 'it stands under a condition of your own';
  return undefined;
}

/** The steps that a definition runs, where they can be written anew for another shell. */
function portableTemplate(definition: ListedDefinition, shell: Shell): Template | undefined {
  const { kind, managed } = definition;
  if (managed && !managed.record.script && !managed.edited) return managed;
  return kind === 'function' ? undefined : templateOf(definition, shell);
}

function codeFor(definition: ListedDefinition, from: Shell, to: Shell): string | undefined {
  const { name, code, managed } = definition;
  const template = portableTemplate(definition, from);
  if (!template) return translate(code, from, to) === code && !stillOpen(code, to) ? code : undefined;
  const steps = template.steps.map((step) => (hasControlCharacter(step) ? undefined : translate(step, from, to)));
  if (!isAliasName(name) || !steps.every((step) => step !== undefined)) return undefined;
  const { takesRest, literal } = template;
  return codeOf({ name, steps, takesRest, literal, folder: managed?.record.folder, if: managed?.record.if }, to);
}
