import { type History, isoTime } from '../history/history.ts';
import { inert, json } from './inert.ts';
import { code } from './markdown.ts';
import { style } from './style.ts';

export type Format = 'table' | 'json' | 'markdown';

/** Local time to the minute. */
export function localTime(time: number): string {
  const date = new Date(time * 1000);
  return new Date(date.getTime() - date.getTimezoneOffset() * 60_000).toISOString().slice(0, 16).replace('T', ' ');
}

/** Every entry, a line at a time, so that a large history is never one string. */
export function* entryLines({ commands, ids, times }: History, format: Format): Generator<string> {
  const stamped = times.some((time) => time > 0);
  const width = String(ids.length).length;
  if (format === 'json') yield '{\n  "entries": [';
  if (format === 'markdown') yield '# Shell history\n';
  for (let entry = 0; entry < ids.length; entry++) {
    const command = commands[ids[entry]!]!;
    const time = times[entry]!;
    if (format === 'json')
      yield `    { "command": ${json(command)}, "timestamp": ${JSON.stringify(isoTime(time))} }${entry < ids.length - 1 ? ',' : ''}`;
    else if (format === 'markdown') yield `- ${time > 0 ? `${localTime(time)} ` : ''}${code(command)}`;
    else
      yield `${style.dim(`${String(entry + 1).padStart(width)}  ${stamped ? `${(time > 0 ? localTime(time) : '').padEnd(16)}  ` : ''}`)}${inert(command)}`;
  }
  if (format === 'json') yield '  ]\n}';
}
