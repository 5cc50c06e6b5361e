// Renders a document as Markdown.

import { code, type Document, type DocumentBlocks, type ListItem, spansOf, type Table, type Text } from './document.ts';
import { escapeControls, escapeControlsInLines } from './text.ts';

/** Longer code in a line of text is cut. */
const LONGEST_SPAN = 2000;
/** A longer cell sticks out of its column, so that it does not widen every row. */
const WIDEST_COLUMN = 50;

export function toMarkdown({ title, summary = [], blocks }: Document): string {
  const lines = summary.map((line) => `${summary.length > 1 ? '- ' : ''}${inlineMarkdown(line)}`);
  const body = blocks.flatMap((block) => blockTexts(block, 2));
  return [title && `# ${prose(title)}`, lines.join('\n'), ...body].filter(Boolean).join('\n\n');
}

export function inlineMarkdown(text: Text): string {
  return spansOf(text)
    .map((span) => (span.isCode ? codeSpan(span.text) : prose(span.text)))
    .join('');
}

function blockTexts(block: DocumentBlocks[number], level: number): string[] {
  if (!block) return [];
  switch (block.kind) {
    case 'section': {
      const body = block.blocks.flatMap((inner) => blockTexts(inner, block.title ? level + 1 : level)).filter(Boolean);
      if (!block.title || body.length === 0) return body;
      return [`${'#'.repeat(level)} ${inlineMarkdown([block.title, block.note && ` (${block.note})`])}`, ...body];
    }
    case 'table':
      return block.rows.length > 0 ? [tableText(block)] : [];
    case 'paragraph':
      return [inlineMarkdown([block.label && [block.label, ': '], block.text])];
    case 'code':
      return [fenced(block.code, block.language)];
    case 'typed':
      return block.lines.length > 0 ? [fenced(block.lines.join('\n'), block.language)] : [];
    case 'commands':
      return [block.commands.map(([command, purpose]) => inlineMarkdown([code(command), ` ${purpose}.`])).join(' ')];
    case 'list':
      return block.items.length > 0 ? [block.items.map(listItem).join('\n')] : [];
  }
}

function listItem({ label, text, lines, command }: ListItem): string {
  const head = `- **${inlineMarkdown(label)}.** ${inlineMarkdown([text, command && [' Run ', code(command), '.']])}`;
  return [head, ...lines.map((line) => `  - ${codeSpan(line)}`)].join('\n');
}

function fenceFor(text: string, shortest: number): string {
  return '`'.repeat((text.match(/`+/g) ?? []).reduce((longest, run) => Math.max(longest, run.length + 1), shortest));
}

function codeSpan(text: string): string {
  const safe = escapeControls(text.length > LONGEST_SPAN ? `${text.slice(0, LONGEST_SPAN)}…` : text);
  const fence = fenceFor(safe, 1);
  return fence.length > 1 ? `${fence} ${safe} ${fence}` : fence + safe + fence;
}

function fenced(text: string, language: string): string {
  const fence = fenceFor(text, 3);
  return `${fence}${language}\n${escapeControlsInLines(text)}\n${fence}`;
}

/** Escapes every character that could start a link, a tag or emphasis. */
function prose(text: string): string {
  return escapeControls(text).replace(/[\\`*_[\]<>&~#$]|:(?=\/\/)/g, '\\$&');
}

/** Pads the cells, so that the columns also line up in a plain editor. */
function tableText({ columns, rows }: Table): string {
  // A pipe ends a cell even inside a code span, and a backslash before it would undo the escape.
  const cells = [columns.map(({ title }) => title), ...rows].map((row) =>
    columns.map((_, index) =>
      inlineMarkdown(row[index]).replace(/(\\?)\|/g, (_, slash) => (slash ? '\\\u200b\\|' : '\\|')),
    ),
  );
  const widest = (column: number): number => cells.reduce((most, row) => Math.max(most, row[column]!.length), 3);
  const widths = columns.map((_, column) => Math.min(WIDEST_COLUMN, widest(column)));
  const isRight = (column: number): boolean => columns[column]!.place === 'figure';
  const line = (row: string[]): string =>
    `| ${row.map((cell, column) => (isRight(column) ? cell.padStart(widths[column]!) : cell.padEnd(widths[column]!))).join(' | ')} |`;
  const rule = widths.map((width, column) => (isRight(column) ? `${'-'.repeat(width - 1)}:` : '-'.repeat(width)));
  return [cells[0]!, rule, ...cells.slice(1)].map(line).join('\n');
}
