import type { ListedDefinition } from '../../coaching/aliases/inventory.ts';
import type { Prunable } from '../../coaching/aliases/prune.ts';
import { Scrubber } from '../../core/secrets/scrubber.ts';
import { isUserFile } from '../../core/startup/trace.ts';
import type { AliasSection } from '../../edits/block/block.ts';
import type { ManagedShortcut } from '../../edits/block/managed-shortcuts.ts';
import { bash } from '../../shells/bash/bash.ts';
import type { Shell } from '../../shells/shell.ts';
import { describe } from '../../shells/syntax/shortcut.ts';
import { groupBy } from '../../system/collections.ts';
import { tildePath } from '../../system/paths.ts';
import { code, type Document, figure, paragraph, section, type Text, table, toned, untitledTable } from './document.ts';
import { alignedRows, blocksToScreen } from './screen.ts';
import { number, plural } from './text.ts';
import { clip } from './width.ts';

export interface AliasRow {
  name: string;
  /** An alias's text or a function's definition, with secrets masked. */
  code: string;
  /** What it runs, on one line. */
  pattern: string;
  /** Null if the shell reported the alias but no file is known to define it. */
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

export function aliasesDocument(aliases: AliasRow[], all: boolean, isComplete: boolean): Document {
  if (aliases.length === 0) {
    const [suggest, add] = ['coach suggest', 'coach alias add'].map((command) => code(command, 'command'));
    return {
      blocks: [paragraph('You have no aliases yet. Run ', suggest, ' to find some, or ', add, ' to add your own.')],
    };
  }
  const groups = groupBy(aliases, origin);
  const folded = all || isComplete ? undefined : groups.get(INHERITED);
  if (folded) groups.delete(INHERITED);
  const rowOf = ({ name, uses, file, line, section, pattern }: AliasRow): Text[] => [
    code(isComplete ? name : clip(name, 24), 'strong'),
    number(uses),
    toned('faint', String(line ?? '')),
    [section ? `[${section}] ` : '', code(pattern)],
    isComplete && file !== null && code(tildePath(file)),
  ];
  const columns = ['Name', figure('Uses'), figure('Line'), 'Runs', 'File'];
  return {
    blocks: [
      ...[...groups].map(([title, rows]) => section(title, { ...table(columns, rows.map(rowOf)), hasHeader: true })),
      folded &&
        paragraph(
          `${INHERITED}: ${number(folded.length)}, of which you have used ${number(folded.filter(({ uses }) => uses > 0).length)}. --all lists them.`,
        ),
    ],
  };
}

export function sectionsView(all: AliasSection[], managed: ManagedShortcut[]): string {
  if (all.length === 0) return "There are no sections. Make one with: coach alias section NAME 'TEMPLATE'";
  const rows = all.map(({ section: name, template }) => [
    toned('strong', name),
    plural(managed.filter(({ record }) => record.section === name).length, 'alias', 'aliases'),
    template ?? '',
  ]);
  return alignedRows(rows, 'clip', '');
}

export function sectionView({ section: name, template }: AliasSection, members: ManagedShortcut[]): string {
  const title = alignedRows([[toned('strong', name), template ?? '(no template)']], 'clip', '');
  const rows = members.map((member) => [toned('strong', member.name), new Scrubber(bash).mask(describe(member))]);
  return `${title}\n${alignedRows(rows) || '  No aliases yet.'}`;
}

export function prunableView(prunable: Prunable[]): string {
  const [managed, own]: [Text[][], Text[][]] = [[], []];
  for (const { definition, reason } of prunable) {
    const name = clip(definition.name, 24);
    if (definition.managed) managed.push([name, reason]);
    else own.push([name, toned('faint', clip(`${tildePath(definition.file)}:${definition.line}`, 34)), reason]);
  }
  return blocksToScreen(
    section('Your own aliases (coach does not remove these)', untitledTable(own)),
    section('Managed by coach', untitledTable(managed)),
    managed.length === 0 && paragraph('No alias that coach manages needs pruning.'),
  );
}
