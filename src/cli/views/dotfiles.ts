import path from 'node:path';
import { groupBy, sum } from '../../system/collections.ts';
import { homePath, tildePath } from '../../system/paths.ts';
import { decodeText, looksBinary } from '../../system/text.ts';
import type { Drift } from '../../upkeep/dotfiles/backup/drift.ts';
import type { Manifest } from '../../upkeep/dotfiles/backup/manifest.ts';
import type { OldHomeUse } from '../../upkeep/dotfiles/backup/old-home.ts';
import type { Backup } from '../../upkeep/dotfiles/backup/read.ts';
import { needsNoConsent, type PlannedFile } from '../../upkeep/dotfiles/backup/restore.ts';
import type { CollectedFiles } from '../../upkeep/dotfiles/collect-files.ts';
import type { Comparison, Difference } from '../../upkeep/dotfiles/snapshot/compare.ts';
import { folderOf } from '../../upkeep/dotfiles/startup/folders.ts';
import { type DocumentBlock, paragraph, section, snippet, toned, untitledTable } from './document.ts';
import { diffView } from './edits.ts';
import { localTime } from './entries.ts';
import { blocksToScreen } from './screen.ts';
import { codeBlock, heading, paragraphs, style, wrap } from './terminal.ts';
import { escapeControls, plural } from './text.ts';

const STATUS_COLOURS = {
  new: style.green,
  same: style.dim,
  conflict: style.yellow,
  redacted: style.cyan,
  changed: style.yellow,
  missing: style.red,
  unreadable: style.red,
};

const MAX_LISTED_PER_FOLDER = 20;

function statusLine(status: keyof typeof STATUS_COLOURS, target: string, note?: string | false): string {
  return `  ${STATUS_COLOURS[status](status.padEnd(10))} ${escapeControls(tildePath(target))}${note ? style.dim(`  (${escapeControls(note)})`) : ''}`;
}

function tally(items: { status: string }[]): string {
  return (
    [...groupBy(items, ({ status }) => status)].map(([status, group]) => `${group.length} ${status}`).join(', ') ||
    'no files'
  );
}

/** The summary that `collect` and `backup` print. */
export function savedView(
  what: string,
  file: string,
  { files, leftOut, checkouts = [] }: CollectedFiles,
  redacted: boolean,
): string {
  const masked = files.filter(({ redactions }) => redactions.length > 0);
  const total = sum(masked, ({ redactions }) => redactions.length);
  const categories = [...groupBy(files, ({ entry }) => entry.category)].map(
    ([category, group]) => `${category} ${group.length}`,
  );
  const maskedRows = masked.map(({ target, redactions }) =>
    paragraph(`${tildePath(target)}: ${redactions.length} (${[...new Set(redactions)].join(', ')})`),
  );
  const saved = `Saved a ${what} of ${plural(files.length, 'file')}${categories.length > 0 ? ` (${categories.join(', ')})` : ''}:`;
  return blocksToScreen(
    section(undefined, paragraph(saved), pathLine(file)),
    section('Git checkouts', ...checkouts.map(({ folder, url }) => paragraph(`~/${folder}: ${url}`))),
    section('Left out', ...leftOut.map(({ target, reason }) => paragraph(`${tildePath(target)}: ${reason}`))),
    redacted && section(`Redacted ${plural(total, 'secret')} in ${plural(masked.length, 'file')}`, ...maskedRows),
    redacted && total === 0 && paragraph(toned('strong', 'No secrets found to redact.')),
    redacted
      ? paragraph(toned('faint', 'Secret detection can miss things, so read the files before you publish them.'))
      : paragraph(toned('warning', 'Not redacted: it holds your secrets. Only you can read it; do not share it.')),
  );
}

function pathLine(file: string): DocumentBlock {
  return { kind: 'paragraph', text: tildePath(file), isIndented: true, isUnwrapped: true };
}

export function comparisonView(
  { added, lacking, changed, install, notCompared }: Comparison,
  [first, second]: string[],
): string {
  const rowsOf = (differences: Difference[]): DocumentBlock =>
    untitledTable(
      differences.map(({ section: name, item, detail }) => [name, [item, detail].filter(Boolean).join('  ')]),
    );
  return blocksToScreen(
    section(undefined, paragraph(`A  ${path.basename(first!)}`), paragraph(`B  ${path.basename(second!)}`)),
    section('B adds', rowsOf(added)),
    section('B lacks', rowsOf(lacking)),
    section('B changes', rowsOf(changed)),
    added.length + lacking.length + changed.length === 0 && paragraph('They do not differ.'),
    notCompared.length > 0 &&
      paragraph(`Not compared, since one of the two could not collect it: ${notCompared.join(', ')}.`),
    section('To install what B lacks', ...install.second.map((line) => snippet(line))),
    section('To install what A lacks', ...install.first.map((line) => snippet(line))),
  );
}

