import { findSecrets } from '../secrets/scrubber.ts';
import type { Shell } from '../shells/shell.ts';
import { translate } from '../shells/translate.ts';
import { templateOf } from '../startup/templates.ts';
import { stillOpen } from '../syntax/completeness.ts';
import { hasControlCharacter, isAliasName } from '../syntax/shortcut.ts';
import type { Listed } from './inventory.ts';
import { codeOf } from './items.ts';

export interface Exported {
  code: string[];
  left: { name: string; reason: string }[];
}

/** The definitions as code for `to`. The user's own functions may hold any logic, so they go only to a shell of their kind. */
export function exportDefinitions(listed: Listed[], from: Shell, to: Shell): Exported {
  const exported: Exported = { code: [], left: [] };
  for (const definition of listed) {
    const { name, code } = definition;
    const isConditional = !definition.managed && definition.certainty !== 'always';
    const problem =
      findSecrets(code, from).length > 0
        ? 'it holds a secret'
        : isConditional
          ? 'it stands under a condition of your own'
          : undefined;
    const result = problem || definition.global ? undefined : codeFor(definition, from, to);
    if (result !== undefined) exported.code.push(result);
    else exported.left.push({ name, reason: problem ?? `it does not translate to ${to}` });
  }
  return exported;
}

function codeFor(definition: Listed, from: Shell, to: Shell): string | undefined {
  const { name, kind, code, managed } = definition;
  const template =
    managed && !managed.record.script && !managed.edited
      ? managed
      : kind !== 'function'
        ? templateOf(definition, from)
        : undefined;
  if (!template) return translate(code, from, to) === code && !stillOpen(code, to) ? code : undefined;
  const steps = template.steps.map((step) => (hasControlCharacter(step) ? undefined : translate(step, from, to)));
  if (!isAliasName(name) || !steps.every((step) => step !== undefined)) return undefined;
  return codeOf({ name, steps, takesRest: template.takesRest, literal: template.literal, if: managed?.record.if }, to);
}
