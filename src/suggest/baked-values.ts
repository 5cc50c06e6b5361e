import { findDoubtful, TAKES_NAMES } from '../secrets/doubtful.ts';
import { looksLikeStrongPassword } from '../secrets/names.ts';
import { replaceSpans } from '../secrets/secret.ts';
import { isPublicWord } from '../secrets/vocabulary/vocabulary.ts';
import type { Shell } from '../shells/shell.ts';
import { type Invocation, invocationsOf } from '../syntax/invocations.ts';
import { nameSet } from '../syntax/name-set.ts';
import { SLOT, slotCount, type Template } from '../syntax/shortcut.ts';
import type { Span, Word } from '../syntax/tokens.ts';

/** A value that a shortcut may not hold. */
interface Unproven extends Span {
  /** Where the flag or word that leads it starts: what a shortcut that stops before it leaves out too. */
  leadStart: number;
  /** It stands where a password would, so making it easier to type there is no help. */
  mayBePassword: boolean;
}

const MAX_SLOTS = 3;
/** The last word of a flag or variable whose value names something. */
const NAMES_A_THING = nameSet(`
  namespace profile project context cluster region zone env environment stage name branch target package bin example workspace
  service container image repo repository app stack bucket queue table database db host hostname user username group team org
  file dir directory folder path config output format type filter module tag label preset scheme configuration platform features`);
const FLAG = /^(?:--?[A-Za-z][\w.-]*|\/\w{1,20})[=:]|^[A-Za-z_]\w*=/;
/** A bundle of switches, a count or a port, and marks such as `--`, `.` or `*`. */
const SAYS_NOTHING =
  /^(?:[-+][A-Za-z]{1,5}|[-+]?\w?[\d.:x]{1,5}[a-zA-Z%]{0,2}|\d{1,5}(?:[.:,-]\d{1,5})+|[^\p{L}\p{N}]*|\w)$/u;
const PATH = /^(?:(?:~|\.{1,2}|\$\w+|[A-Z]:)?[/\\]|[a-z][a-z_-]*\/)[\p{L}\w./\\ *@-]*$|^\.[a-z][\w.-]*$/u;
/** A file with its extension, or a host with its domain. */
const DOTTED_NAME = /^(?:[a-z][\w.-]*@)?[\w*./-]+\.[a-z][a-z\d]{0,7}(?::[\d]{1,5}|:[~/][\w./-]*)?$/;
const PLAIN_URL = /^(?:[a-z][a-z\d+]*:\/\/[\w.-]+|localhost)(?::\d{1,5})?(?:\/[a-z\d./_-]{0,80})?$/;

/**
 * The template with only those values that there is reason to think harmless, since it goes into a file that people publish.
 * Any other becomes a slot, or the template stops before it. Undefined where nothing useful is left.
 */
export function withHarmlessValues(template: Template, shell: Shell): Template | undefined {
  const found = template.steps.map((step) => unprovenValues(step, shell));
  if (found.every(({ length }) => length === 0)) return template;
  const last = template.steps.length - 1;
  const slots = new Map<string, number>();
  const steps: string[] = [];
  for (const [index, step] of template.steps.entries()) {
    const { text, values } = index === last ? shortened(step, found[index]!) : { text: step, values: found[index]! };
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

export function holdsUnprovenValue(step: string, shell: Shell): boolean {
  return unprovenValues(step, shell).length > 0;
}

/** The last step may stop early: before a password, before more slots than anyone recalls, and before a slot at its end. */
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

function unprovenValues(step: string, shell: Shell): Unproven[] {
  if (
    /^[a-z-]+(?: (?:[a-z.-]+|\{\d\}))*$/.test(step) &&
    TAKES_NAMES.has(step.split(' ', 1)[0]!) &&
    !/ (?:run|exec|--) |^(?:ssh|xargs|npx)/.test(step)
  )
    return [];
  // PowerShell would read the braces of a slot as a script block.
  const text = step.replace(SLOT, '0_0');
  const doubtful = findDoubtful(text, shell);
  const found = invocationsOf(text, shell).flatMap((invocation) => inInvocation(invocation, doubtful));
  return found.sort((a, b) => a.start - b.start).filter(({ start }, index) => start >= (found[index - 1]?.end ?? 0));
}

function inInvocation(
  { program, assignments, args, ownArgs, redirects, locate }: Invocation,
  doubtful: Span[],
): Unproven[] {
  const fed = redirects.flatMap(({ operator, target }) => (operator === '<<<' && target ? target : []));
  const words = [...assignments, ...args.slice(0, ownArgs), ...fed];
  return words.flatMap((word, index) => {
    const before = words[index - 1];
    const lead = FLAG.exec(word.raw)?.[0] ?? '';
    const spans = locate(word);
    const whole = { start: spans[0]?.start ?? 0, end: spans.at(-1)?.end ?? 0 };
    const mayBePassword = doubtful.some(({ start, end }) => start < whole.end && end > whole.start);
    const flag = lead || (before?.raw.startsWith('--') && !before.raw.includes('=') ? before.raw : '');
    // To a program that takes names, `NAME=value` may still be a setting of any kind.
    const isName = TAKES_NAMES.has(program) && args.includes(word) && !/^\w+=|=.*=/.test(word.value);
    if (!mayBePassword && isHarmless(fixedText(word).slice(lead.length), flag, isName)) return [];
    const leadStart = !lead && before?.raw.startsWith('-') ? (locate(before)[0]?.start ?? 0) : whole.start;
    // A slot cannot stand inside quoted code.
    return {
      ...whole,
      start: whole.start + lead.length,
      leadStart,
      mayBePassword: mayBePassword || whole.start !== word.start,
    };
  });
}

/** What a variable or a substitution yields is not in the shortcut, and the commands of a substitution are judged apart. */
function fixedText({ parts }: Word): string {
  return parts.map(({ kind, value }) => (kind === 'text' || kind === 'escape' ? value : '.')).join('');
}

function isHarmless(value: string, flag: string, isName: boolean): boolean {
  const text = value.replaceAll('0_0', '.');
  if (SAYS_NOTHING.test(text) || /^--[a-z][a-z\d-]*$/.test(text)) return true;
  if (looksLikeStrongPassword(text)) return false;
  if (
    isName ||
    NAMES_A_THING.has(
      flag
        .toLowerCase()
        .match(/[a-z]+/g)
        ?.at(-1) ?? '',
    )
  )
    return true;
  return (
    [PATH, DOTTED_NAME, PLAIN_URL].some((place) => place.test(text)) ||
    text.split(/\s+/).every((word) => SAYS_NOTHING.test(word) || isPublicWord(word))
  );
}
