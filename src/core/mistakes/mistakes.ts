import type { Shell } from '../../shells/shell.ts';
import { type Invocation, invocationsOf } from '../../shells/syntax/invocations.ts';
import { lex } from '../../shells/syntax/lexer.ts';
import { nameSet } from '../../shells/syntax/name-set.ts';
import { ROOT_WRAPPERS } from '../../shells/syntax/wrappers.ts';
import { MASK, replaceSpans } from '../secrets/secret.ts';
import { ARGUMENT_RULES } from './argument-rules.ts';
import { DASH_RULES } from './dash-rules.ts';
import { DOCKER_RULES } from './docker-rules.ts';
import { FIND_RULES } from './find-rules.ts';
import { GIT_RULES } from './git-rules.ts';
import { QUOTING_RULES } from './quoting-rules.ts';
import { REDIRECT_RULES } from './redirect-rules.ts';
import type { Call, Edit, MistakeRule } from './rule.ts';
import { SYNTAX_RULES } from './syntax-rules.ts';

export interface Mistake {
  id: string;
  why: string;
  /** The whole line, with all of its known mistakes corrected. It is as destructive as the line was meant to be. */
  fix: string;
}

/** Rules that change how the line splits into words come first, since the others depend on that. */
export const MISTAKE_RULES: MistakeRule[] = [
  ...QUOTING_RULES,
  ...SYNTAX_RULES,
  ...DASH_RULES,
  ...FIND_RULES,
  ...GIT_RULES,
  ...DOCKER_RULES,
  ...ARGUMENT_RULES,
  ...REDIRECT_RULES,
];

const PREFILTERS = MISTAKE_RULES.map(({ prefilter }) => new RegExp(prefilter));
/** Longer lines are pasted scripts or data. The limit also bounds the time that the prefilters take. */
const LONGEST_LINE = 500;
const MAX_CORRECTIONS = 8;
/** Under other wrappers, such as `ssh` and `docker run`, a command is read by another shell or is another program. */
const LOCAL_WRAPPERS = nameSet(ROOT_WRAPPERS, 'env time nohup nice timeout');

/** One pattern, in the form of `MistakeRule.prefilter`, for all the rules that apply to a shell. */
export function mistakesPrefilter(shell: Shell): string {
  return MISTAKE_RULES.flatMap(({ appliesTo, prefilter }) => (appliesTo?.(shell) === false ? [] : prefilter)).join('|');
}

/** False for most lines, and never for one in which `findMistakes` finds something. */
export function mayHoldMistake(line: string): boolean {
  return line.length <= LONGEST_LINE && PREFILTERS.some((prefilter) => prefilter.test(line));
}

/** The well-known mistakes that the text of one line proves. */
export function findMistakes(line: string, shell: Shell): Mistake[] {
  if (line.length > LONGEST_LINE || line.includes('\n')) return [];
  const broken = new Set<MistakeRule>();
  let fix = line;
  for (let count = 0; count <= MAX_CORRECTIONS; count++) {
    const correction = firstCorrection(fix, shell);
    if (!correction) return [...broken].map(({ id, why }) => ({ id, why, fix }));
    broken.add(correction.rule);
    fix = correction.fix;
  }
  return [];
}

function firstCorrection(line: string, shell: Shell): { rule: MistakeRule; fix: string } | undefined {
  const rules = MISTAKE_RULES.filter((rule, at) => PREFILTERS[at]!.test(line) && (rule.appliesTo?.(shell) ?? true));
  if (rules.length === 0 || lex(line, shell).unclosed) return undefined;
  const calls = invocationsOf(line, shell).flatMap((invocation) => callOf(invocation, line, shell) ?? []);
  for (const rule of rules) {
    for (const call of calls.filter(({ program }) => rule.programs?.split(' ').includes(program) ?? true)) {
      const fix = edited(line, rule.correct(call) ?? []);
      // A fix that lost the mask of a secret would look ready to run.
      if (fix !== line && fix.split(MASK).length === line.split(MASK).length) return { rule, fix };
    }
  }
  return undefined;
}

function callOf(invocation: Invocation, line: string, shell: Shell): Call | undefined {
  const { name, args, ownArgs, locate } = invocation;
  // Code inside a quoted word has offsets of its own, and an edit there could break the quoting.
  if (!name || locate(name)[0]?.start !== name.start || !isLocal(invocation)) return undefined;
  return { ...invocation, name, line, shell, typed: args.slice(0, ownArgs).map(({ raw }) => raw) };
}

function isLocal({ wrapper }: Invocation): boolean {
  return !wrapper || (LOCAL_WRAPPERS.has(wrapper.program) && isLocal(wrapper));
}

function edited(line: string, edits: Edit[]): string {
  const inOrder = edits.toSorted((a, b) => a.start - b.start || a.end - b.end);
  return replaceSpans(line, inOrder, ({ text }) => text);
}