/** Unless `inFull`, a large folder's new or unchanged files share one line. */
export function planView(files: PlannedFile[], inFull: boolean): string {
  const note = (file: PlannedFile): string | false =>
    file.status === 'redacted' && (needsNoConsent(file) ? 'written with its secrets masked' : 'your file is kept');
  const folder = ({ status, target }: PlannedFile): string =>
    (!inFull && (status === 'new' || status === 'same') && folderOf(target)) || target;
  const lines = [...groupBy(files, (file) => `${file.status} ${folder(file)}`).values()].flatMap((group) =>
    group.length > MAX_LISTED_PER_FOLDER
      ? [statusLine(group[0]!.status, folder(group[0]!), `${plural(group.length, 'file')}; --dry-run lists them`)]
      : group.map((file) => statusLine(file.status, file.target, note(file))),
  );
  return paragraphs(lines.join('\n'), `Plan: ${tally(files)}.`);
}

/** The files that a restore cannot put back, and the commands that reconnect git checkouts. */
export function missingView(leftOut: Manifest['leftOut'], skipped: number, commands: string[]): string {
  return blocksToScreen(
    skipped > 0 &&
      paragraph(`${plural(skipped, 'file')} of the backup cannot be put in place: see the warnings above.`),
    section('Not in the backup', ...leftOut.map(({ path: file, reason }) => paragraph(`${file}: ${reason}`))),
    section(
      'To make these folders git checkouts again, keeping your changes',
      ...commands.map((line) => snippet(line)),
    ),
  );
}

export function oldHomeView(uses: OldHomeUse[]): string {
  const place = ({ target, lines }: OldHomeUse): string =>
    wrap(`${tildePath(target)}: ${lines.length === 1 ? 'line' : 'lines'} ${lines.join(', ')}`, '  ');
  return paragraphs(
    ...[...groupBy(uses, ({ oldHome }) => oldHome)].map(([oldHome, group]) =>
      [
        style.yellow(wrap(`These files contain the path of the old home folder, ${oldHome}:`)),
        ...group.map(place),
        wrap(`Those lines still point there. To use this home, change that path to ${homePath()}.`),
      ].join('\n'),
    ),
  );
}

export function restoredView(written: PlannedFile[], keptConflicts: number, safety: string | undefined): string {
  const masked = written.filter(({ status }) => status === 'redacted');
  return paragraphs(
    `Restored ${plural(written.length, 'file')}.`,
    keptConflicts > 0 &&
      `Skipped ${plural(keptConflicts, 'conflict')}. --overwrite replaces such files, and saves them first.`,
    masked.length > 0 &&
      [
        'Put your secrets back in place of [REDACTED] in:',
        ...masked.map(({ target }) => `  ${escapeControls(tildePath(target))}`),
      ].join('\n'),
    safety &&
      `To get back what was overwritten:\n${codeBlock(`coach dotfiles restore --overwrite ${tildePath(safety)}`)}`,
  );
}

export function fileDiff(
  target: string,
  before: Buffer | undefined,
  after: Buffer | undefined,
  labels: [string, string],
): string {
  if ([before, after].some((bytes) => bytes && looksBinary(bytes)))
    return `${heading(tildePath(target))}: binary files differ`;
  return diffView(tildePath(target), before ? decodeText(before) : '', after ? decodeText(after) : '', labels);
}

export function statusView({ path: location, manifest }: Backup, drift: Drift[], withDiffs: boolean): string {
  const differing = drift.filter(({ status }) => status !== 'same');
  const made = Date.parse(manifest.createdAt) / 1000;
  const diffs = withDiffs
    ? differing
        .filter(({ status, detail }) => status === 'changed' && !detail)
        .map(({ target, saved, live }) => fileDiff(target, saved, live, [' (backup)', ' (live)']))
    : [];
  return paragraphs(
    wrap(`Compared with ${path.basename(location)}${Number.isNaN(made) ? '' : `, made ${localTime(made)}`}.`),
    ...diffs,
    differing.map(({ status, target, detail }) => statusLine(status, target, detail)).join('\n'),
    differing.length === 0 ? `Nothing has changed in ${plural(drift.length, 'file')}.` : `Files: ${tally(drift)}.`,
  );
}
