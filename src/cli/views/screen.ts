// Renders a document for the terminal.

import stringWidth from 'fast-string-width';
import {
  type Document,
  type DocumentBlocks,
  type ListItem,
  type NextCommand,
  type Section,
  spansOf,
  type Table,
  type Text,
  type Tone,
  toned,
  untitledTable,
} from './document.ts';
import {
  codeBlock,
  hang,
  heightOf,
  pad,
  paragraphs,
  proseRoom,
  roomAfter,
  style,
  typedLine,
  wrap,
} from './terminal.ts';
import { escapeControls, number } from './text.ts';
import { clip, screenWidth } from './width.ts';

const TONES: Record<Tone, (text: string) => string> = {
  high: style.red.bold,
  error: style.red.bold,
  medium: style.yellow,
  warning: style.yellow,
  low: style.dim,
  advice: style.cyan,
  name: style.bold.green,
  strong: style.bold,
  good: style.green,
  command: style.cyan,
  faint: style.dim,
  lesson: style.magenta,
  hooks: style.blue,
};

/** On a tiny terminal it is better to scroll than to say nothing. */
const MIN_ITEM_ROWS = 8;

/** A top-level block, rendered. `items` are the rows and cards that a cut can leave out. */
interface Part {
  section?: Section;
  items: string[];
}

export async function toScreen({ banner, summary = [], blocks }: Document, rows: number): Promise<string> {
  const head = banner ? `${(await import('./banner.ts')).bannerBox(banner, summary.map(plain))}\n` : '';
  return fit(head, blocks, rows);
}

/** For messages that have no Markdown form. */
export function blocksToScreen(...blocks: DocumentBlocks): string {
  return fit('', blocks, Number.POSITIVE_INFINITY);
}

/** Cuts the sections that have a share until all fits in `rows`. Each keeps its first item. */
function fit(head: string, blocks: DocumentBlocks, rows: number): string {
  const parts = blocks.map(partOf).filter(({ items }) => items.length > 0);
  const draw = (counts: number[]): string =>
    head + paragraphs(...parts.map((part, index) => partText(part, counts[index]!, '')));
  const counts = parts.map(({ section, items }) => section?.limit ?? items.length);
  if (rows === Number.POSITIVE_INFINITY) return draw(counts);
  const uncut = counts.map((count, index) => (parts[index]!.section?.share ? 0 : count));
  return draw(shareRows(parts, uncut, Math.max(MIN_ITEM_ROWS, rows - heightOf(draw(uncut)))));
}

/** An indented table without titles, for a message that is put together from strings. */
export function alignedRows(rows: Text[][], overflow?: Table['overflow'], indent = '  '): string {
  return tableRows(untitledTable(rows, overflow), indent).join('\n');
}

/** The sections take turns to add an item to `counts`, until the rows are used up. */
function shareRows(parts: Part[], counts: number[], rows: number): number[] {
  const turns = parts
    .flatMap(({ section: { share } = {}, items }, part) =>
      share ? items.map((item, place) => ({ part, height: heightOf(item), turn: place / share })) : [],
    )
    .sort((a, b) => a.turn - b.turn);
  let left = rows;
  for (const { part, height, turn } of turns) {
    left -= height;
    if (left >= 0 || turn === 0) counts[part]!++;
  }
  return counts;
}

function partOf(block: DocumentBlocks[number]): Part {
  return block && block.kind === 'section' ? sectionPart(block, '') : { items: itemsOf(block, '') };
}

function sectionPart(section: Section, indent: string): Part {
  return { section, items: section.blocks.flatMap((block) => itemsOf(block, section.title ? `${indent}  ` : indent)) };
}

function partText({ section, items }: Part, count: number, indent: string): string {
  const notes = [count < items.length && `${number(count)} of ${number(items.length)}`, section?.note];
  const title =
    section?.title &&
    withNote(indent + paint(section.title, 'strong'), notes.filter(Boolean).join(' · '), `${indent}  `);
  return [...(title ? [title] : []), ...items.slice(0, count)].join('\n');
}

function itemsOf(block: DocumentBlocks[number], indent: string): string[] {
  if (!block) return [];
  switch (block.kind) {
    case 'section': {
      const part = sectionPart(block, indent);
      return part.items.length > 0 ? [partText(part, part.items.length, indent)] : [];
    }
    case 'table':
      return tableRows(block, indent);
    case 'paragraph': {
      const lead = `${indent}${block.isIndented ? '  ' : ''}${block.label ? `${paint(block.label)}  ` : ''}`;
      return [block.isUnwrapped ? lead + paint(block.text) : wrapText(block.text, lead)];
    }
    case 'code':
      return [block.wrapsComments ? block.code.split('\n').map(commentedLine).join('\n') : codeBlock(block.code)];
    case 'typed':
      return block.lines.map((line) => typedLine(line));
    case 'commands':
      return commandLines(block.commands);
    case 'list':
      return listItems(block.items, indent);
  }
}

