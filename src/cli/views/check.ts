import type { CheckResult } from '../../coaching/hooks/check.ts';
import type { Mistake } from '../../core/mistakes/mistakes.ts';
import type { GuardedRisk } from '../../core/safety/guard/guard.ts';
import type { SaferForm } from '../../core/safety/safer-form.ts';
import { escapeControls, escapeControlsInLines } from './text.ts';

const LONGEST_LINE = 300;
const LONGEST_COMMAND = 120;
const WIDTH = 79;
const MAX_CONCERNS = 3;
const MAX_LOSSES = 4;
export const TIMED_OUT = 'Looking at the files took too long, so only the text of the line was judged.';
const ATUIN_SETTING = 'history_filter in its config.toml';

function cut(text: string): string {
  return escapeControls(text.length > LONGEST_LINE ? `${text.slice(0, LONGEST_LINE)}…` : text);
}

/** A command is never cut, since part of it can be worse than none. Indenting its lines would change a here-document. */
function commandLines(label: string, command: string): string[] {
  const lines = escapeControlsInLines(command).split('\n');
  return lines.length > 1 ? [`  ${label}:`, ...lines] : [`  ${label}: ${lines[0]}`];
}

function saferLines({ command, advice }: SaferForm): string[] {
  return [...(command ? commandLines('Safer', command) : []), ...(advice ? wrapped(advice, '  ', '  ') : [])];
}

/** Breaks text between words. The library that the other screens use would take longer to load than the check itself. */
function wrapped(text: string, lead: string, indent: string): string[] {
  const lines = [lead];
  for (const word of escapeControls(text).split(' ')) {
    const last = lines.at(-1)!;
    if (last === lead) lines[0] += word;
    else if (last.length + 1 + word.length > WIDTH) lines.push(indent + word);
    else lines[lines.length - 1] += ` ${word}`;
  }
  return lines;
}

function concernLines({ command, losses, risk, account }: GuardedRisk): string[] {
  const half = LONGEST_COMMAND / 2;
  const shown = command.length > LONGEST_COMMAND ? `${command.slice(0, half)}…${command.slice(-half)}` : command;
  if (!losses) {
    const where = account ? ` It acts on ${account}.` : '';
    return [...wrapped(shown, 'coach: ', '    '), ...wrapped(`${risk}${where}`, '  ', '  ')];
  }
  const { verb, phrases } = losses;
  if (phrases.length === 1) return wrapped(`${shown} would ${verb} ${phrases[0]}`, 'coach: ', '  ');
  const more = phrases.length > MAX_LOSSES ? [`and ${phrases.length - MAX_LOSSES} more`] : [];
  return [
    ...wrapped(`${shown} would ${verb}:`, 'coach: ', '  '),
    ...[...phrases.slice(0, MAX_LOSSES), ...more].flatMap((phrase) => wrapped(phrase, '  - ', '    ')),
  ];
}

/** What the guard says before its question. */
function warningLines({ guardedRisks, timedOut }: CheckResult): string[] {
  const [first] = guardedRisks;
  if (!first) return [];
  const distinct = guardedRisks.filter(
    ({ command }, index) => guardedRisks.findIndex((other) => other.command === command) === index,
  );
  return [
    ...distinct.slice(0, MAX_CONCERNS).flatMap(concernLines),
    ...(timedOut ? [`  ${TIMED_OUT}`] : []),
    ...saferLines(first.safer),
    `  To never be asked about this: coach dismiss ${first.rule}`,
  ];
}

export function checkResultView(result: CheckResult, mistakes: Mistake[] = []): string {
  const { line, risks, secrets, guardedRisks, timedOut } = result;
  if (risks.length + secrets.length + guardedRisks.length + mistakes.length === 0)
    return timedOut ? TIMED_OUT : 'No risk and no secret found.';
  const warning = warningLines({
    ...result,
    guardedRisks: guardedRisks.filter(({ losses, account }) => losses ?? account),
  });
  // Where the guard's warning is shown, its safer form is the better one, since it has looked at the files.
  const safer = warning.length > 0 ? undefined : risks[0]?.safer;
  return [
    cut(line),
    ...mistakes.flatMap(({ id, why }) => [`MISTAKE ${id}`, ...wrapped(why, '  ', '  ')]),
    ...mistakes.slice(0, 1).flatMap(({ fix }) => commandLines('Fix', fix)),
    ...risks.flatMap(({ severity, rule, risk }) => [`${severity.toUpperCase()} ${rule}`, `  ${escapeControls(risk)}`]),
    ...(safer ? saferLines(safer) : []),
    ...secrets.map(({ rule, severity }) => `${severity.toUpperCase()} it contains a secret (${rule})`),
    ...(risks.length + guardedRisks.length > 0
      ? [`\nIn this folder, the guard would ${guardedRisks.length > 0 ? 'ask' : 'not ask'}.`]
      : []),
    ...warning,
  ].join('\n');
}

/**
 * The answer to a hook: a line with its version, the rules that call for a question, the notice for a line with a secret,
 * from version 2 the safer command, and then what to say before the question. A released version never changes.
 */
export function hookAnswer(result: CheckResult, version: 1 | 2, usesAtuin: boolean): string {
  const atuin = usesAtuin ? ` Atuin has its own database: see ${ATUIN_SETTING}.` : '';
  const safer = result.guardedRisks[0]?.safer.command ?? '';
  return [
    `coach-check ${version}`,
    [...new Set(result.guardedRisks.map(({ rule }) => rule))].join(' '),
    result.secrets.length > 0 ? `coach: that line holds a secret, so it stays out of the history file.${atuin}` : '',
    ...(version === 2 ? [escapeControls(safer) === safer ? safer : ''] : []),
    ...warningLines(result),
  ].join('\n');
}
