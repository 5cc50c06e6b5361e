import type { Token } from './tokens.ts';

/** What the lexer needs to know about a shell. Every pattern is sticky and matches in linear time. */
export interface Grammar {
  escape: string;
  /** What the escape character acts on between double quotes. */
  escapedInDouble: RegExp;
  redirect: RegExp;
  operator: RegExp;
  /** A run of characters that mean only themselves outside quotes. */
  plain: RegExp;
  /** The same between double quotes, and between single quotes. */
  plainInDouble: RegExp;
  plainInSingle: RegExp;
  variable: RegExp;
  /** `${NAME}` is one variable. */
  bracedVariables: boolean;
  /** Two quotes in a row stand for one. */
  doubledQuotes?: boolean;
  blockComment?: [opener: string, closer: string];
}

/** How one shell reads a line. */
export interface Syntax {
  grammar: Grammar;
  /** Here-documents, `$'...'`, arrays, arithmetic and `<(...)`. Elsewhere a bare parenthesis starts a substitution. */
  posix: boolean;
  /** Its commands, operators and variables are the ones that Unix users expect, so plain lines carry over. */
  unixLike: boolean;
  /** How blocks are written: `if ... fi`, `if ... end`, or braces alone. */
  blocks: 'fi' | 'end' | 'braces';
  /** zsh's `{ a }` without a semicolon, `if x { a }` and `function a b { }`. */
  shortForms?: boolean;
  /** What an escaped letter outside quotes stands for, where not for itself: any C escape, or only `\n` and its like. */
  letterEscapes?: 'c' | 'named';
  /** Reserved words that may stand before a command. */
  keywords: ReadonlySet<string>;
  /** Words that start a block which a later word must close. */
  openers: ReadonlySet<string>;
  /** Builtins, keywords, and the functions and aliases that it ships with. */
  reserved: ReadonlySet<string>;
  /** Names of commands and flags match in any case. */
  ignoresCase?: boolean;
  /** Its own commands take either slash in a path, and match wildcards even in quotes. */
  hasCmdlets?: boolean;
  /** The word that defines a function, where it is not `function`. */
  functionWord?: string;
  /** A word that may stand before any definition, to share it with other files. */
  exportWord?: string;
  /** An alias is written `alias NAME = CODE`, with no quotes around the code. */
  aliasIsCode?: boolean;
  /** `&&` is a syntax error, and `;` stops at a failure. */
  lacksAndOperator?: boolean;
  /** Rewrites characters that the shell takes for others. The text keeps its length and its meaning. */
  normalise?(text: string): string;
  /** False for a line that this shell's own rules keep out of a shortcut. */
  fitsShortcut?(tokens: Token[]): boolean;
}
