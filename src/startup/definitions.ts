import { lineNumbers } from '../files/text.ts';
import { parseScript, type Statement } from '../shell/script.ts';
import type { Shell } from '../shell/shells.ts';
import { aliasesIn } from './declarations.ts';
import type { Definition } from './trace.ts';

/** The aliases and functions written in one text, whatever conditions stand around them. No `source` line is followed. */
export function definitionsIn(text: string, shell: Shell, file = ''): Definition[] {
  const lineAt = lineNumbers(text);
  const visit = (statement: Statement): Definition[] => {
    const place = { file, line: lineAt(statement.start), certainty: 'maybe' } as const;
    if (statement.type === 'simple')
      return aliasesIn(statement.command, shell).map((alias) => ({ ...place, kind: 'alias', ...alias }));
    if (statement.type === 'function')
      return [{ ...place, kind: 'function', name: statement.name, code: text.slice(statement.start, statement.end) }];
    const inner = statement.type === 'case' ? statement.arms.flatMap(({ body }) => body) : statement.body;
    return [...inner, ...(statement.type === 'if' ? statement.otherwise : [])].flatMap(visit);
  };
  return parseScript(text, shell).flatMap(visit);
}
