import { isUtf8 } from 'node:buffer';
import fs from 'node:fs';
import os from 'node:os';
import { maskConfig } from '../../../core/secrets/config.ts';
import { Scrubber } from '../../../core/secrets/scrubber.ts';
import { bash } from '../../../shells/bash/bash.ts';
import { sha256 } from '../../../system/digest.ts';
import { CoachError, fileError } from '../../../system/errors.ts';
import { statOf, tildePath } from '../../../system/paths.ts';
import { type SshDirective, sshArguments, sshDirectives } from '../../../system/ssh-config.ts';
import { decodeText, looksBinary } from '../../../system/text.ts';
import type { CollectedFiles, Dotfile } from '../collect-files.ts';
import { hostName } from '../store.ts';
import type { CollectorResults } from './collectors.ts';
import { parseDotf, type SnapshotSection, valueIn } from './dotf.ts';

export interface SnapshotOptions {
  slim?: boolean;
  redact: boolean;
  now: Date;
}

const FORMAT = 1;
const SLIM_LINES = 10;
export const PROBLEMS = 'problems';

export function buildSnapshot(
  { files, leftOut }: CollectedFiles,
  collected: CollectorResults,
  { slim = false, redact, now }: SnapshotOptions,
): SnapshotSection[] {
  const meta = {
    format: FORMAT,
    host: hostName(),
    os: `${os.type()} ${os.release()} ${os.arch()}`,
    date: now.toISOString(),
    redacted: redact,
    slim,
  };
  const hosts = sshHosts(files.find(({ entry }) => entry.id === 'ssh.config'));
  const problems = [...leftOut.map(({ target, reason }) => [tildePath(target), reason]), ...collected.failures];
  // A package installed from a URL may carry a token in its name or version.
  const scrubber = new Scrubber(bash);
  return [
    { name: 'meta', pairs: Object.entries(meta).map(([key, value]) => [key, String(value)]), items: [] },
    ...files.map((file) => fileSection(file, slim)),
    ...(hosts.length > 0 ? [{ name: 'ssh.hosts', pairs: [], items: hosts }] : []),
    ...collected.sections.map((section) => ({
      ...section,
      items: section.items.map((item) => item.map((column) => scrubber.mask(column))),
    })),
    ...(problems.length > 0 ? [{ name: PROBLEMS, pairs: [], items: problems }] : []),
  ];
}

function fileSection({ entry, target, stored, bytes, mode, redactions }: Dotfile, slim: boolean): SnapshotSection {
  const name = entry.kind === 'folder' ? `${entry.id}.${stored.slice(entry.stored.length + 1)}` : entry.id;
  const section: SnapshotSection = {
    name,
    pairs: [
      ['path', tildePath(target)],
      ['mode', mode.toString(8)],
    ],
    items: [],
  };
  const add = (key: string, value: string | number): unknown => section.pairs.push([key, String(value)]);
  if (entry.kind === 'metadata') {
    add('bytes', statOf(target)?.size ?? 0);
    return section;
  }
  add('sha256', sha256(bytes));
  if (redactions.length > 0) add('redacted', redactions.length);
  if (looksBinary(bytes) || (!slim && !isUtf8(bytes))) {
    add(slim ? 'bytes' : 'encoding', slim ? bytes.length : 'base64');
    return slim ? section : { ...section, text: bytes.toString('base64').replace(/.{100}(?!$)/g, '$&\n') };
  }
  const lines = decodeText(bytes).replace(/\n$/, '').split('\n');
  if (!slim || lines.length <= SLIM_LINES) return { ...section, text: slim ? decodeText(bytes) : bytes.toString() };
  add('more lines', lines.length - SLIM_LINES);
  return { ...section, text: lines.slice(0, SLIM_LINES).join('\n') };
}

/** Each `Host` with its host name and user, read from the file as it is after redaction. */
function sshHosts(config: Dotfile | undefined): string[][] {
  const directives = sshDirectives(config ? decodeText(config.bytes) : '', 'host', 'match', 'hostname', 'user');
  const blocks: SshDirective[][] = [];
  for (const directive of directives) {
    if (directive.keyword === 'host' || directive.keyword === 'match') blocks.push([]);
    blocks.at(-1)?.push(directive);
  }
  return blocks.flatMap(([header, ...options]) => {
    const names = header?.keyword === 'host' ? sshArguments(header) : [];
    const option = (name: string): string => options.find(({ keyword }) => keyword === name)?.value.trim() ?? '-';
    return names.filter((name) => !/[*?!]/.test(name)).map((name) => [name, option('hostname'), option('user')]);
  });
}

export function readSnapshot(file: string): SnapshotSection[] {
  let content: string;
  try {
    content = decodeText(fs.readFileSync(file));
  } catch (error) {
    throw fileError('read', tildePath(file), error);
  }
  const sections = parseDotf(content, tildePath(file));
  if (sections.length === 0)
    throw new CoachError(`${tildePath(file)} is empty.`, 'Make a new snapshot with `coach dotfiles collect`.');
  if (Number(valueIn(sections[0], 'format')) > FORMAT)
    throw new CoachError(`${tildePath(file)} was written by a newer coach.`, 'Upgrade coach.');
  return sections;
}

/** The sections whose dotted name holds `query` as whole parts, or else anywhere. */
export function matchingSections(sections: SnapshotSection[], query: string): SnapshotSection[] {
  const holding = (part: string): SnapshotSection[] =>
    sections.filter(({ name }) => `.${name.toLowerCase()}.`.includes(part.toLowerCase()));
  return holding(`.${query}.`).length > 0 ? holding(`.${query}.`) : holding(query);
}

/** A snapshot made with --no-redact holds secrets, and the screen never does. */
export function forScreen(section: SnapshotSection): SnapshotSection {
  const { text } = section;
  if (text === undefined || valueIn(section, 'encoding') === 'base64') return { ...section, text: undefined };
  return { ...section, text: maskConfig(text, valueIn(section, 'path') ?? '') };
}