function listItems(items: ListItem[], indent: string): string[] {
  const width = indent.length + Math.max(0, ...items.map(({ label }) => stringWidth(label.text))) + 2;
  const lead = ' '.repeat(width);
  return items.map(({ label, text, lines, command }) =>
    [
      wrapText(text, pad(indent + paint(label), width)),
      ...lines.map((line) => `${lead}  ${style.dim(clip(line, roomAfter(`${lead}  `)))}`),
      ...(command ? [lead + paint(['Run: ', toned('command', command)])] : []),
    ].join('\n'),
  );
}

function plain(text: Text): string {
  return spansOf(text)
    .map((span) => span.text)
    .join('');
}

/** Escapes and colours the text. `usual` is the tone of spans that have none. */
function paint(text: Text, usual?: Tone): string {
  return spansOf(text)
    .map(({ text: raw, tone = usual }) => (tone ? TONES[tone](escapeControls(raw)) : escapeControls(raw)))
    .join('');
}

function wrapText(text: Text, lead: string): string {
  return hang(lead, paint(text), proseRoom(lead), false);
}

/** The note goes after the text where it fits, and otherwise on its own line after `indent`. */
function withNote(text: string, note: string, indent: string): string {
  if (note === '') return text;
  const fits = stringWidth(`${text.split('\n').at(-1)}  ${note}`) <= screenWidth();
  return `${text}${fits ? '  ' : `\n${indent}`}${paint(note, 'faint')}`;
}

/** A comment wraps into more comments, so that the code around it can still be pasted. */
function commentedLine(line: string): string {
  if (!/^# \S/.test(line)) return codeBlock(line);
  return style.dim(wrap(line.slice(2), '    # ').replaceAll('\n      ', '\n    # '));
}

/** As many commands to a line as fit. */
function commandLines(commands: NextCommand[]): string[] {
  const lines: string[] = [];
  for (const [command, purpose] of commands) {
    const text = paint([toned('command', command), ' ', toned('faint', `(${purpose})`)]);
    const joined = `${lines.at(-1)}  ${text}`;
    if (lines.length > 0 && stringWidth(joined) <= screenWidth()) lines[lines.length - 1] = joined;
    else lines.push(text);
  }
  return lines;
}

/** One string a row. The last cell on a row's line takes the room that is left, and the cells below line up with it. */
function tableRows({ columns, rows: body, overflow = 'clip', hasHeader }: Table, indent: string): string[] {
  const rows = hasHeader ? [columns.map(({ title }) => toned('faint', title.toLowerCase())), ...body] : body;
  const last = columns.findLastIndex(({ place }) => place !== 'note' && place !== 'below');
  const widths = columns.map(({ place }, index) =>
    index < last || place === 'figure'
      ? rows.reduce((most, row) => Math.max(most, stringWidth(paint(row[index]))), 0)
      : 0,
  );
  const aligned = (cell: Text, index: number): Text => {
    const space = ' '.repeat(widths[index]! && widths[index]! - stringWidth(paint(cell)));
    return columns[index]!.place === 'figure' ? [space, cell] : [cell, space];
  };
  const labelWidth = Math.max(0, ...columns.map(({ title, place }) => (place === 'below' ? title.length + 2 : 0)));
  return rows.map((row) => {
    const cells = row.slice(0, Math.max(0, last)).map((cell, index) => [aligned(cell, index), '  ']);
    const lead = indent + pad(paint(cells), labelWidth);
    const width = stringWidth(lead);
    const lines = last < 0 ? [] : [lastCell(lead, aligned(row[last], last), overflow).trimEnd()];
    for (const [index, { title, place, tone }] of columns.entries()) {
      if (place === 'note') lines.push(withNote(lines.pop()!, plain(row[index]), ' '.repeat(width)));
      if (place === 'below' && plain(row[index]))
        lines.push(wrapText(row[index], pad(indent + paint(title.toLowerCase(), tone), width)));
    }
    return lines.join('\n');
  });
}

function lastCell(lead: string, text: Text, overflow: NonNullable<Table['overflow']>): string {
  switch (overflow) {
    case 'clip':
      return lead + clip(plain(text), roomAfter(lead));
    case 'wrap':
      return wrapText(text, lead);
    case 'split':
      return hang(lead, paint(text), roomAfter(lead), true);
    case 'keep':
      return lead + paint(text);
  }
}
