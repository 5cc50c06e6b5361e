// Findings about the work of the period: new tools and routines, and where time was lost.

import escapeStringRegexp from 'escape-string-regexp';
import type { RepeatedAttempts } from '../../core/analysis/attempts/attempts.ts';
import { isQuestion } from '../../core/analysis/attempts/changes.ts';
import { type Corpus, type LineId, lineOf } from '../../core/analysis/corpus.ts';
import { isNoise } from '../../core/analysis/noise.ts';
import { hasFailed, hasSucceeded } from '../../core/history/history.ts';
import { BASIC_UTILITIES, FOLDER_LISTERS, isInteractive } from '../../core/programs/programs.ts';
import type { RunContext } from '../../core/user/run-context.ts';
import { withoutSudo } from '../../shells/syntax/wrappers.ts';
import { groupBy, sum } from '../../system/collections.ts';
import { plural } from '../../system/text.ts';
import type { Suggestion } from '../shortcuts/suggestion.ts';
import type { Finding } from './finding.ts';
import type { Period } from './period.ts';

/** A shorter history cannot show that a program was never used before. */
const MIN_EARLIER_COMMANDS = 100;
const MIN_TOOL_USES = 10;
const MAX_OTHER_TOOLS = 2;
/** A routine is new if the period holds this share of all its uses. */
const NEW_SHARE = 0.8;
const MIN_ROUTINE_USES = 8;
const MIN_ROUTINE_KEYS = 100;
const MIN_KEYS_PER_USE = 10;
const MIN_TRIES = 3;
const MANY_TRIES = 5;
const MINUTE = 60_000;
const MIN_ATTEMPTS_MS = 2 * MINUTE;
const MIN_UNEXPLAINED_MS = 5 * MINUTE;
const MIN_WAIT_MS = 3 * MINUTE;
const MIN_RUNS = 3;
/** The most that the upper quartile of a command's durations may be, as a multiple of the lower. */
const MAX_SPREAD = 4;
const MIN_FAILURES = 5;

/** The entries of the period, by the line that they hold. */
export type Runs = Map<LineId, number[]>;

export function runsIn(corpus: Corpus, period: Period): Runs {
  const entries = Array.from(corpus.history.ids.keys()).filter(period.includes);
  const runs = groupBy(entries, (entry) => lineOf(corpus, entry));
  return new Map([...runs].filter(([line]) => !isNoise(corpus, line) && !isListing(corpus.lines[line]!)));
}

/** The program's name, or nothing where it is a path or could not be pasted as it is. */
function programIn(line: string): string {
  return /^[a-z][\w.+-]*(?= |$)/i.exec(withoutSudo(line))?.[0] ?? '';
}

function isListing(line: string): boolean {
  return FOLDER_LISTERS.has(programIn(line).toLowerCase());
}

function searchFor(line: string, flag = ''): string | undefined {
  const word = programIn(line) || /\w[\w.-]+/.exec(line)?.[0];
  return word && `coach history ${flag}${word}`;
}

function duration(milliseconds: number): string {
  const minutes = Math.round(milliseconds / MINUTE);
  if (milliseconds < 2 * MINUTE) return `${Math.round(milliseconds / 1000)} s`;
  return minutes < 60 ? `${minutes} min` : `${Math.floor(minutes / 60)} h${minutes % 60 ? ` ${minutes % 60} min` : ''}`;
}

export function newTools({ corpus, definitions }: RunContext, runs: Runs, period: Period): Finding[] {
  const { history, lines, lineOfEntry } = corpus;
  const earlier = history.ids.filter((_, entry) => period.precedes(entry));
  if (earlier.length < MIN_EARLIER_COMMANDS) return [];
  const earlierLines = Array.from(new Set(earlier), (id) => lines[corpus.lineOfCommand[id]!]!);
  // A name anywhere in an earlier line counts, since it may have run in a pipe or by its path. Installing it does not.
  const isKnown = (program: string): boolean => {
    const word = new RegExp(`(?:^|[|;&(/] ?|sudo )${escapeStringRegexp(program)}(?: |$)`, 'i');
    return earlierLines.some((line) => word.test(line));
  };
  const used = [...runs].filter(([, entries]) => entries.some((entry) => lineOfEntry[entry]! >= 0));
  const [first, ...others] = [...groupBy(used, ([line]) => programIn(lines[line]!))]
    .map(([program, group]) => ({ program, group, count: sum(group, ([, entries]) => entries.length) }))
    .filter(({ program, group, count }) => program !== '' && count >= MIN_TOOL_USES && group.length > 1)
    .filter(({ program }) => !BASIC_UTILITIES.has(program) && !definitions.some(({ name }) => name === program))
    .filter(({ program }) => !isKnown(program))
    .sort((a, b) => b.count - a.count);
  if (!first) return [];
  const { program, group, count } = first;
  const also = others.slice(0, MAX_OTHER_TOOLS).map((other) => other.program);
  const typed = group.toSorted((a, b) => b[1].length - a[1].length).map(([line]) => lines[line]!);
  return [
    {
      kind: 'tool',
      subject: program,
      text: `You began to use ${program}: ${plural(count, 'command')}.${also.length > 0 ? ` Also new: ${also.join(', ')}.` : ''}`,
      lines: typed.filter((line) => !isQuestion(line)).slice(0, 1),
      command: searchFor(program),
    },
  ];
}

