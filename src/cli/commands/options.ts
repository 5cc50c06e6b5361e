import { type Command, InvalidArgumentError, Option } from 'commander';
import { BACKENDS } from '../../coaching/model/backends/index.ts';
import { STDIN, sourceName } from '../../core/history/bytes.ts';
import { givenFiles, type SourceOptions } from '../../core/user/options.ts';
import { SHELL_NAMES } from '../../shells/index.ts';
import type { Shell } from '../../shells/shell.ts';
import { DAY_SECONDS } from '../../system/dates.ts';

const UNIT_SECONDS: Record<string, number> = { h: 3600, d: DAY_SECONDS, w: 7 * DAY_SECONDS, y: 365 * DAY_SECONDS };

const MAX_TIMEOUT_SECONDS = DAY_SECONDS;

export function positiveInteger(text: string): number {
  if (!/^\d{1,15}$/.test(text) || Number(text) < 1)
    throw new InvalidArgumentError('Expected a whole number of 1 or more.');
  return Number(text);
}

export function wholeNumber(text: string): number {
  return text === '0' ? 0 : positiveInteger(text);
}

export function seconds(text: string): number {
  const value = Number(text.replace(/s$/, ''));
  if (!(value > 0 && value <= MAX_TIMEOUT_SECONDS))
    throw new InvalidArgumentError(`Expected a number of seconds, up to ${MAX_TIMEOUT_SECONDS}.`);
  return value;
}

/** A span back from now, or a date in local time. */
function since(text: string): number {
  const [, count, unit] = /^(\d{1,5})([hdwy])$/.exec(text) ?? [];
  if (unit) return Date.now() / 1000 - Number(count) * UNIT_SECONDS[unit]!;
  const [, day, clock] = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d.*))?$/.exec(text) ?? [];
  const time = Date.parse(`${day}T${clock ?? '00:00'}`);
  // Date.parse rolls 30 February over into March.
  if (Number.isNaN(time) || !new Date(`${day}T00:00Z`).toISOString().startsWith(day!))
    throw new InvalidArgumentError('Expected a span such as 12h, 7d or 2w, or a date such as 2026-01-31.');
  if (time > Date.now()) throw new InvalidArgumentError('That date is in the future.');
  return time / 1000;
}

export function shellOption(description = 'the shell to use'): Option {
  return new Option('--shell <shell>', description).choices(['auto', ...SHELL_NAMES]).default('auto');
}

export function formatOption(formats: string[] = ['table', 'json', 'markdown']): Option {
  return new Option('--format <format>', 'how to print the result').choices(formats).default(formats[0]);
}

export function historyFileOption(): Option {
  return new Option('--history-file <file>', 'read this history; repeat to merge several, - for stdin').argParser(
    (file: string, files: string[] | undefined) => [...(files ?? []), file],
  );
}

export function withSource(command: Command): Command {
  return withHistoryChoice(command).option('--demo', 'use a sample history and save nothing');
}

export function withHistoryChoice(command: Command): Command {
  return command
    .addOption(shellOption('the shell that the history is from'))
    .addOption(historyFileOption())
    .option('--since <when>', 'only commands newer than this, such as 7d, 2w or 2026-01-31', since)
    .option('--max-lines <n>', 'only the newest N commands', positiveInteger);
}

export function withModel(command: Command, backendHelp: string): Command {
  return command
    .addOption(
      new Option('--backend <name>', backendHelp).choices(['local', ...Object.keys(BACKENDS)]).default('local'),
    )
    .option('--model <name>', 'the model for that backend')
    .option('--timeout <seconds>', 'how long to wait for the model', seconds, 180)
    .option('--no-test-model', 'use a local model without testing it first')
    .option('--show-prompt', 'print what would be sent, and send nothing')
    .option('--refresh', 'ask the model again instead of using its saved answers');
}

export function withLimits(command: Command, top: number, what: string): Command {
  return command
    .option('--min-frequency <n>', 'ignore commands used fewer than N times', positiveInteger, 5)
    .option('--top <n>', `how many ${what} to show`, positiveInteger, top);
}

/** The flags that would read the same history again, for the next command that a view offers. */
export function sourceFlags(options: SourceOptions, shell: Shell): string {
  const files = givenFiles(options).map(
    (file) => ` --history-file ${file === STDIN ? file : shell.path(sourceName(file))}`,
  );
  return `${options.demo ? ' --demo' : ''}${options.shell === 'auto' ? '' : ` --shell ${options.shell}`}${files.join('')}`;
}
