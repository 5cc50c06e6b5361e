import path from 'node:path';
import type { Recorder, TraceEvent } from '../state.ts';
import { lex } from '../syntax/lexer.ts';
import { posixSyntax } from './syntax.ts';

/** The time, file, line, depth and folder, and then the command. */
const RECORD = /\x1f([\d.,]*)\x1f([^\x1f\n]*)\x1f(\d+)\x1f(\d+)\x1f([^\x1f\n]*)\x1f([^\x1f\n]*)/g;
const SOURCE = /^(?:builtin |command |\\)?(?:source|'?\.'?) (?:-- )?(.*)/;

export function readXtrace(log: string): ReturnType<Recorder['read']> {
  const files = new Set<string>();
  const events: TraceEvent[] = [];
  // A file that was sourced by a relative name keeps that name, wherever the shell goes next.
  const absolute = new Map<string, string>();
  for (const [, time = '', name = '', line, depth, folder = '', command = ''] of log.matchAll(RECORD)) {
    const file = absolute.get(name) ?? (path.isAbsolute(name) ? path.normalize(name) : '');
    files.add(file);
    // A file of nothing but functions runs no command, so only its `source` line tells of it.
    const operands = SOURCE.exec(command)?.[1];
    const [target] = operands ? lex(operands, posixSyntax).tokens : [];
    if (target?.kind === 'word') {
      absolute.set(target.value, path.resolve(folder, target.value));
      files.add(absolute.get(target.value)!);
    }
    events.push({
      time: Number(time.replace(',', '.')) * 1000,
      file,
      line: Number(line),
      depth: Number(depth),
      isSource: operands !== undefined || command === '<sourcetrace>',
    });
  }
  return { files: [...files], events };
}
