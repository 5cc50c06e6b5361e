import { isSafeToShorten } from '../../core/safety/policies.ts';
import { replaceSpans } from '../../core/secrets/secret.ts';
import { type Unproven, unprovenValues } from '../../core/secrets/unproven-values.ts';
import type { Shell } from '../../shells/shell.ts';
import { SLOT, slotCount, type Template } from '../../shells/syntax/shortcut.ts';

const MAX_SLOTS = 3;
/**
 * The template with only those values that there is reason to think harmless, since it goes into a file that people publish.
 * Any other becomes a slot, or the template stops before it. Undefined where nothing useful is left.
 */
export function withHarmlessValues(template: Template, shell: Shell): Template | undefined {
  const found = template.steps.map((step) => unprovenValues(step, shell));
  if (found.every(({ length }) => length === 0)) return template;
  // A slot in place of an unknown word such as `delete-alarms` would hide what the shortcut is for.
  return template.steps.every((step) => isSafeToShorten(step, shell)) ? withoutValues(template, found) : undefined;
}

/** `found` lists, for each step, the values that become slots or that the template stops before. */
export function withoutValues(template: Template, found: Unproven[][]): Template | undefined {
  const last = template.steps.length - 1;
  const slots = new Map<string, number>();
  const steps: string[] = [];
  for (const [index, step] of template.steps.entries()) {
    const mayStopEarly = index === last && slots.size + slotCount({ ...template, steps }) === 0;
    const { text, values } = mayStopEarly ? shortened(step, found[index]!) : { text: step, values: found[index]! };
    if (text === '' || values.some(({ mayBePassword }) => mayBePassword)) return undefined;
    steps.push(
      replaceSpans(text, values, ({ start, end }) => {
        const value = text.slice(start, end);
        if (!slots.has(value)) slots.set(value, slotCount(template) + slots.size + 1);
        return `{${slots.get(value)}}`;
      }),
    );
  }
  const result = renumbered(steps);
  return slotCount(result) > MAX_SLOTS ? undefined : result;
}

/** Unless an earlier step has a slot, the last may stop early: before a password, before more slots than anyone recalls, and before a slot at its end. */
function shortened(step: string, found: Unproven[]): { text: string; values: Unproven[] } {
  const stop = found.findIndex(({ mayBePassword }, index) => mayBePassword || index >= MAX_SLOTS - 1);
  const values = stop < 0 ? [...found] : found.slice(0, stop);
  let text = stop < 0 ? step : step.slice(0, found[stop]!.leadStart).replace(/[\s|&;]+$/, '');
  while (values.at(-1)?.end === text.length && text[values.at(-1)!.start - 1] === ' ')
    text = text.slice(0, values.pop()!.start).trimEnd();
  return { text, values: values.filter(({ end }) => end <= text.length) };
}

/** Arguments are given in the order that their slots stand in. */
function renumbered(steps: string[]): Template {
  const order = [...new Set(steps.join(' ').match(SLOT))];
  return { steps: steps.map((step) => step.replace(SLOT, (slot) => `{${order.indexOf(slot) + 1}}`)), takesRest: true };
}
