// Turns what rules propose for single commands into a safer form of the whole line. No proposal is shown unchecked.

import { type Command, commandsOf, isPipe } from '../../shells/syntax/commands.ts';
import { type Invocation, invocationsOf } from '../../shells/syntax/invocations.ts';
import { lex } from '../../shells/syntax/lexer.ts';
import type { Syntax } from '../../shells/syntax/syntax.ts';
import { replaceSpans } from '../secrets/secret.ts';
import type { Proposal, RiskRating } from './rule.ts';
import { RuleContext } from './rule-context.ts';

/** What to do instead of a risky line. At least one field is present. */
export interface SaferForm {
  /** A whole line without comments, which is safe to put on the prompt. */
  command?: string;
  /** Sentences, never to be shown as code. */
  advice?: string;
}

/** A form is shown whole, so a pasted script gets advice. */
const LONGEST_LINE = 2000;
/** Each change parses the line again, and a proposal that removes no risk would be applied for ever. */
const MAX_CHANGES = 20;
/** Programs that only set the folder or the variables for later commands. A bare assignment has no program. */
const SETS_CONTEXT = /^(?:cd|pushd|popd|set-location|export|)$/i;
const SEQUENCE = /^(?:&&|;|\n|)$/;

export const REVIEW_FIRST = { advice: 'Check what each command in this line would change before you run it.' };
const DRY_RUN_FIRST = 'Try the risky command by itself first, as a dry run.';
const REST_LEFT_OUT = 'The rest of the line is left out.';

/**
 * Applies the proposal for each risky command in turn, and assesses the result again until nothing risky is left.
 * `assess` gives the worst rating of a command. `known` holds the guard's own proposals, by the index of the command.
 */
export function saferForm(
  line: string,
  shell: Syntax,
  assess: (call: RuleContext) => RiskRating | undefined,
  known: (Proposal | undefined)[] = [],
): SaferForm {
  if (line.length > LONGEST_LINE) return REVIEW_FIRST;
  let calls = callsOf(withoutComments(line, shell), shell);
  const files = filesWritten(calls);
  let form: SaferForm = {};
  let wasHigh = false;
  for (let index = 0, changes = 0; index < calls.length; ) {
    const rating = assess(calls[index]!);
    // Once a rewrite lets the program ask, as `terraform destroy` does, a lesser risk needs no rehearsal or advice.
    const isSettled: boolean = wasHigh && rating?.severity !== 'high' && typeof rating?.safer !== 'string';
    // The guard's proposals are edits of the original line, so they hold only until the first change.
    const proposal: Proposal | undefined = (changes === 0 && known[index]) || (isSettled ? undefined : rating?.safer);
    if (!proposal) {
      wasHigh = false;
      index++;
      continue;
    }
    const step = apply(proposal, calls[index]!, index);
    if (!step.command) return step;
    const command = withoutComments(step.command, shell);
    if (++changes > MAX_CHANGES || command.length > LONGEST_LINE) return REVIEW_FIRST;
    form = { ...form, ...step, command };
    calls = callsOf(command, shell);
    wasHigh = typeof proposal === 'string' && (wasHigh || rating?.severity === 'high');
    // The rules still flag a command whose work has been saved, so the search goes on after it.
    if (typeof proposal !== 'string') index = 'saveFirst' in proposal ? index + proposal.saveFirst.length + 1 : 0;
  }
  const writesElsewhere = filesWritten(calls).some((file) => !files.includes(file));
  return form.command && !writesElsewhere ? form : REVIEW_FIRST;
}

/** The form as one string, for JSON. Advice alone is marked as a comment there, so that it is not taken for a command. */
export function saferText({ command, advice }: SaferForm): string {
  return command ?? `# ${advice}`;
}

function apply(proposal: Proposal, call: RuleContext, index: number): SaferForm {
  // Most rewrites make the program ask, and a piped `yes` would answer for the user.
  if (typeof proposal === 'string') return call.isAnswered ? REVIEW_FIRST : { command: proposal };
  if ('rehearsal' in proposal) return rehearse(callsOf(proposal.rehearsal, call.shell)[index], proposal.advice);
  const { advice } = proposal;
  if ('saveFirst' in proposal) {
    const command = withCommandsBefore(call, proposal.saveFirst);
    return command ? { command } : { advice };
  }
  // A check that runs here would say nothing about another machine.
  const pipeline = proposal.check && !call.isRemote && pipelineOf(call);
  return pipeline ? { command: pipeline.context + proposal.check, advice } : { advice };
}

