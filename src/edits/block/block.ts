import escapeStringRegexp from 'escape-string-regexp';
import * as z from 'zod/mini';
import { definitionsIn } from '../../core/startup/declarations.ts';
import { bash } from '../../shells/bash/bash.ts';
import { COMPLETION_HEADER } from '../../shells/dialect.ts';
import { SHELLS } from '../../shells/index.ts';
import type { Shell } from '../../shells/shell.ts';
import { stillOpen } from '../../shells/syntax/completeness.ts';
import { CoachError } from '../../system/errors.ts';
import { parseJson } from '../../system/stored.ts';
import { shortSum } from '../lines.ts';

const BLOCK_FORMAT = 1;

const recordSchema = z.looseObject({
  name: z.string(),
  steps: z.array(z.string()),
  takesRest: z.boolean(),
  literal: z.optional(z.boolean()),
  folder: z.optional(z.string()),
  added: z.optional(z.string()),
  script: z.optional(z.boolean()),
  /** For a script, whose code the record does not describe: the checksum of that code. */
  sum: z.optional(z.string()),
  section: z.optional(z.string()),
  /** What the user gave, before the section's template was put around it. */
  text: z.optional(z.string()),
  if: z.optional(
    z.object({
      command: z.optional(z.string()),
      dir: z.optional(z.string()),
      host: z.optional(z.string()),
      os: z.optional(z.enum(['linux', 'macos', 'windows'])),
    }),
  ),
});
const sectionSchema = z.strictObject({ section: z.string(), template: z.optional(z.string()) });

/** Code from a lesson defines no name to find its end by, so its record counts the lines that follow. */
const lessonSchema = z.strictObject({
  lesson: z.string(),
  lines: z.int().check(z.positive()),
  sum: z.optional(z.string()),
});

export type ShortcutRecord = z.infer<typeof recordSchema>;
export type AliasSection = z.infer<typeof sectionSchema>;

/** `text` is the item just as it stands in the file, so hand edits survive. An item with no other field is the user's own. */
export interface Item {
  text: string;
  record?: ShortcutRecord;
  section?: AliasSection;
  /** The id of the lesson that it comes from. */
  lesson?: string;
}

export interface Block {
  shell: Shell;
  items: Item[];
}

const START = /^[ \t]*# >>> coach \(format (\d+), (\w+)\) >>>[ \t]*\r?$/gm;
const END = /^[ \t]*# <<< coach <<<[ \t]*\r?(?:\n|$)/gm;
const ANY_MARKER = /^[ \t]*# (?:>>> coach .*>>>|<<< coach <<<)/gm;
const PREFACE = '# Managed by coach. Edit the code freely, but keep the two markers and the "#:" lines.';

export function hasMarker(text: string): boolean {
  return text.search(ANY_MARKER) >= 0;
}

/** Where the block stands in a file's text, its last newline included. Markers that do not pair up are an error. */
export function findBlock(text: string, name: string): { start: number; end: number } | undefined {
  const starts = [...text.matchAll(START)];
  const ends = [...text.matchAll(END)];
  if (!hasMarker(text)) return undefined;
  const [start] = starts;
  const [end] = ends;
  if (!start || !end || starts.length > 1 || ends.length > 1 || end.index < start.index) {
    throw new CoachError(
      `The coach block in ${name} ${damage(starts.length, ends.length)}, so nothing was written.`,
      `It must run from one line "${startMarker(bash)}" (with your shell) to one line "# <<< coach <<<".`,
    );
  }
  if (Number(start[1]) > BLOCK_FORMAT)
    throw new CoachError(`The coach block in ${name} was written by a newer coach.`, 'Upgrade coach.');
  return { start: start.index, end: end.index + end[0].length };
}

function damage(starts: number, ends: number): string {
  if (starts === 0) return 'has lost its start marker';
  return ends === 0 ? 'has lost its end marker' : 'has repeated or swapped markers';
}

function startMarker(shell: Shell): string {
  return `# >>> coach (format ${BLOCK_FORMAT}, ${shell.name}) >>>`;
}

/** An editor indents a whole block that stands inside an `if`. */
function unindented(lines: string[]): string[] {
  const indent = /^[ \t]*/.exec(lines[0] ?? '')![0];
  if (!lines.every((line) => line.startsWith(indent) || line.trim() === '')) return lines;
  return lines.map((line) => line.slice(indent.length));
}

