import path from 'node:path';
import { lex } from './syntax/lexer.ts';
import { type Shortcut, SLOT, slotNames, type Template } from './syntax/shortcut.ts';
import type { Syntax } from './syntax/syntax.ts';

/** Tests made with builtins alone each time the shell loads a definition. All that are given must hold. */
export interface Conditions {
  command?: string;
  dir?: string;
  host?: string;
  os?: 'linux' | 'macos' | 'windows';
}

/** How one shell quotes text and defines shortcuts. */
export interface Dialect {
  extension: string;
  /** One word that stands for exactly `text`. */
  quote(text: string): string;
  /** One word for a path that may start with `~`. */
  path(file: string): string;
  /** The command that enters exactly this folder, where `cd` and its path are not enough. */
  changeFolder?(folder: string): string;
  define(shortcut: Shortcut): string;
  /** Whether its definition can hand further arguments to the last step. Without this, every one can. */
  passesRest?(template: Template): boolean;
  /** A definition without the part that serves only tab completion, where it has one. */
  withoutCompletion?(code: string): string;
  /** The preamble and definition that earlier releases wrote, where they differ. */
  earlierCode?(shortcut: Shortcut): string[];
  /** The lines that go before a definition in a start-up file. */
  preamble(shortcut: Shortcut): string[];
  /** Wraps code so that it runs only where the conditions hold. Missing where a definition cannot depend on any. */
  guard?(code: string, conditions: Conditions): string;
  /** The start-up line that loads `file` where it exists. */
  loader(file: string): string;
  /** The start-up lines that load every file with this ending in `folder`. */
  folderLoader?(folder: string, ending: string): string;
  /** The command that loads `file` into the shell that is open now. */
  source(file: string): string;
}

export function indent(code: string, by = '  '): string {
  return code.replace(/^(?=.)/gm, by);
}

/** Drops the blank lines of a script, and those that are only a comment. */
export function withoutCommentLines(script: string): string {
  return script.replace(/^ *(?:#.*)?\r?\n/gm, '');
}

export function usageLine(shortcut: Shortcut): string {
  const slots = shortcut.literal ? [] : slotNames(shortcut.steps);
  return ['usage:', shortcut.name, ...slots, ...(shortcut.takesRest ? ['...'] : [])].join(' ');
}

/** What a routine prints outside its folder. Readers of a definition pass over a line that says `usage`. */
export function wrongFolderLine({ name, folder }: Shortcut): string {
  return `usage: run ${name} in ${folder}`;
}

/** The steps with their slots filled in, and `rest` after the last one where the shortcut takes more arguments. */
export function filledSteps({ steps, takesRest }: Shortcut, slot: (number: string) => string, rest: string): string[] {
  return steps.map(
    (step, index) =>
      step.replace(SLOT, (_, number: string) => slot(number)) +
      (takesRest && index === steps.length - 1 ? ` ${rest}` : ''),
  );
}

/** True where `a && STEP` would not keep the step together, because it holds `;` or `||`. */
export function needsGrouping(step: string, shell: Syntax): boolean {
  return lex(step, shell).tokens.some(({ kind, raw }) => kind === 'operator' && (raw === ';' || raw === '||'));
}

/** The first line of the code that `shortcutCompletion` gives. Stored blocks are read by it. */
export const COMPLETION_HEADER = '#: tab completion for the aliases above, made anew at each write';

/** Splits off a leading `~`, which means nothing inside quotes. */
export function belowHome(file: string): string | undefined {
  return /^~(?:[/\\]|$)/.test(file) ? file.slice(1) : undefined;
}

/** One word for a path, in a shell that expands a bare leading `~/`. */
export function pathWord(file: string, quote: Dialect['quote']): string {
  const rest = belowHome(file);
  if (rest === undefined) return quote(file);
  return rest.length <= 1 ? '~' : `~/${quote(rest.slice(1).replaceAll(path.sep, '/'))}`;
}
