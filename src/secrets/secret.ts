import type { Span } from '../syntax/tokens.ts';

export const MASK = '[REDACTED]';
export const SEVERITIES = ['high', 'medium', 'low'] as const;
export type Severity = (typeof SEVERITIES)[number];

/** Where a secret stands in a text, and which rule found it. */
export interface Secret extends Span {
  rule: string;
  severity: Severity;
  /** The secret without shell quoting, where it is worth looking for elsewhere. */
  value?: string;
  /** It is a number in JSON, where the mask must be a string. */
  needsQuotes?: true;
}

export function bySeverity(a: { severity: Severity }, b: { severity: Severity }): number {
  return SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity);
}

/** In order, with overlapping ones joined under the more severe rule. */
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

/** As many spaces, to hide text from a rule without moving what follows. */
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
