import path from 'node:path';
import { terminalRc } from '../../../coaching/aliases/loading.ts';
import { distinctBy } from '../../../system/collections.ts';
import { homePath, statOf } from '../../../system/paths.ts';
import { type Problem, SESSION_KINDS, type TracedSetup } from '../finding.ts';

interface Printed {
  text: string;
  file?: string;
  line?: number;
}

const MOST_SHOWN = 10;
/** `FILE: line 3: `, `FILE:3: `, `FILE:source:3: ` or `FILE (line 3): `. */
const PLACE = /^(?:\S*sh: )?([~/][^:]*?)(?:: line |:(?:[\w.]+:)?| \(line )(\d+)\)?: ?(.*)$/;
/** fish follows an error with the code, a row of carets and the stack. */
const CARETS = /^\s*\^[~^]*$/;
const STACK = /^(?:from sourcing file|in function|in command substitution|\s+called |\(Type 'help)/;

/** What start-up printed to standard error, except at a line that `known` already names as an error. */
export function startupErrors(setup: TracedSetup, known: Problem[]): Problem[] {
  const printed = SESSION_KINDS.flatMap((kind) => printedIn(setup.running?.[kind]?.errors ?? []));
  const errors = known.filter(({ severity }) => severity === 'error');
  const steps = [...setup.plain.steps, ...setup.login.steps];
  return distinctBy(printed, (error) => JSON.stringify(error))
    .map((error) => {
      // An interactive bash names no line, only what failed.
      const subject = /^\S*sh: (.+?): /.exec(error.text)?.[1];
      const suspects = steps.filter(
        ({ argv }) => argv[0] === subject || (subject?.includes('/') && argv[1] === subject),
      );
      const isClear = new Set(suspects.map(({ file, line }) => `${file}:${line}`)).size === 1;
      const { file = terminalRc(setup), line = null } = !error.file && isClear ? suspects[0]! : error;
      return { file, line, text: error.text };
    })
    .filter(({ file, line }) => !errors.some(({ at }) => at.file === file && (at.line ?? null) === line))
    .slice(0, MOST_SHOWN)
    .map(({ file, line, text }) => ({
      check: 'startup-error',
      severity: 'warning',
      at: { file, line },
      message: `Start-up prints: ${text}`,
      instruction: line
        ? 'Correct this line, or run it only when it can succeed.'
        : 'Find what prints this, here or in a file that this loads.',
    }));
}

function printedIn(lines: string[]): Printed[] {
  const printed: Printed[] = [];
  lines.forEach((text, index) => {
    if (STACK.test(text) || CARETS.test(text) || CARETS.test(lines[index + 1] ?? '')) return;
    const [, name, line, rest] = PLACE.exec(text) ?? [];
    const file = name && path.normalize(name.replace(/^~/, homePath()));
    if (!file || !statOf(file)) printed.push({ text });
    // A place alone belongs to the message above it.
    else if (rest?.trim()) printed.push({ text: rest, file, line: Number(line) });
    else Object.assign(printed.at(-1) ?? {}, { file, line: Number(line) });
  });
  return printed;
}
