import type { ListedDefinition } from '../../coaching/aliases/inventory.ts';
import type { Prunable } from '../../coaching/aliases/prune.ts';
import { Scrubber } from '../../core/secrets/scrubber.ts';
import { isUserFile } from '../../core/startup/ownership.ts';
import type { AliasSection } from '../../edits/block/block.ts';
import type { ManagedShortcut } from '../../edits/block/managed-shortcuts.ts';
import { bash } from '../../shells/bash/bash.ts';
import type { Shell } from '../../shells/shell.ts';
import { describe } from '../../shells/syntax/shortcut.ts';
import { groupBy } from '../../system/collections.ts';
import { tildePath } from '../../system/paths.ts';
import type { Format } from './entries.ts';
import { code, prose, table } from './markdown.ts';
import { style } from './style.ts';
import { clip, columns, heading, sections, wrap } from './terminal.ts';
import { json, number, plural } from './text.ts';

export interface AliasRow {
  name: string;
  /** An alias's text or a function's definition, with secrets masked. */
  code: string;
  /** What it runs, on one line. */
  pattern: string;
  /** Null where only the running shell knows of it. */
  file: string | null;
  line: number | null;
  section: string | null;
  managed: boolean;
  uses: number;
}

export function aliasRow(
  { name, code: text, file, line, managed }: ListedDefinition,
  uses: number,
  shell: Shell,
): AliasRow {
  const scrubber = new Scrubber(shell);
  const masked = scrubber.mask(text);
  return {
    name,
    code: masked,
    pattern: managed?.steps.length
      ? scrubber.mask(describe(managed, shell.advice.andThen))
      : masked.replace(/\s+/g, ' '),
    file: file || null,
    line: line || null,
    section: managed?.record.section ?? null,
    managed: managed !== undefined,
    uses,
  };
}

const INHERITED = 'From frameworks, plugins and generated code';

function origin({ file, managed }: AliasRow): string {
  if (file === null || !(managed || isUserFile(file))) return INHERITED;
  return `${tildePath(file)} (${managed ? 'managed by coach' : 'your own'})`;
}

export function aliasesView(aliases: AliasRow[], format: Format, all: boolean): string {
  if (format === 'json') return json({ aliases });
  if (aliases.length === 0)
    return wrap('You have no aliases yet. Run `coach suggest` to find some, or `coach alias add` to add your own.');
  if (format === 'markdown')
    return table(
      ['Name', 'Uses:', 'Runs', 'Where', 'Section'],
      aliases.map((row) => [
        code(row.name),
        row.uses,
        code(row.pattern),
        row.file === null ? '' : code(`${tildePath(row.file)}:${row.line ?? 1}`),
        prose(row.section ?? ''),
      ]),
    );
  const groups = groupBy(aliases, origin);
  const folded = all ? undefined : groups.get(INHERITED);
  if (folded) groups.delete(INHERITED);
  const rowOf = ({ name, uses, line, section, pattern }: AliasRow): string[] => [
    style.bold(clip(name, 24)),
    number(uses).padStart(5),
    style.dim(String(line ?? '').padStart(4)),
    `${section ? `[${section}] ` : ''}${pattern}`,
  ];
  return sections(
    ...[...groups].map(
      ([title, rows]) =>
        `${heading(title)}\n${columns([[style.dim('name'), style.dim(' uses'), style.dim('line'), 'runs'], ...rows.map(rowOf)])}`,
    ),
    folded &&
      wrap(
        `${INHERITED}: ${number(folded.length)}, of which you have used ${number(folded.filter(({ uses }) => uses > 0).length)}. --all lists them.`,
      ),
  );
}

export function sectionsView(all: AliasSection[], managed: ManagedShortcut[]): string {
  if (all.length === 0) return "There are no sections. Make one with: coach alias section NAME 'TEMPLATE'";
  return columns(
    all.map(({ section, template }) => [
      heading(section),
      plural(managed.filter(({ record }) => record.section === section).length, 'alias', 'aliases'),
      template ?? '',
    ]),
    0,
  );
}

export function sectionView({ section, template }: AliasSection, members: ManagedShortcut[]): string {
  const rows = members.map((member) => [heading(member.name), new Scrubber(bash).mask(describe(member))]);
  return `${columns([[heading(section), template ?? '(no template)']], 0)}\n${rows.length > 0 ? columns(rows) : '  No aliases yet.'}`;
}

export function prunableView(prunable: Prunable[]): string {
  const managed = prunable.filter(({ definition }) => definition.managed);
  const own = prunable.filter(({ definition }) => !definition.managed);
  return sections(
    own.length > 0 &&
      `${heading('Your own aliases (coach does not remove these)')}\n${columns(own.map(({ definition: { name, file, line }, reason }) => [clip(name, 24), style.dim(clip(`${tildePath(file)}:${line}`, 34)), reason]))}`,
    managed.length > 0
      ? `${heading('Managed by coach')}\n${columns(managed.map(({ definition, reason }) => [clip(definition.name, 24), reason]))}`
      : 'No alias that coach manages needs pruning.',
  );
}
