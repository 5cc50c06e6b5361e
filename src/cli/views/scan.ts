import { sourceName } from '../../core/history/bytes.ts';
import { MASK } from '../../core/secrets/secret.ts';
import { bash } from '../../shells/bash/bash.ts';
import { groupBy } from '../../system/collections.ts';
import type { FixedHistory, Scan, SecretFinding } from '../../upkeep/scan/scan.ts';
import {
  below,
  code,
  type Document,
  nextCommands,
  paragraph,
  type Section,
  section,
  severityLabel,
  snippet,
  type Text,
  table,
} from './document.ts';
import { plural } from './text.ts';
import { clip, screenWidth } from './width.ts';

const ROTATE = 'Rotate these keys and passwords: masking does not undo any copy that was already made.';
const IN_BACKUPS = 'Backups that coach made still hold secrets. Delete those that you no longer need:';
const LINES_LISTED = 6;
const SHOWN_AFTER_MASK = 10;

function summary({ findings, scanned, unread, passedOver }: Scan): Section {
  const files = new Set(findings.map(({ file }) => file));
  const lines = [
    findings.length === 0
      ? `No secrets found in ${plural(scanned, 'file')}.`
      : `Found ${plural(findings.length, 'secret')} in ${plural(files.size, 'file')}.`,
    unread.length > 0 && `The scan is incomplete: ${plural(unread.length, 'path')} could not be read.`,
    passedOver.length > 0 &&
      `Skipped ${plural(passedOver.length, 'path')}: binary files, linked folders, .git or node_modules.`,
  ];
  return section(undefined, ...lines.map((line) => line !== false && paragraph(line)));
}

/** The same line typed many times is shown once. */
function findingRow(same: SecretFinding[], isComplete: boolean): Text[] {
  const [{ file, severity, rule, preview }] = same as [SecretFinding];
  const lines = same.slice(0, LINES_LISTED).map(({ line }) => line);
  const more = same.length > LINES_LISTED && ` and ${same.length - LINES_LISTED} more`;
  const place = [code(`${sourceName(file)}:${lines.join(',')}`), more];
  return [severityLabel(severity), place, rule, code(isComplete ? preview : aroundMask(preview))];
}

/** Cuts the line to one row, in which its first mask is visible. */
function aroundMask(preview: string): string {
  const room = screenWidth() - 'MEDIUM  '.length;
  const hidden = Math.min(preview.indexOf(MASK) + MASK.length + SHOWN_AFTER_MASK, preview.length) - room + 1;
  return clip(hidden > 0 ? `…${preview.slice(hidden)}` : preview, room);
}

function deleteCommands(findings: SecretFinding[]): string {
  const commands = findings.flatMap(({ file, backup }) =>
    backup ? `rm ${file === backup ? '' : '-r '}${bash.path(sourceName(backup))}` : [],
  );
  return [...new Set(commands)].join('\n');
}

export function scanDocument(scan: Scan, next: string | undefined, isComplete: boolean): Document {
  const { findings } = scan;
  // Backups repeat one another, so each line is shown for the first that holds it.
  const groups = groupBy(findings, ({ file, rule, preview, backup }) => [backup ? '' : file, rule, preview].join('\0'));
  const folded = [...groups.values()].map((same) => same.filter(({ file }) => file === same[0]!.file));
  const rows = (isComplete ? findings.map((one) => [one]) : folded).map((same) => findingRow(same, isComplete));
  const commands = deleteCommands(findings);
  return {
    title: 'Secrets',
    blocks: [
      table(['Severity', 'Where', { title: 'Rule', place: 'note' }, below('Line')], rows, 'keep'),
      summary(scan),
      findings.length > 0 && paragraph(ROTATE),
      commands !== '' && section(undefined, paragraph(IN_BACKUPS), snippet(commands)),
      next !== undefined && nextCommands([next, 'masks the secrets in your history']),
    ],
  };
}

export function fixedText({ file, backup }: FixedHistory, masked: number): string[] {
  return [
    `Masked ${plural(masked, 'secret')} in ${sourceName(file)}.`,
    'This private backup still holds them. Delete it once you have checked the file:',
    `  ${sourceName(backup)}`,
    'Rotate the exposed keys. Restart open shells: they may write old lines back.',
  ];
}
