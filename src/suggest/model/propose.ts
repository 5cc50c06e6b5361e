import { findPatterns } from '../../analysis/patterns.ts';
import { Gate, type Row } from '../../secrets/gate.ts';
import type { Scrubber } from '../../secrets/scrubber.ts';
import type { Suggester } from '../suggester.ts';
import type { Rejection, Suggestion } from '../suggestion.ts';
import { type Answer, promptTemplate, type Question } from './conversation.ts';
import { mergeWithLocal } from './merge-with-local.ts';
import { codeItems, jsonItems } from './reply.ts';
import { proposalSchema, replySchema } from './reply-schema.ts';
import { verify } from './verify.ts';

export interface Prepared {
  gate: Gate;
  question: Question;
  /** How many patterns the prompt holds. */
  rows: number;
}

export const MAX_ROW_LENGTH = 400;
const MAX_ROWS = 60;
const MAX_SINGLES = 7;

/** The prompt for a history: its top patterns and their counts, and nothing that was typed only now and then. */
export function prepareProposals({ context: { corpus }, limits }: Suggester, local: Suggestion[]): Prepared {
  const patterns = findPatterns(corpus, { minFrequency: limits.minFrequency, top: Math.min(MAX_ROWS, 3 * limits.top) });
  const all = [
    ...local.map(({ steps, uses, takesRest }) => ({ steps, count: uses, takesRest })),
    ...patterns.map(({ steps, frequency, kind }) => ({ steps, count: frequency, takesRest: kind === 'prefix' })),
  ];
  const rows: Row[] = all
    .filter(
      ({ steps }, index) =>
        steps.join().length <= MAX_ROW_LENGTH &&
        !steps.join().includes('\n') &&
        all.findIndex((other) => other.steps.join('\n') === steps.join('\n')) === index,
    )
    .slice(0, MAX_ROWS);
  const gate = new Gate(rows, corpus.shell);
  const template = promptTemplate('suggest');
  const parse = (reply: string): unknown[] | undefined => {
    const items = jsonItems(reply, 'suggestions') ?? codeItems(reply, corpus.shell);
    return items?.length === 0 || items?.some((item) => proposalSchema.safeParse(item).success) ? items : undefined;
  };
  const singles = rows.slice(0, MAX_SINGLES).map((row) => gate.prompt(template, [row], 1));
  return {
    gate,
    rows: rows.length,
    question: { prompt: gate.prompt(template, rows, limits.top), singles, schema: replySchema, parse },
  };
}

/** The final list: what survives of the model's answer, together with the local suggestions. */
export async function judgeProposals(
  { items }: Answer,
  { gate }: Prepared,
  suggester: Suggester,
  local: Suggestion[],
  scrubber: Scrubber,
): Promise<{ suggestions: Suggestion[]; rejected: Rejection[] }> {
  const results: (Suggestion | Rejection)[] = [];
  for (const item of items)
    results.push(await verify(item, { replay: suggester.whole, context: suggester.context, gate, scrubber }));
  const { suggestions, rejected } = mergeWithLocal(
    local,
    results.filter((result) => 'code' in result),
    suggester.recent,
    suggester.limits.top,
  );
  return { suggestions, rejected: [...results.filter((result) => 'reason' in result), ...rejected] };
}
