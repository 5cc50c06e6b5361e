import { CoachError } from '../../../system/errors.ts';

export interface SnapshotSection {
  name: string;
  pairs: [key: string, value: string][];
  /** Each item has at least one column. */
  items: string[][];
  text?: string;
}

const ESCAPES: Record<string, string> = { '\n': 'n', '\r': 'r', '\t': 't', ' ': 's' };
const UNESCAPES: Record<string, string> = { n: '\n', r: '\r', t: '\t', s: ' ', e: '' };
/** A line of free text that would end it, or would read as one that had been escaped. */
const CLOSER = /^\\*>>>\r*$/;

/** Keeps a name, key, value or column on one line, and clear of the marks around it. */
function escaped(text: string): string {
  return text === '' ? '\\e' : text.replace(/[\\\n\r\t|=]|^ | $/g, (char) => `\\${ESCAPES[char] ?? char}`);
}

function unescaped(text: string): string {
  return text.replace(/\\(.)/gs, (_, char: string) => UNESCAPES[char] ?? char);
}

/** A line must not start like a heading, a comment or a text. */
function joined(fields: string[], separator: string): string {
  return fields
    .map(escaped)
    .join(separator)
    .replace(/^[[<#]/, '\\$&');
}

export function formatDotf(sections: SnapshotSection[]): string {
  const sectionLines = ({ name, pairs, items, text }: SnapshotSection): string[] => [
    `[${escaped(name)}]`,
    ...pairs.map((pair) => joined(pair, ' = ')),
    ...items.map((columns) => joined(columns, ' | ')),
    ...(text === undefined
      ? []
      : ['<<<', ...text.split('\n').map((line) => (CLOSER.test(line) ? `\\${line}` : line)), '>>>']),
  ];
  return sections.map((section) => `${sectionLines(section).join('\n')}\n`).join('\n');
}

export function parseDotf(content: string, fileName: string): SnapshotSection[] {
  // Where a checkout has turned every line end into CRLF, the first line shows it.
  const lines = content.split(/^[^\n]*\r\n/.test(content) ? '\r\n' : '\n');
  const sections: SnapshotSection[] = [];
  const damaged = (line: number, why: string): CoachError =>
    new CoachError(
      `${fileName} is not a complete snapshot: line ${line} ${why}.`,
      'Make a new one with `coach dotfiles collect`.',
    );
  for (let at = 0; at < lines.length; at++) {
    const line = lines[at]!;
    const section = sections.at(-1);
    if (line === '' || line.startsWith('#')) continue;
    if (line.startsWith('[') && line.endsWith(']'))
      sections.push({ name: unescaped(line.slice(1, -1)), pairs: [], items: [] });
    else if (!section) throw damaged(at + 1, 'stands before any [section]');
    else if (line === '<<<') {
      const end = lines.indexOf('>>>', at);
      if (end < 0) throw damaged(at + 1, 'starts a text block that is never closed');
      section.text = lines
        .slice(at + 1, end)
        .map((text) => (CLOSER.test(text) ? text.slice(1) : text))
        .join('\n');
      at = end;
    } else if (line.includes(' = '))
      section.pairs.push([
        unescaped(line.slice(0, line.indexOf(' = '))),
        unescaped(line.slice(line.indexOf(' = ') + 3)),
      ]);
    else section.items.push(line.split(' | ').map(unescaped));
  }
  return sections;
}

export function valueIn(section: SnapshotSection | undefined, key: string): string | undefined {
  return section?.pairs.find(([name]) => name === key)?.[1];
}
