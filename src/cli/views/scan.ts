import { sourceName } from '../../core/history/bytes.ts';
import { MASK } from '../../core/secrets/secret.ts';
import { bash } from '../../shells/bash/bash.ts';
import { groupBy } from '../../system/collections.ts';
import type { FixedHistory } from '../../upkeep/scan/fix.ts';
import type { Scan, SecretFinding } from '../../upkeep/scan/scan.ts';
import { code, table } from './markdown.ts';
import { style } from './style.ts';
import { clip, codeBlock, level, nextStep, screenWidth, sections, wrap } from './terminal.ts';
import { escapeControls, plural } from './text.ts';

const ROTATE = 'Rotate these keys and passwords: masking does not undo any copy that was already made.';
const IN_BACKUPS = 'Backups that coach made still hold secrets. Delete those that you no longer need:';
const LINES_LISTED = 6;
const SHOWN_AFTER_MASK = 10;

function summary({ findings, scanned, unread, passedOver }: Scan): string {
  const files = new Set(findings.map(({ file }) => file));
  return [
    findings.length === 0
      ? `No secrets found in ${plural(scanned, 'file')}.`
      : `Found ${plural(findings.length, 'secret')} in ${plural(files.size, 'file')}.`,
    unread.length > 0 && `The scan is incomplete: ${plural(unread.length, 'path')} could not be read.`,
    passedOver.length > 0 &&
      `Skipped ${plural(passedOver.length, 'path')}: binary files, linked folders, .git or node_modules.`,
  ]
    .filter(Boolean)
    .join('\n');
}

/** The same line typed many times is shown once. */
function findingRows(same: SecretFinding[]): string {
  const [{ file, severity, rule, preview }] = same as [SecretFinding];
  const lines =
    same
      .slice(0, LINES_LISTED)
      .map(({ line }) => line)
      .join(',') + (same.length > LINES_LISTED ? ` and ${same.length - LINES_LISTED} more` : '');
  const room = screenWidth() - 7;
  const hidden = Math.max(
    0,
    Math.min(preview.indexOf(MASK) + MASK.length + SHOWN_AFTER_MASK, preview.length) - room + 1,
  );
  return `${level(severity)} ${escapeControls(sourceName(file))}:${lines}  ${style.dim(rule)}\n       ${clip(hidden > 0 ? `…${preview.slice(hidden)}` : preview, room)}`;
}

function deleteCommands(findings: SecretFinding[]): string {
  const commands = findings.flatMap(({ file, backup }) =>
    backup ? `rm ${file === backup ? '' : '-r '}${bash.path(sourceName(backup))}` : [],
  );
  return [...new Set(commands)].join('\n');
}

export function scanTable(scan: Scan, next: string | undefined): string {
  const { findings } = scan;
  // Backups repeat one another, so each line is shown for the first that holds it.
  const groups = groupBy(findings, ({ file, rule, preview, backup }) => [backup ? '' : file, rule, preview].join('\0'));
  const commands = deleteCommands(findings);
  return sections(
    [...groups.values()].map((same) => findingRows(same.filter(({ file }) => file === same[0]!.file))).join('\n'),
    summary(scan),
    findings.length > 0 && wrap(ROTATE),
    commands && `${wrap(IN_BACKUPS)}\n${codeBlock(commands)}`,
    next && nextStep(next, 'masks the secrets in your history'),
  );
}

function findingsMarkdown(findings: SecretFinding[]): string {
  return table(
    ['Severity', 'Where', 'Rule', 'Line'],
    findings.map(({ severity, file, line, rule, preview }) => [
      severity,
      code(`${sourceName(file)}:${line}`),
      rule,
      code(preview),
    ]),
  );
}

export function scanMarkdown(scan: Scan): string {
  const { findings } = scan;
  const commands = deleteCommands(findings);
  return sections(
    '# Secrets',
    summary(scan),
    findings.length > 0 && sections(findingsMarkdown(findings), ROTATE),
    commands &&
      sections(
        IN_BACKUPS,
        commands.replace(/^.+$/gm, (command) => `- ${code(command)}`),
      ),
  );
}

export function fixedText({ file, backup }: FixedHistory, masked: number): string[] {
  return [
    `Masked ${plural(masked, 'secret')} in ${sourceName(file)}.`,
    'This private backup still holds them. Delete it once you have checked the file:',
    `  ${sourceName(backup)}`,
    'Rotate the exposed keys. Restart open shells: they may write old lines back.',
  ];
}
