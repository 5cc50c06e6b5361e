import { bash } from '../../../shells/bash/bash.ts';
import { type Opening, stillOpen } from '../../../shells/syntax/completeness.ts';
import { MAX_ENTRY_LENGTH } from '../history.ts';
import { lineEnd } from './lines.ts';
import { DATED_HEADER } from './zsh.ts';

export const STAMP = /^#\d{9,11}[ \t]*$/;
const MAY_BE_OPEN = /['"`({]|<<|[|&]$|(?:^|[ ;&|])(?:for|while|until|if|case|select) /;
// Most lines with quotes close them at once and hold nothing else, which takes no lexer to see.
const PLAINLY_CLOSED =
  /^(?!for |while |until |if |case |select )[^'"`\\({<|&;]*(?:(?:"[^"`\\(]*"|'[^']*')[^'"`\\({<|&;]*){1,9}$/;
const CLOSES_BLOCK = /\b(?:done|fi|esac)\b|[})]/;
/** How many lines each kind of open syntax may run on for, unless stamps show where the entry ends. */
const REACH = { quote: 12, bracket: 20, block: 60, heredoc: 400, operator: 0 };
export const STAMPED_REACH = 2000;
/** In characters: how far ahead the next stamp is looked for, and how near the end of the file none is needed. */
const STAMP_SEARCH = 16_384;
const NEAR_THE_END = 512;
/** How many characters may be looked ahead at. Lexing one counts as looking at several. */
const BUDGET = { atFirst: 1 << 22, perCharacterRead: 8 };
const LEXING_COST = 4;
const COMPLETE_LINES_KEPT = 100_000;

export function isCutStamp(text: string, at: number): boolean {
  return /^#(?:1\d{0,7})?$/.test(text.slice(at)) && /^#\d{9,11}$/m.test(text.slice(Math.max(0, at - 4096), at));
}

/** bash marks no multi-line entry, so lines are joined only where the syntax is open and soon closes. */
export class Joiner {
  private readonly text: string;
  private readonly complete = new Set<string>();
  // Lookahead is limited in proportion to the text read so far, which keeps a file of open quotes linear.
  private spent = 0;

  constructor(text: string) {
    this.text = text;
  }

  /** Where the entry that starts with `line` ends. */
  entryEnd(line: string, start: number, end: number, stamped: boolean): number {
    if (
      !MAY_BE_OPEN.test(line) ||
      line.length > MAX_ENTRY_LENGTH ||
      PLAINLY_CLOSED.test(line) ||
      this.complete.has(line)
    )
      return end;
    let open = stillOpen(line, bash);
    if (!open && this.complete.size < COMPLETE_LINES_KEPT) this.complete.add(line);
    const bounded = stamped && open !== undefined && this.stampFollows(end);
    let reached = end;
    while (open) {
      const next = this.closingLine(open, start, reached, bounded);
      if (next === undefined) return end;
      reached = next;
      this.spent += LEXING_COST * (reached - start);
      open = stillOpen(this.text.slice(start, reached), bash);
      if (open && !bounded && this.text.slice(start, reached).split('\n').length > REACH[open.kind]) return end;
    }
    return reached;
  }

  private stampFollows(from: number): boolean {
    const ahead = this.text.slice(from, from + STAMP_SEARCH);
    return /\n(?:#\d{9,11}\n|: \d{9,}:\d+;)/.test(ahead) || ahead.length < NEAR_THE_END;
  }

  /** The end of the next line that could close `open`, or undefined where the opening was a stray one. */
  private closingLine(open: Opening, start: number, from: number, bounded: boolean): number | undefined {
    const { text } = this;
    if (
      open.kind === 'quote' &&
      !bounded &&
      /[a-z]{2}$/i.test(text.slice(Math.max(start, start + open.at - 2), start + open.at)) &&
      !/ -\w{1,3}$/.test(text.slice(Math.max(start, start + open.at - 5), start + open.at))
    )
      return undefined;
    let at = from + 1;
    for (
      let left = bounded ? STAMPED_REACH : REACH[open.kind];
      left > 0 && at < text.length && this.spent < BUDGET.perCharacterRead * start + BUDGET.atFirst;
      left--
    ) {
      const end = lineEnd(text, at);
      const line = text.slice(at, end);
      this.spent += line.length + 1;
      if (STAMP.test(line) || (open.kind !== 'heredoc' && DATED_HEADER.test(line))) return undefined;
      if (open.kind === 'quote') {
        const found = line.search(open.closer === '"' ? /(?<!\\)"/ : /'/);
        // The quote of `don't` or of `-m "next` opens something of its own.
        if (found >= 0) return !bounded && /[\p{L}\p{N}]/u.test(line[found + 1] ?? '') ? undefined : end;
      } else if (closes(open, line)) return end;
      at = end + 1;
    }
    return undefined;
  }
}

function closes(open: Opening, line: string): boolean {
  if (open.kind === 'heredoc') return line.trim() === open.closer;
  if (open.kind === 'bracket')
    return line.includes(open.closer) && !/\(.*\)|`.*`/.test(line.slice(0, 200).replace(/\)\s*\)/g, ''));
  // A loop that is whole on its line closes nothing before it.
  return open.kind === 'operator' || (CLOSES_BLOCK.test(line) && !/^(?:for|while|until|if) /.test(line));
}
