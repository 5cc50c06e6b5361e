import type { Shell } from '../../shells/shell.ts';
import type { Invocation } from '../../shells/syntax/invocations.ts';
import type { Span, Word } from '../../shells/syntax/tokens.ts';

/** A program that the line runs on this machine. Its spans are offsets into `line`. */
export interface Call extends Invocation {
  name: Word;
  line: string;
  shell: Shell;
  /** Its arguments as typed, up to any command that it wraps. */
  typed: string[];
}

/** Text that replaces a span of the line. */
export interface Edit extends Span {
  text: string;
}

export interface MistakeRule {
  /** Lower-case words joined by dashes. It is also the id of the lesson about the mistake. */
  id: string;
  /** The heading of that lesson. */
  title: string;
  /** The cause, in one sentence. */
  why: string;
  /** The programs that it judges, separated by spaces. Absent: every program. */
  programs?: string;
  /** Absent: it is a mistake in every shell. A hook needs only the prefilters of the rules that apply to its shell. */
  appliesTo?(shell: Shell): boolean;
  /**
   * Matches every line that the rule flags, and few others. It is case-sensitive, and uses only what POSIX ERE, JavaScript,
   * .NET and PCRE share: no lookarounds, backslash classes, lazy quantifiers or non-capturing groups.
   */
  prefilter: string;
  /** The edits that correct the call, only where its text alone proves the mistake. Edits must not overlap. */
  correct(call: Call): Edit[] | undefined;
  /** Lines for `shell` (bash unless given): wrong ones with their exact fixes, and look-alikes that no rule may flag. */
  examples: { shell?: string; wrong: [line: string, fix: string][]; right: string[] };
}

export const isPosix = (shell: Shell): boolean => shell.posix;
export const isUnixLike = (shell: Shell): boolean => shell.unixLike;

export function replace({ start, end }: Span, text: string): Edit {
  return { start, end, text };
}

export function insertAfter({ end }: Span, text: string): Edit {
  return { start: end, end, text };
}

/** From the start of `first` to the end of `last`. */
export function across(first: Span, last: Span): Span {
  return { start: first.start, end: last.end };
}

/** Moves the words from `first` to `last` so that they stand before `target`. */
export function moveBefore(line: string, first: Span, last: Span, target: Span): Edit[] {
  return [
    { start: target.start, end: target.start, text: `${line.slice(first.start, last.end)} ` },
    { start: line.slice(0, first.start).trimEnd().length, end: last.end, text: '' },
  ];
}
