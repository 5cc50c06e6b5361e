import type { TraceEvent } from '../recorder.ts';
import { posixDialect } from './dialect.ts';

const RECORD = /\x1f([\d.,]+)\x1f([^\x1f\n]*)\x1f(\d+)\x1f(\d+)\x1f((?:builtin |\\)?(?:source|'?\.'?) )?/g;

export function sourceLines(files: string[]): string {
  return files.map((file) => `source ${posixDialect.quote(file)}`).join('\n');
}

export function xtraceEvents(log: string): TraceEvent[] {
  return [...log.matchAll(RECORD)].map(([, time = '', file = '', line, depth, source]) => ({
    time: Number(time.replace(',', '.')) * 1000,
    file,
    line: Number(line),
    depth: Number(depth),
    isSource: source !== undefined,
  }));
}
