import { type Invocation, runsUnder } from '../../shells/syntax/invocations.ts';
import { hasOption } from '../../shells/syntax/options.ts';
import type { Syntax } from '../../shells/syntax/syntax.ts';
import type { Span, Word } from '../../shells/syntax/tokens.ts';
import { replaceSpans } from '../secrets/secret.ts';

/** Programs that run a command on another machine, which is reached over the network. */
const RUNS_ON_HOST = /^(?:p?ssh|parallel-ssh|pdsh|clush|ansible|gcloud|az|fly|flyctl)$/;
const RUNS_IN_CONTAINER = /^(?:wsl|vagrant|docker|podman|nerdctl|kubectl|oc|k|lxc|incus|\w+-compose)$/;
const FEEDS_ARGUMENTS = /^(?:xargs|parallel|g?find|fd)$/;

/** One program in a line, with what a rule needs to judge it and to rewrite the line. */
export class RuleContext {
  readonly line: string;
  readonly shell: Syntax;
  readonly invocation: Invocation;
  readonly args: Word[];
  /** The arguments before any `--`. */
  private readonly options: Word[];

  constructor(line: string, shell: Syntax, invocation: Invocation, args: Word[] = invocation.args) {
    this.line = line;
    this.shell = shell;
    this.invocation = invocation;
    this.args = args;
    const end = args.findIndex((word) => word.value === '--');
    this.options = end < 0 ? args : args.slice(0, end);
  }

  /** The program without its version or suffix: `python` for `python3.12`, `mkfs` for `mkfs.ext4`. */
  get family(): string {
    return this.invocation.program.replace(/(?<=[a-z])(?:\d{0,3}[._].*|\d{1,3})$/s, '');
  }

  /** The first argument that matches. */
  find(pattern: RegExp): Word | undefined {
    return this.options.find((word) => pattern.test(word.value));
  }

  findLast(pattern: RegExp): Word | undefined {
    return this.options.findLast((word) => pattern.test(word.value));
  }

  /** The argument that holds a short flag, alone or in a bundle, or one of the long flags. */
  flag(letters: string, ...long: string[]): Word | undefined {
    return this.options.find(({ value }) => hasOption(value, letters, long));
  }

  operands(): Word[] {
    return [...this.options.filter((word) => !word.value.startsWith('-')), ...this.args.slice(this.options.length + 1)];
  }

  /** The same call with only the arguments after `word`, usually a subcommand. */
  after(word: Word): RuleContext {
    return new RuleContext(this.line, this.shell, this.invocation, this.args.slice(this.args.indexOf(word) + 1));
  }

  /** Converts a span of this call to offsets in the whole line. They differ inside `sh -c '...'`. */
  place(span: Span): Span {
    const spans = this.invocation.locate(span);
    return { start: spans[0]?.start ?? 0, end: spans.at(-1)?.end ?? 0 };
  }

  /** The whole line with some words replaced; '' removes a word. */
  rewrite(edits: [word: Word, text: string][]): string {
    const spans = edits.map(([word, text]) => {
      const { start, end } = this.place(word);
      return { start: text === '' && this.line[start - 1] === ' ' ? start - 1 : start, end, text };
    });
    return replaceSpans(
      this.line,
      spans.sort((a, b) => a.start - b.start),
      ({ text }) => text,
    );
  }

  /** The whole line with `text` put in after `word`, by default the call's last. */
  insert(text: string, word: Word | undefined = this.invocation.args.at(-1) ?? this.invocation.name): string {
    const { end } = this.place(word!);
    return `${this.line.slice(0, end)} ${text}${this.line.slice(end)}`;
  }

  /** True if the command runs on another machine or in a container, where local files say nothing about its targets. */
  get isRemote(): boolean {
    return this.isOnOtherHost || runsUnder(this.invocation, RUNS_IN_CONTAINER);
  }

  get isOnOtherHost(): boolean {
    return runsUnder(this.invocation, RUNS_ON_HOST);
  }

  /** True if a program such as `xargs` supplies the arguments, so the line does not show the targets. */
  get isFed(): boolean {
    return runsUnder(this.invocation, FEEDS_ARGUMENTS);
  }

  /** True where `yes` or `echo y` is piped in, or `<<< y` answers, so that the user never sees the program's own question. */
  get isAnswered(): boolean {
    if (this.invocation.redirects.some(({ operator, target }) => operator === '<<<' && /^y/i.test(target?.value ?? '')))
      return true;
    return this.invocation.upstream.some(({ program, args }) => {
      const answer = args.at(-1)?.value ?? program;
      return /^(?:yes|echo|printf)$/.test(program) && /^y(?:es)?\b/i.test(answer);
    });
  }

  /** True where standard output goes to a file, and so not to the screen. */
  get isOutputRedirected(): boolean {
    return this.invocation.redirects.some(({ operator }) => /^[1&*]?>[>|!]?$/.test(operator));
  }

  /** True where `xargs -p` asks before each run. */
  get isConfirmed(): boolean {
    const { wrapper } = this.invocation;
    return wrapper?.program === 'xargs' && wrapper.args.slice(0, wrapper.ownArgs).some(({ value }) => value === '-p');
  }

  /** Edits that take out every copy of a flag, and put the short flag `by` in place of the first. */
  swapFlag(letter: string, long: string, by = ''): [word: Word, text: string][] {
    return this.options
      .filter(({ value }) => hasOption(value, letter, [long]))
      .map((word, index) => [word, swapLetter(word, letter, index === 0 ? by : '')]);
  }

  /** Where the call starts in the whole line. */
  get start(): number {
    const word = this.invocation.name ?? this.invocation.redirects[0]?.target;
    return word ? this.place(word).start : 0;
  }

  /** The call as it stands in the line, with its redirections. */
  get text(): string {
    const { name, args, redirects } = this.invocation;
    const spans = [name, ...args, ...redirects.map(({ target }) => target)].flatMap((word) =>
      word ? this.place(word) : [],
    );
    const start = name ? spans[0]!.start : Math.max(0, this.line.lastIndexOf('>', spans[0]?.start));
    return this.line.slice(
      start,
      spans.reduce((end, span) => Math.max(end, span.end), 0),
    );
  }
}

/** A bundle such as `-rf` with one letter replaced, or '' where nothing is left of it. */
function swapLetter(word: Word, letter: string, by: string): string {
  const text = word.value.startsWith('--') ? `-${by}` : word.value.replace(letter, by).replaceAll(letter, '');
  return text === '-' ? '' : text;
}