/** A rehearsal succeeds without doing the work, so no command that counts on that work may stay in the line. */
function rehearse(call: RuleContext | undefined, advice: string | undefined): SaferForm {
  const pipeline = call && pipelineOf(call);
  const kept = pipeline ? callsOf(pipeline.text, call.shell) : [];
  const last = kept.findLast(({ invocation }) => !invocation.consumer)?.invocation;
  // Other commands can hide in the same one, as in `sh -c 'a && b'`. A redirection would replace real output.
  const isAlone = kept.every(({ invocation }) => invocation.consumer || leadsTo(invocation, last!));
  if (!pipeline || !isAlone || last?.program !== call.invocation.program || filesWritten(kept).length > 0)
    return { advice: advice ?? DRY_RUN_FIRST };
  const command = pipeline.context + pipeline.text;
  const isWhole = command === call.line.replace(/[;\s]+$/, '').trimStart();
  const note = isWhole ? advice : `${advice ?? ''} ${REST_LEFT_OUT}`.trim();
  return note ? { command, advice: note } : { command };
}

/** True where `invocation` is `last` itself, one of its wrappers, or an earlier stage of its pipeline. */
function leadsTo(invocation: Invocation, last: Invocation): boolean {
  const leading = new Set([last]);
  for (const { wrapper, upstream } of leading) for (const one of [wrapper, ...upstream]) if (one) leading.add(one);
  return leading.has(invocation);
}

/**
 * The pipeline that holds a call, up to that call, and the earlier commands that set its folder and variables.
 * Undefined in a block, a subshell or a line with a here-document, where a command cannot be taken out by itself.
 */
function pipelineOf(call: RuleContext): { context: string; text: string } | undefined {
  const { line, shell } = call;
  const all = commandsOf(lex(line, shell).tokens, shell);
  const commands = all.slice(0, all.findIndex(({ end }) => end > call.start) + 1);
  const isPlain = ({ keywords, words, redirects, after }: Command): boolean =>
    keywords.length === 0 && after !== '(' && !shell.openers.has(words[0]?.raw ?? '') && !redirects.some((r) => r.body);
  if (commands.length === 0 || !commands.every(isPlain)) return undefined;
  const first = commands.slice(0, -1).findLastIndex(({ after }) => !isPipe(after)) + 1;
  const setters = commands.slice(0, first).filter(({ words }) => SETS_CONTEXT.test(words[0]?.value ?? ''));
  if (!setters.every(({ after }) => SEQUENCE.test(after))) return undefined;
  return {
    context: setters.map(({ start, end, after }) => line.slice(start, end) + (after === '&&' ? ' && ' : '; ')).join(''),
    text: line.slice(commands[first]!.start, commands.at(-1)!.end),
  };
}

/** The line with `commands` put in before the call, where the call then runs only if they succeed. */
function withCommandsBefore(call: RuleContext, commands: string[]): string | undefined {
  const { line, shell, invocation, start } = call;
  // After `||`, a pipe, an assignment or a wrapper, the new commands would not run under the same conditions as the call.
  const startsCommand = /(?:^|&&|[;\n(]|\b(?:then|do|else))$/.test(line.slice(0, start).replace(/ +$/, ''));
  // Nushell and Windows PowerShell have no `&&`.
  if (!shell.unixLike || !startsCommand || invocation.wrapper) return undefined;
  return line.slice(0, start) + [...commands, line.slice(start)].join(' && ');
}

/** At a prompt, zsh takes `#` and what follows for arguments unless `interactive_comments` is set. */
function withoutComments(line: string, shell: Syntax): string {
  if (!line.includes('#')) return line;
  const comments = lex(line, shell).tokens.filter(({ kind }) => kind === 'comment');
  return replaceSpans(line, comments, () => '').trim();
}

/** The files that redirections write to. */
export function filesWritten(calls: RuleContext[]): string[] {
  return calls
    .flatMap(({ invocation }) => invocation.redirects)
    .flatMap(({ operator, target }) => (operator.includes('>') && target ? target.value : []))
    .filter((file) => !/^(?:\/dev\/null|\$null|&?\d)$/.test(file));
}

export function callsOf(line: string, shell: Syntax): RuleContext[] {
  return invocationsOf(line, shell).map((invocation) => new RuleContext(line, shell, invocation));
}
