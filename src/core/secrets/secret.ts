import type { Span } from '../../shells/syntax/tokens.ts';

export const MASK = '[REDACTED]';
/** Stands for a variable or a substitution in a word's text, so that rules neither read nor mask it. */
export const HOLE = '\x01';
export const SEVERITIES = ['high', 'medium', 'low'] as const;
export type Severity = (typeof SEVERITIES)[number];

/** Where a secret stands in a text, and which rule found it. */
export interface Secret extends Span {
  rule: string;
  severity: Severity;
  /** The secret without shell quoting, to search for in other lines. The default is the text of the span. */
  value?: string;
  /** The secret is a number in JSON, where the mask must be a string. */
  needsQuotes?: true;
}

export function bySeverity(a: { severity: Severity }, b: { severity: Severity }): number {
  return SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity);
}

/** Sorts secrets by position, and joins overlapping ones under the more severe rule. */
export function merged(secrets: Secret[]): Secret[] {
  const result: Secret[] = [];
  for (const secret of secrets.toSorted((a, b) => a.start - b.start)) {
    const last = result.at(-1);
    if (!last || secret.start >= last.end) result.push({ ...secret });
    else
      Object.assign(
        last,
        { end: Math.max(last.end, secret.end) },
        bySeverity(secret, last) < 0 && { rule: secret.rule, severity: secret.severity },
      );
  }
  return result;
}

/** `text` with each span replaced. The spans must be in order and must not overlap. */
export function replaceSpans<S extends Span>(text: string, spans: S[], replacement: (span: S) => string): string {
  let result = '';
  let at = 0;
  for (const span of spans) {
    result += text.slice(at, span.start) + replacement(span);
    at = span.end;
  }
  return result + text.slice(at);
}

export function masked(text: string, secrets: Secret[]): string {
  return secrets.length === 0 ? text : replaceSpans(text, merged(secrets), () => MASK);
}

/** Spaces of the same length, which hide text from a rule without changing later offsets. */
export function blanks(text: string): string {
  return ' '.repeat(text.length);
}

export function shifted(secrets: Secret[], by: number): Secret[] {
  return secrets.map((secret) => ({ ...secret, start: secret.start + by, end: secret.end + by }));
}

export function byLine(text: string, find: (line: string) => Secret[]): Secret[] {
  return [...text.matchAll(/^.+$/gm)].flatMap(({ 0: line, index }) => shifted(find(line), index));
}

/** The span of a match's first group that took part, or of the whole match. The pattern needs the `d` flag. */
export function capturedSpan(match: RegExpMatchArray): Span {
  const [start, end] = match.indices!.slice(1).find(Boolean) ?? match.indices![0]!;
  return { start, end };
}

const WORD_CHARACTER = /[\w.!#%^*+~-]/;
const WORD_REACH = 256;
/** A prefix of the word that is not part of the value: a short flag, or the rest of an escape. */
const WORD_LEAD = /^(?:[^\\]?-[A-Za-z]|\\(?:u[\da-fA-F]{4}|.)|.)/s;

/** Widens a span to the word that it is part of, since the rest of a password gives much of it away. */
export function wholeWord(text: string, span: Span): Span {
  let { start, end } = span;
  while (start > span.start - WORD_REACH && WORD_CHARACTER.test(text[start - 1] ?? '')) start--;
  while (end < span.end + WORD_REACH && WORD_CHARACTER.test(text[end] ?? '')) end++;
  const lead = WORD_LEAD.exec((text[start - 1] ?? ' ') + text.slice(start, start + 5))![0];
  return { start: Math.min(span.start, start + lead.length - 1), end };
}

/** A secret in one argument, from offset `start` up to `end` or to the end of the word. */
export interface ArgumentSecret {
  index: number;
  start: number;
  end?: number;
  rule: string;
  /** The default is high. */
  severity?: Severity;
}
