import type { Shell } from '../../shells/shell.ts';
import { type Invocation, invocationsOf } from '../../shells/syntax/invocations.ts';
import { SLOT } from '../../shells/syntax/shortcut.ts';
import type { Span, Word } from '../../shells/syntax/tokens.ts';
import { mayStore } from './classifier.ts';
import { findPossiblePasswords, TAKES_NAMES } from './possible-passwords.ts';
import { isPublicWord } from './vocabulary/vocabulary.ts';

/** A value that coach may not write into a file. */
export interface Unproven extends Span {
  /** Where the value's flag starts. A shortcut that ends before the value must leave the flag out too. */
  leadStart: number;
  /** The value stands where a password would, so it must not become an argument of a shortcut. */
  mayBePassword: boolean;
}

const FLAG = /^(?:--?[A-Za-z][\w.-]*|\/\w{1,20})[=:]|^[A-Za-z_]\w*=/;

export function holdsUnprovenValue(step: string, shell: Shell): boolean {
  return unprovenValues(step, shell).length > 0;
}

/** The values in a step that there is no reason to think harmless, in order. */
export function unprovenValues(step: string, shell: Shell): Unproven[] {
  if (
    /^[a-z-]+(?: (?:[a-z.-]+|\{\d\}))*$/.test(step) &&
    TAKES_NAMES.has(step.split(' ', 1)[0]!) &&
    !/ (?:run|exec|--) |^(?:ssh|xargs|npx)/.test(step)
  )
    return [];
  // PowerShell would read the braces of a slot as a script block.
  const text = step.replace(SLOT, '0_0');
  const invocations = invocationsOf(text, shell);
  const doubtful = findPossiblePasswords(text, shell, invocations);
  const found = invocations.flatMap((invocation) => inInvocation(invocation, doubtful));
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
    const value = storedText(word).slice(lead.length).replaceAll('0_0', '.');
    if (!mayBePassword && mayStore(value, flag, isName, isPublicWord)) return [];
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

/** A word's literal text. The results of variables and substitutions are not stored, so a dot stands for each. */
function storedText({ parts }: Word): string {
  return parts.map(({ kind, value }) => (kind === 'text' || kind === 'escape' ? value : '.')).join('');
}
