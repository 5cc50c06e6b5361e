import { findMistakes } from '../../core/mistakes/mistakes.ts';
import { EDITORS, FILE_VIEWERS, FOLDER_LISTERS, SYSTEM_PACKAGE_MANAGERS } from '../../core/programs/programs.ts';
import { isSafeCorrection } from '../../core/safety/policies.ts';
import { holdsSecret } from '../../core/secrets/scrubber.ts';
import type { Shell } from '../../shells/shell.ts';
import { nameSet } from '../../shells/syntax/name-set.ts';
import { SUBCOMMANDS, TAKES_SUBCOMMAND } from '../../shells/syntax/subcommands.ts';
import { isSwap, isTypo } from '../../shells/syntax/typos.ts';
import { WELL_KNOWN_PROGRAMS } from '../../shells/syntax/well-known.ts';
import { beginningsOf, type Evidence, isCorrectable, isOneEdit, LEADING_WORDS } from './evidence.ts';

export interface Correction {
  /** The whole corrected line. */
  line: string;
  kind: 'repair' | 'typo' | 'sudo' | 'mistake';
  /** The cause, for a well-known mistake. */
  why?: string;
}

/** The user's shell at the moment of a failure. */
export interface Failure {
  line: string;
  exit: number;
  shell: Shell;
  /** Whether a word is a program, alias or function there. */
  exists(word: string): boolean;
  /** Writes out the user's aliases. */
  expand(line: string): string;
}

const MIN_REPAIRS = 2;
export const NOT_FOUND = 127;
const ACTS_ON_FILES = nameSet(
  EDITORS,
  FILE_VIEWERS,
  FOLDER_LISTERS,
  'chmod chown cp mv ln mkdir touch tee tar find du',
);
/** How often something must have run before it counts as evidence. */
const MIN_RUNS = 3;

/** The one line that the evidence says was meant, if there is one and it is harmless. */
export function correctionFor(failure: Failure, evidence: Evidence): Correction | undefined {
  const { line, shell, expand } = failure;
  // A line that has worked before is right as it is, and failed for another reason.
  if (!isCorrectable(line) || (evidence.successes.has(line) && failure.exit !== NOT_FOUND)) return undefined;
  const found =
    earlierRepair(failure, evidence) ??
    knownMistake(failure) ??
    withSudo(failure, evidence) ??
    withoutTypo(failure, evidence);
  if (!found || holdsSecret(found.line, shell)) return undefined;
  return isSafeCorrection(expand(found.line), expand(line), shell) ? found : undefined;
}

/** Whether lines that begin so are run often enough to be what a near miss meant. */
export function isFamiliar(beginning: string, evidence: Evidence): boolean {
  return runsOf(beginning, evidence) >= MIN_RUNS;
}

/** Whether this beginning is right as it stands. A history without statuses holds typos too, so a run or two proves nothing. */
export function isKnownToWork(beginning: string, evidence: Evidence): boolean {
  return evidence.tally(beginning).succeeded > 0 || isFamiliar(beginning, evidence);
}

/** The part of a line that decides whether it needs root: `systemctl restart`, `pacman -S` or `dmesg`. For a path, it is the path. */
export function actionOf(line: string): string {
  const beginnings = beginningsOf(line);
  const [program = '', second = ''] = line.split(' ', 2);
  if (SYSTEM_PACKAGE_MANAGERS.has(program) || TAKES_SUBCOMMAND.has(program)) return `${program} ${second}`.trim();
  return ACTS_ON_FILES.has(program) ? (beginnings[LEADING_WORDS - 2] ?? line) : program;
}

export function needsSudo(action: string, evidence: Evidence): boolean {
  return runsOf(`sudo ${action}`, evidence) >= MIN_RUNS && !isKnownToWork(action, evidence);
}

export function runsOf(beginning: string, evidence: Evidence): number {
  const { succeeded, unknown } = evidence.tally(beginning);
  return succeeded + unknown;
}

/** The line that has repaired this one twice, or once if it is a line that the user often runs with success. */
export function repairOf(line: string, { repairs, successes }: Evidence): string | undefined {
  const [[repair = '', count = 0] = [], second] = [...(repairs.get(line) ?? [])].sort((a, b) => b[1] - a[1]);
  const isProven = count >= MIN_REPAIRS || (successes.get(repair) ?? 0) >= MIN_RUNS;
  return isProven && count > (second?.[1] ?? 0) ? repair : undefined;
}

function earlierRepair({ line }: Failure, evidence: Evidence): Correction | undefined {
  const program = line.split(' ', 1)[0]!;
  const replacement = isKnownToWork(program, evidence) ? undefined : repairOf(program, evidence);
  const repair =
    repairOf(line, evidence) ?? (replacement && !replacement.includes(' ') && replacement + line.slice(program.length));
  return repair ? { line: repair, kind: 'repair' } : undefined;
}

function knownMistake({ line, shell }: Failure): Correction | undefined {
  const [mistake] = findMistakes(line, shell);
  return mistake && { line: mistake.fix, kind: 'mistake', why: mistake.why };
}

function withSudo({ line, exit }: Failure, evidence: Evidence): Correction | undefined {
  // In a list or a pipeline, nothing tells which command failed.
  const isNeeded = exit !== NOT_FOUND && !/[|;&]/.test(line) && needsSudo(actionOf(line), evidence);
  return isNeeded ? { line: `sudo ${line}`, kind: 'sudo' } : undefined;
}

/** Replaces the first word that has never worked in its place by a familiar one that is one edit away. */
function withoutTypo({ line, exit, exists, shell }: Failure, evidence: Evidence): Correction | undefined {
  const beginnings = beginningsOf(line);
  const isMissing = exit === NOT_FOUND && !exists(beginnings[0]!);
  const wrong = isMissing ? beginnings[0] : beginnings.find((beginning) => !isKnownToWork(beginning, evidence));
  if (!wrong) return undefined;
  const lead = wrong.slice(0, wrong.lastIndexOf(' ') + 1);
  const word = wrong.slice(lead.length);
  const isProgram = lead === '' || lead === 'sudo ';
  if (isProgram ? exists(word) || shell.reserved.has(word) : SUBCOMMANDS.has(word)) return undefined;
  const rest = line.slice(wrong.length);
  const isMeant = (other: string): boolean => {
    // `clang` beside `clangd` is a program that is not installed yet, but `sl` is `ls`.
    if (isProgram && WELL_KNOWN_PROGRAMS.has(word)) return isSwap(word, other);
    // Short words have many neighbours, so there the rest of the line must be familiar too.
    const isFamiliarLine = line.length > 2 && (evidence.successes.get(lead + other + rest) ?? 0) >= MIN_RUNS;
    return isTypo(word, other) || (isFamiliarLine && !/[\d ]/.test(word + other) && isOneEdit(word, other));
  };
  const [best, second] = [...evidence.beginnings.keys()]
    .filter((other) => other.startsWith(lead) && isMeant(other.slice(lead.length)) && isFamiliar(other, evidence))
    .map((other) => ({ other, runs: runsOf(other, evidence) }))
    .sort((a, b) => b.runs - a.runs);
  if (!best || (second && best.runs < 2 * second.runs)) return undefined;
  return { line: best.other + rest, kind: 'typo' };
}