/** Reads a block, markers included. */
export function parseBlock(text: string): Block {
  const [first = '', ...lines] = unindented(text.replaceAll('\r\n', '\n').trimEnd().split('\n').slice(0, -1));
  const shell = SHELLS.find(({ name }) => first.includes(` ${name})`)) ?? bash;
  const items: Item[] = [];
  let loose: string[] = [];
  const flush = (): void => {
    const kept = loose
      .filter((line) => line !== PREFACE)
      .join('\n')
      .replace(/^\n+/, '')
      .trimEnd();
    if (kept) items.push({ text: kept });
    loose = [];
  };
  for (let at = 0; at < lines.length; ) {
    const line = lines[at]!;
    const data = line.startsWith('#: {') ? parseJson(line.slice(3)) : undefined;
    const record = recordSchema.safeParse(data).data;
    const section = sectionSchema.safeParse(data).data;
    const taught = lessonSchema.safeParse(data).data;
    if (taught) {
      flush();
      const end = lessonEnd(lines, at, taught.lines);
      items.push({ text: lines.slice(at, end).join('\n'), lesson: taught.lesson });
      at = end;
      continue;
    }
    const isDefinition = record !== undefined || line === COMPLETION_HEADER;
    let end: number | undefined;
    if (section) end = at + 1;
    else if (isDefinition) end = itemEnd(lines, at, record?.name ?? completionFunction(lines, at), shell);
    if (end === undefined) loose.push(lines[at++]!);
    else {
      const item = lines.slice(at, end);
      const hasCode = section !== undefined || item.some((code) => !code.startsWith('#'));
      // A record whose code was deleted or commented out goes. Any comments of the user's stay.
      if (record && !hasCode)
        loose.push(...item.slice(1).filter((comment) => !comment.startsWith(`# ${record.name}: `)));
      else flush();
      if (hasCode && (record || section)) items.push({ text: item.join('\n'), record, section });
      at = end;
    }
  }
  flush();
  return { shell, items };
}

/** The function that the completion code at `header` defines. Earlier releases gave it the prefix of the hooks. */
function completionFunction(lines: string[], header: number): string {
  return lines.slice(header).some((line) => line.includes('_coachtab_')) ? '_coachtab_complete' : '_coach_complete';
}

/** Where lines were deleted by hand, it ends at the blank line or the record that comes first. */
function lessonEnd(lines: string[], header: number, count: number): number {
  const early = lines.slice(header + 1, header + 1 + count).findIndex((line) => line === '' || line.startsWith('#:'));
  return header + 1 + (early < 0 ? count : early);
}

export function lessonItem(lesson: string, title: string, code: string): Item {
  const lines = [`# ${title.replace(/\s+/g, ' ')}`, ...code.split('\n')];
  return { lesson, text: [header({ lesson, lines: lines.length, sum: shortSum(code) }), ...lines].join('\n') };
}

/** An item runs through its comments and the statement that defines its name, and no further. */
function itemEnd(lines: string[], header: number, name: string, shell: Shell): number {
  let at = header + 1;
  while (lines[at]?.startsWith('#') && !lines[at]!.startsWith('#:')) at++;
  const quoted = escapeStringRegexp(name);
  const defines = new RegExp(
    `(?:^|[\\s'])(?:(?:alias(?: --)?|${shell.functionWord ?? 'function'}(?: --\\w+)*|abbr(?: -\\S+)*) ${quoted}(?![\\w-])|${quoted} ?\\(\\))`,
  );
  const clears = new RegExp(`^(?:unalias ${quoted} 2>/dev/null \\|\\| true|if \\(Test-Path Alias:${quoted}\\) .*)$`);
  while (clears.test(lines[at] ?? '') || lines[at]?.startsWith('# shellcheck')) at++;
  for (let end = at + 1; end <= lines.length && !lines[end - 1]!.startsWith('#:'); end++) {
    const statement = lines.slice(at, end).join('\n');
    if (!stillOpen(statement, shell))
      return defines.test(statement) && definitionsIn(statement, shell).every((other) => other.name === name)
        ? end
        : at;
  }
  return at;
}

export function renderBlock({ shell, items }: Block): string {
  const completion = shell.shortcutCompletion?.(items.flatMap(({ record }) => record ?? []));
  const body = [PREFACE, ...items.map(({ text }) => text), ...(completion ? [completion] : [])].join('\n\n');
  return `${startMarker(shell)}\n${body}\n# <<< coach <<<\n`;
}

/** A `#:` line. Whatever a shell or an editor might take for a line break is escaped. */
export function header(data: ShortcutRecord | AliasSection | z.infer<typeof lessonSchema>): string {
  return `#: ${JSON.stringify(data).replace(/[\x7f-\x9f\u2028\u2029]/g, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`)}`;
}

/** What tells an item from the others when two versions of a block are compared. */
export function itemKey({ record, section, text }: Item): string {
  if (record) return `shortcut ${record.name}`;
  return section ? `section ${section.section}` : `text ${text}`;
}

/** False for lines that the user added. */
export function isManagedItem({ record, section, lesson }: Item): boolean {
  return Boolean(record ?? section ?? lesson);
}

/** Whether the code of a lesson or a script no longer has the checksum in its record. Earlier releases wrote none. */
export function failsChecksum({ text }: Item): boolean {
  const [first = '', ...lines] = text.split('\n');
  const { sum } = parseJson(first.slice('#: '.length)) as { sum?: string };
  return sum !== undefined && sum !== shortSum(lines.join('\n').replace(/^(?:#(?! shellcheck ).*\n)+/, ''));
}
