import type { Shell } from '../../shells/shell.ts';
import { commandsOf } from '../../shells/syntax/commands.ts';
import { lex } from '../../shells/syntax/lexer.ts';
import { nameSet } from '../../shells/syntax/name-set.ts';
import type { Span, Token } from '../../shells/syntax/tokens.ts';
import { findSecrets } from '../secrets/scrubber.ts';
import { replaceSpans, type Secret } from '../secrets/secret.ts';
import type { Definition } from '../startup/trace.ts';

/** An alias as typed, and what it stands for. */
interface Expansion extends Span {
  text: string;
}

/** Aliases that name each other twice over double a line at each level. */
const MAX_EXPANSIONS = 256;
/** Reserved words after which a command starts. */
const LEADS_A_COMMAND = nameSet('time nocorrect coproc');
const ONE_COMMAND = /^[^;&|(){}`=!<>\n]*$/;
const BETWEEN_WORDS = /[\s;&|()`<>]+/;
const NAME = /[\w:.-]+/g;
/** Frameworks name their inner functions like `omz_history`, `git_current_branch` and `omz::update`. */
const INNER_NAME = /_|::/;

/** Writes aliases out wherever the shell would. An abbreviation is in the history already expanded, so it is no alias here. */
export class Aliases {
  private readonly byName = new Map<string, Definition>();
  /** The aliases that call an inner function, whose name the user has never seen. */
  private readonly opaque = new Set<string>();
  private readonly hasGlobal: boolean;
  private readonly shell: Shell;
  private budget = 0;

  constructor(definitions: Definition[], shell: Shell) {
    this.shell = shell;
    for (const definition of definitions)
      if (definition.kind === 'alias' && definition.certainty !== 'never') this.byName.set(definition.name, definition);
    this.hasGlobal = [...this.byName.values()].some(({ global }) => global);
    const inner = new Set(
      definitions.filter(({ kind, name }) => kind === 'function' && INNER_NAME.test(name)).map(({ name }) => name),
    );
    for (const [name, { code }] of this.byName)
      if (/^_[\w-]/.test(code) || code.match(NAME)?.some((word) => inner.has(word))) this.opaque.add(name);
  }

  get size(): number {
    return this.byName.size;
  }

  /** The line that the shell runs. */
  expandForSafety(line: string): string {
    return written(line, this.expansions(line, true));
  }

  /** The line as its owner thinks of it: `ls` stays `ls` under `alias ls='ls --color'` and under `alias ls=_list`. */
  expandForCounting(line: string): string {
    return written(line, this.expansions(line, false));
  }

  /** The secrets that only the expanded line shows: where they stand in it, and where in the line as typed. */
  hiddenSecrets(line: string): { expanded: string; all: Secret[]; typed: Secret[] } | undefined {
    const expansions = this.expansions(line, true);
    if (expansions.length === 0) return undefined;
    const expanded = written(line, expansions);
    const all = findSecrets(expanded, this.shell);
    return all.length > 0 ? { expanded, all, typed: all.flatMap((secret) => asTyped(secret, expansions)) } : undefined;
  }

  private expansions(line: string, withOwnNames: boolean): Expansion[] {
    if (!this.mayHoldAlias(line)) return [];
    this.budget = MAX_EXPANSIONS;
    const first = line.split(' ', 1)[0]!;
    const text = this.hasGlobal || !ONE_COMMAND.test(line) ? undefined : this.textOf(first, true, [], withOwnNames);
    // The usual case takes no lexer: one command, which starts with its only alias.
    if (text !== undefined && !text.endsWith(' ')) return text === first ? [] : [{ start: 0, end: first.length, text }];
    return this.inTokens(lex(line, this.shell).tokens, true, [], withOwnNames)
      .map((expansion) => ({ ...expansion, text: expansion.text.trim() }))
      .sort((a, b) => a.start - b.start);
  }

  private mayHoldAlias(line: string): boolean {
    if (this.byName.size === 0) return false;
    const first = line.split(' ', 1)[0]!;
    if (this.byName.has(first)) return true;
    const isPlain =
      !this.hasGlobal && ONE_COMMAND.test(line) && !LEADS_A_COMMAND.has(first) && !this.shell.keywords.has(first);
    return !isPlain && line.split(BETWEEN_WORDS).some((word) => this.byName.has(word));
  }

  private inTokens(tokens: Token[], startsCommand: boolean, active: string[], withOwnNames: boolean): Expansion[] {
    return commandsOf(tokens, this.shell).flatMap(({ assignments, words, redirects }, index) => {
      const found: Expansion[] = [];
      let isCommand = startsCommand || index > 0;
      for (const word of [...words, ...redirects.flatMap(({ target }) => target ?? [])]) {
        const text = this.textOf(word.raw, isCommand && words.includes(word), active, withOwnNames);
        if (text !== undefined) found.push({ start: word.start, end: word.end, text });
        // A space at the end of an alias, as in `sudo `, makes the next word a command too.
        isCommand = text === undefined ? isCommand && LEADS_A_COMMAND.has(word.raw) : text.endsWith(' ');
      }
      const nested = [...assignments, ...words].flatMap(({ parts }) =>
        parts.filter(({ kind }) => kind === 'substitution'),
      );
      return [...found, ...nested.flatMap((part) => this.inTokens(part.tokens ?? [], true, active, withOwnNames))];
    });
  }

  private textOf(word: string, isCommand: boolean, active: string[], withOwnNames: boolean): string | undefined {
    const alias = this.byName.get(word);
    if (!alias || !(isCommand || alias.global) || active.includes(word) || this.budget-- <= 0) return undefined;
    const { code } = alias;
    if (!withOwnNames && (this.opaque.has(word) || code.split(' ').includes(word)))
      return code.endsWith(' ') ? `${word} ` : word;
    if (!this.mayHoldAlias(code.trimStart())) return code;
    const inner = this.inTokens(lex(code, this.shell).tokens, isCommand, [...active, word], withOwnNames);
    return written(
      code,
      inner.sort((a, b) => a.start - b.start),
    ).replace(/ {2,}$/, ' ');
  }
}

function written(line: string, expansions: Expansion[]): string {
  return expansions.length === 0 ? line : replaceSpans(line, expansions, ({ text }) => text);
}

/** Where a secret of the expanded line was typed. One that lies inside an alias's own text was not. */
function asTyped(secret: Secret, expansions: Expansion[]): Secret[] {
  let shift = 0;
  for (const { start, end, text } of expansions) {
    if (secret.start < start + shift) break;
    if (secret.start < start + shift + text.length) return [];
    shift += text.length - (end - start);
  }
  return [{ ...secret, start: secret.start - shift, end: secret.end - shift }];
}
