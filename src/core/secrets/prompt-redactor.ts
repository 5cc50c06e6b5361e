import type { Shell } from '../../shells/shell.ts';
import { findPossiblePasswords } from './possible-passwords.ts';
import { findPrivate } from './private-words.ts';
import { Scrubber } from './scrubber.ts';
import { capturedSpan, MASK, masked, merged, replaceSpans, type Secret } from './secret.ts';

declare const scrubbed: unique symbol;

/** Text that may leave the machine. A backend accepts nothing else. */
export type Scrubbed = string & { readonly [scrubbed]: true };

export interface Redacted {
  /** The commands, one on each line. */
  text: Scrubbed;
  /** Puts private words back into a reply. Secrets were masked before placeholders were made, so cannot come back. */
  restore(reply: string): string;
}

export interface Withheld {
  secrets: number;
  /** Values that only look like passwords. */
  doubtful: number;
  /** Distinct words and messages that have a placeholder. */
  words: number;
}

const PLACEHOLDER = /__WORD_\d+__/dg;
/** A mask or a slot, which a model must see wherever it stands. */
const MARKER = /(\[REDACTED\]|\{\d\})/;

/** Prepares commands for a model: it masks secrets irreversibly, and swaps all but public words for placeholders. */
export class PromptRedactor {
  private readonly withoutSecrets: Map<string, string>;
  private readonly privateWords = new Set<string>();
  private readonly masks: Pick<Withheld, 'secrets' | 'doubtful'>;
  private readonly shell: Shell;

  /** All commands are read first, so that a secret found in one is withheld from the others too. */
  constructor(commands: string[], shell: Shell) {
    this.shell = shell;
    const scrubber = new Scrubber(shell);
    const texts = [...new Set(commands)];
    for (const text of texts) scrubber.learn(text);
    const clean = texts.map((text) => scrubber.mask(text));
    const doubts = clean.map((text) => scrubber.learn(text, findPossiblePasswords(text, shell)));
    const safe = clean.map((text, index) => masked(text, scrubber.withKnown(text, doubts[index]!)));
    this.withoutSecrets = new Map(texts.map((text, index) => [text, safe[index]!]));
    const secrets = maskCount(clean);
    this.masks = { secrets, doubtful: maskCount(safe) - secrets };
  }

  get withheld(): Withheld {
    return { ...this.masks, words: this.privateWords.size };
  }

  /**
   * Redacts some of the commands that the constructor got. Placeholders count from 1 in each call, so the text, and
   * with it the cached answer, does not depend on the rest of the history.
   */
  redact(commands: string[]): Redacted {
    const placeholders = new Map<string, string>();
    const placeholderOf = (word: string): string => {
      this.privateWords.add(word);
      if (!placeholders.has(word)) placeholders.set(word, `__WORD_${placeholders.size + 1}__`);
      return placeholders.get(word)!;
    };
    const lines = commands.map((command) => this.conceal(this.withoutSecrets.get(command)!, placeholderOf));
    const words = new Map([...placeholders].map(([word, placeholder]) => [placeholder, word]));
    return {
      text: lines.join('\n') as Scrubbed,
      restore: (reply) => reply.replace(PLACEHOLDER, (placeholder) => words.get(placeholder) ?? placeholder),
    };
  }

  private conceal(text: string, placeholderOf: (word: string) => string): string {
    // Typed text that looks like a placeholder gets one of its own, or it would come back as another word.
    const spans = [...findPrivate(text, this.shell), ...[...text.matchAll(PLACEHOLDER)].map(capturedSpan)];
    const hidden = merged(spans.map((span): Secret => ({ ...span, rule: 'private-word', severity: 'low' })));
    return replaceSpans(text, hidden, ({ start, end }) =>
      text
        .slice(start, end)
        .split(MARKER)
        .map((part) => (part === '' || MARKER.test(part) ? part : placeholderOf(part)))
        .join(''),
    );
  }
}

function maskCount(texts: string[]): number {
  return texts.join('\n').split(MASK).length - 1;
}
