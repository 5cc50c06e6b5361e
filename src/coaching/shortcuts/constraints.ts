import { type Corpus, wordAt } from '../../core/analysis/corpus.ts';
import { isNoise } from '../../core/analysis/noise.ts';
import { wordKey, wordsOf } from '../../core/analysis/words.ts';
import { findRisks } from '../../core/safety/alerts.ts';
import { MASK } from '../../core/secrets/secret.ts';
import { type NameCheck, takenElsewhere } from '../../core/startup/taken.ts';
import type { Choices } from '../../core/user/choices.ts';
import type { RunContext } from '../../core/user/run-context.ts';
import type { Shell } from '../../shells/shell.ts';
import type { Shortcut, Template } from '../../shells/syntax/shortcut.ts';
import { PREFIX_WRAPPERS } from '../../shells/syntax/wrappers.ts';

/** What any suggestion, local or a model's, is judged against. */
export interface Constraints {
  shell: Shell;
  /** The user's own aliases and plain functions. */
  owned: Shortcut[];
  taken: NameCheck;
  /** A step as the shell would run it, with an alias such as `rm='rm -rf'` written out too. */
  expandForSafety(step: string): string;
  /** The name of the user's shortcut that already does this. */
  ownerOf(template: Template): string | undefined;
  /** False for noise, typos, risky lines and lines that held a secret: no shortcut is built on those. */
  usable(line: number): boolean;
  isRisky(line: number): boolean;
  isDismissed(template: Template): boolean;
}

/** `discouraged` holds the lines that a lesson warns about, which count as risky. */
export function constraintsFor(
  run: RunContext,
  owned: Shortcut[],
  choices: Choices,
  discouraged: Set<number>,
): Constraints {
  const { corpus } = run;
  const { shell, lines } = corpus;
  const { expandForSafety } = run.user;
  const typed = typedCommands(corpus);
  const typos = new Set(run.misspellings.flatMap((typo) => typo.lines));
  const owners = new Map(owned.map((shortcut) => [templateKey(shortcut, shell), shortcut.name]));
  const isRisky = memoised(
    lines.length,
    (line) => discouraged.has(line) || findRisks(expandForSafety(lines[line]!), shell).length > 0,
  );
  return {
    shell,
    owned,
    expandForSafety,
    isDismissed: dismissedTemplates(choices, shell),
    isRisky,
    taken: (name) => run.taken(name) ?? (typed(name) ? 'a command that you type' : takenElsewhere(name)),
    ownerOf: (template) => (owners.size > 0 ? owners.get(templateKey(template, shell)) : undefined),
    // `HEAD@{1}` would read as a slot.
    usable: memoised(
      lines.length,
      (line) =>
        !(
          lines[line]!.includes(MASK) ||
          (lines[line]!.includes('{') && /\{\d\}/.test(lines[line]!)) ||
          isNoise(corpus, line) ||
          typos.has(line) ||
          isRisky(line)
        ),
    ),
  };
}

/** A test for the shortcuts that the user has turned down, whatever they are called now. */
export function dismissedTemplates(
  { dismissed }: Choices,
  shell: Shell,
): (template: Template & { code?: string }) => boolean {
  const keys = new Set(
    dismissed.flatMap(({ steps }) => (steps?.length ? templateKey({ steps, takesRest: true }, shell) : [])),
  );
  return (template) =>
    keys.size > 0 &&
    [template.steps, [template.code ?? '']].some((steps) => keys.has(templateKey({ steps, takesRest: true }, shell)));
}

/** Equal for templates that run the same words, however they are spaced, quoted or chained. */
export function templateKey({ steps }: Template, shell: Shell): string {
  const words = steps.flatMap((step) => [...wordsOf(step, shell), '&&']).slice(0, -1);
  // A slot at the very end does what the rest of the arguments would.
  if (/^\{\d\}$/.test(words.at(-1)!) && words.indexOf(words.at(-1)!) === words.length - 1) words.pop();
  return words.map((word) => (word === ';' ? '&&' : wordKey(word, shell))).join(' ');
}

export function memoised(size: number, test: (line: number) => boolean): (line: number) => boolean {
  const answers = new Uint8Array(size);
  return (line) => {
    answers[line] ||= test(line) ? 1 : 2;
    return answers[line] === 1;
  };
}

/** Whether a word was ever typed where a command goes: first, or after a pipe, a list operator or `sudo`. */
function typedCommands(corpus: Corpus): (name: string) => boolean {
  const { vocabulary, words, lines, shell } = corpus;
  const isCommand = new Uint8Array(vocabulary.values.length);
  const leads = new Uint8Array(vocabulary.values.length);
  for (const word of ['|', '&&', '||', ';', '&', '(', 'do', 'then', 'xargs', 'watch', ...PREFIX_WRAPPERS])
    leads[vocabulary.find(word) ?? -1] = 1;
  for (let line = 0; line < lines.length; line++) {
    let index = 0;
    while (vocabulary.values[wordAt(corpus, line, index)]?.includes('=')) index++;
    isCommand[wordAt(corpus, line, index)] = 1;
  }
  for (let at = 1; at < corpus.starts[lines.length]!; at++) if (leads[words[at - 1]!]) isCommand[words[at]!] = 1;
  // A multi-line entry is one word to the corpus, and PowerShell ignores case.
  const others = new Set(
    vocabulary.values
      .filter((_, id) => isCommand[id])
      .map((word) => (shell.ignoresCase ? word.toLowerCase() : word).split(/\s/, 1)[0]),
  );
  return (name) => others.has(shell.ignoresCase ? name.toLowerCase() : name);
}
