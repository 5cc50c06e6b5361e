import type { Match } from '../../core/analysis/search.ts';
import { type History, isFailure, isoTime, type Outcome } from '../../core/history/history.ts';
import { localClock, localDay } from '../../system/dates.ts';
import { code, type Document, figure, table, toned } from './document.ts';
import { inlineMarkdown } from './markdown.ts';
import { style } from './terminal.ts';
import type { Format } from './text.ts';
import { escapeControls, json } from './text.ts';

export function localTime(time: number): string {
  return localClock(new Date(time * 1000))
    .slice(0, 16)
    .replace('T', ' ');
}

/** Every entry, a line at a time, so that a large history is never one string. */
export function* entryLines({ commands, ids, times, outcomes }: History, format: Format): Generator<string> {
  const stamped = times.some((time) => time > 0);
  const width = String(ids.length).length;
  if (format === 'json') yield '{\n  "entries": [';
  if (format === 'markdown') yield '# Shell history\n';
  for (let entry = 0; entry < ids.length; entry++) {
    const command = commands[ids[entry]!]!;
    const time = times[entry]!;
    const exit = outcomes[entry]?.exit;
    const failure = isFailure(exit) ? `  # exit ${exit}` : '';
    if (format === 'json')
      yield `    { "command": ${json(command)}, "timestamp": ${JSON.stringify(isoTime(time))}${outcomeFields(outcomes[entry])} }${entry < ids.length - 1 ? ',' : ''}`;
    else if (format === 'markdown')
      yield `- ${time > 0 ? `${localTime(time)} ` : ''}${inlineMarkdown(code(command))}${failure && ` (exit ${exit})`}`;
    else
      yield `${style.dim(`${String(entry + 1).padStart(width)}  ${stamped ? `${(time > 0 ? localTime(time) : '').padEnd(16)}  ` : ''}`)}${escapeControls(command)}${failure && style.yellow(failure)}`;
  }
  if (format === 'json') yield '  ]\n}';
}

function outcomeFields(outcome: Outcome | undefined): string {
  if (!outcome) return '';
  const known = Object.entries(outcome).filter(([, value]) => value !== undefined);
  return known.map(([key, value]) => `, "${key}": ${json(value)}`).join('');
}

/** Commands are never cut here, since they are there to be copied. */
export function matchesDocument(matches: Match[]): Document {
  const rows = matches.map(({ command, time, frequency }) => [
    toned('faint', `${frequency}×`),
    time > 0 && toned('faint', localDay(time)),
    code(command),
  ]);
  return { blocks: [table([figure('Times'), 'Last used', 'Command'], rows, 'keep')] };
}