/** Of the shortcuts that were chosen for the period alone, those for what was hardly typed before. */
export function newRoutines({ replay }: RunContext, suggestions: Suggestion[]): Suggestion[] {
  return suggestions
    .filter(
      ({ uses, keystrokesSaved }) =>
        uses >= MIN_ROUTINE_USES && keystrokesSaved >= Math.max(MIN_ROUTINE_KEYS, uses * MIN_KEYS_PER_USE),
    )
    .filter(({ steps }) => !steps.every(isListing))
    .filter((suggestion) => suggestion.uses >= NEW_SHARE * replay.uses(suggestion).starts.length);
}

export function routineFinding({ name, pattern, uses, keystrokesSaved }: Suggestion, canApply: boolean): Finding {
  return {
    kind: 'routine',
    subject: pattern,
    text: `You typed this ${uses} times. A shortcut would have saved ${plural(keystrokesSaved, 'key')}.`,
    lines: [pattern],
    command: canApply ? `coach apply ${name}` : 'coach suggest',
  };
}

/** The series of attempts that took longest. A short one is news only with a known cause or way out. */
export function longestAttempts({ attempts, struggles }: RunContext, period: Period): Finding[] {
  const explained = new Map(struggles.map((struggle) => [struggle.lastEntry, struggle]));
  const isLong = ({ tries, durationMs, lastEntry }: RepeatedAttempts): boolean =>
    explained.has(lastEntry)
      ? tries >= MANY_TRIES || (tries >= MIN_TRIES && (durationMs ?? 0) >= MIN_ATTEMPTS_MS)
      : tries >= MANY_TRIES && (durationMs ?? 0) >= MIN_UNEXPLAINED_MS;
  const [longest] = attempts
    .filter((series) => period.includes(series.lastEntry) && isLong(series))
    .filter(({ abandoned, resolved }) => abandoned.length > 0 || resolved === null)
    .sort((a, b) => (b.durationMs ?? 0) - (a.durationMs ?? 0) || b.tries - a.tries);
  if (!longest) return [];
  const { tries, durationMs = 0, abandoned, spellings, lastEntry } = longest;
  const { firstTry = abandoned[0] ?? spellings[0]!, resolved, confirmed, mistakes } = explained.get(lastEntry) ?? {};
  const [mistake] = mistakes ?? [];
  const effort = `This took ${tries} tries${durationMs >= MINUTE ? ` in ${duration(durationMs)}` : ''}.`;
  const cause = mistake && `${mistake.why.replaceAll('`', '')} The second line corrects that.`;
  const fixed = resolved ?? mistake?.fix;
  const ending = resolved && `It ended with the second line, which ${confirmed ? 'worked' : 'you used again'}.`;
  return [
    {
      kind: 'attempts',
      subject: firstTry,
      text: [effort, cause ?? ending].filter(Boolean).join(' '),
      lines: fixed ? [firstTry, fixed] : [firstTry],
      command: searchFor(firstTry),
    },
  ];
}

/** Only runs that ended by themselves count. Time in an editor or a remote shell is work, and it varies widely. */
export function longestWait({ history, lines }: Corpus, runs: Runs): Finding[] {
  return [...runs]
    .map(([line, entries]) => {
      const times = entries
        .filter((entry) => hasSucceeded(history, entry))
        .map((entry) => history.outcomes[entry]!.durationMs ?? 0)
        .sort((a, b) => a - b);
      return { line: lines[line]!, times, usual: times[times.length >> 1] ?? 0, total: sum(times, (time) => time) };
    })
    .filter(({ times, usual }) => times.length >= MIN_RUNS && usual * times.length >= MIN_WAIT_MS)
    .filter(({ times }) => times[(times.length * 3) >> 2]! <= MAX_SPREAD * times[times.length >> 2]!)
    .filter(({ line }) => !isInteractive(withoutSudo(line)))
    .sort((a, b) => b.total - a.total)
    .slice(0, 1)
    .map(({ line, times, usual, total }) => ({
      kind: 'waiting',
      subject: line,
      text: `This took ${duration(total)} in ${times.length} runs, usually ${duration(usual)} each.`,
      lines: [line],
      command: searchFor(line),
    }));
}

export function mostFailures({ history, lines }: Corpus, runs: Runs): Finding[] {
  return [...runs]
    .map(([line, entries]) => ({
      line: lines[line]!,
      count: entries.length,
      failed: entries.filter((entry) => hasFailed(history, entry)).length,
    }))
    .filter(({ failed, line }) => failed >= MIN_FAILURES && !isInteractive(withoutSudo(line)))
    .sort((a, b) => b.failed - a.failed)
    .slice(0, 1)
    .map(({ line, count, failed }) => ({
      kind: 'failures',
      subject: line,
      text: `This failed in ${failed} of ${count} runs.`,
      lines: [line],
      command: searchFor(line, '--failed '),
    }));
}
