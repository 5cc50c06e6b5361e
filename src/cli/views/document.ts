// What a view shows, without its format. All strings are raw: `screen.ts` and `markdown.ts` escape them.

type Severity = 'high' | 'medium' | 'low' | 'error' | 'warning' | 'advice';
/** Chooses a colour on the terminal. Markdown ignores it. */
export type Tone = Severity | 'name' | 'strong' | 'good' | 'command' | 'faint' | 'lesson' | 'hooks';

export interface TextSpan {
  text: string;
  tone?: Tone;
  isCode?: boolean;
}

/** Text on one line. False and undefined stand for nothing, so that a part can be conditional. */
export type Text = string | TextSpan | false | undefined | Text[];

/** On the terminal, a `figure` aligns right, a `note` follows the text before it, and `below` gets a labelled line. */
export interface Column {
  title: string;
  place?: 'figure' | 'note' | 'below';
  tone?: Tone;
}

/** A column in which every cell is empty is left out. */
export interface Table {
  kind: 'table';
  columns: Column[];
  rows: Text[][];
  /** What the terminal does with a long last cell: cut it, wrap it at spaces, also split long words, or leave it. */
  overflow?: 'clip' | 'wrap' | 'split' | 'keep';
  /** The terminal shows the columns' titles too. */
  hasHeader?: boolean;
}

/** Blocks that belong together, under an optional title. A section without blocks is left out. */
export interface Section {
  kind: 'section';
  title?: Text;
  note?: string;
  blocks: DocumentBlocks;
  /** If set, the section may be cut to fit the screen. Sections get rows in proportion to their shares. */
  share?: number;
  /** The most items that the terminal shows. */
  limit?: number;
}

export type NextCommand = [command: string, purpose: string];

/** A labelled sentence, followed by the user's own lines and a command to run. */
export interface ListItem {
  label: TextSpan;
  text: string;
  lines: string[];
  command?: string;
}

export type DocumentBlock =
  | Section
  | Table
  | { kind: 'paragraph'; text: Text; label?: TextSpan; isIndented?: boolean; isUnwrapped?: boolean }
  | { kind: 'code'; code: string; language: string; wrapsComments?: boolean }
  | { kind: 'typed'; lines: string[]; language: string }
  | { kind: 'list'; items: ListItem[] }
  | { kind: 'commands'; commands: NextCommand[] };

export type DocumentBlocks = (DocumentBlock | false | undefined)[];

export interface Document {
  /** The top heading in Markdown. */
  title?: string;
  /** The title of the box that holds the summary on the terminal. */
  banner?: string;
  summary?: Text[];
  blocks: DocumentBlocks;
}

/** How much a view should put in its document. */
export interface Layout {
  details: boolean;
  /** Also include what is too long for a terminal even with `details`. True for Markdown. */
  isComplete: boolean;
  /** `--top` was given, so the list that it limits is never cut further. */
  hasTop: boolean;
}

export function code(text: string, tone?: Tone): TextSpan {
  return { text, tone, isCode: true };
}

export function toned(tone: Tone, text: string): TextSpan {
  return { text, tone };
}

export function severityLabel(severity: Severity): TextSpan {
  return toned(severity, severity.toUpperCase());
}

export function paragraph(...text: Text[]): DocumentBlock {
  return { kind: 'paragraph', text };
}

export function snippet(text: string, language = 'sh'): DocumentBlock {
  return { kind: 'code', code: text, language };
}

export function nextCommands(...commands: (NextCommand | false | undefined)[]): DocumentBlock {
  return { kind: 'commands', commands: commands.filter((command) => !!command) };
}

export function section(title: Text, ...blocks: DocumentBlocks): Section {
  return { kind: 'section', title, blocks };
}

export function table(columns: (string | Column)[], rows: Text[][], overflow?: Table['overflow']): Table {
  const all = columns.map((column) => (typeof column === 'string' ? { title: column } : column));
  const isFilled = all.map((_, index) => rows.some((row) => spansOf(row[index]).length > 0));
  const filled = <T>(cells: T[]): T[] => cells.filter((_, index) => isFilled[index]);
  return { kind: 'table', columns: filled(all), rows: rows.map(filled), overflow };
}

export function untitledTable(rows: Text[][], overflow?: Table['overflow']): Table {
  return table(
    (rows[0] ?? []).map(() => ''),
    rows,
    overflow,
  );
}

export function figure(title: string): Column {
  return { title, place: 'figure' };
}

export function below(title: string, tone: Tone = 'faint'): Column {
  return { title, place: 'below', tone };
}

export function spansOf(text: Text): TextSpan[] {
  if (Array.isArray(text)) return text.flatMap(spansOf);
  const span = typeof text === 'string' ? { text } : text;
  return span && span.text !== '' ? [span] : [];
}
