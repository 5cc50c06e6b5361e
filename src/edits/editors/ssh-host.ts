import { CoachError } from '../../system/errors.ts';
import { homePath } from '../../system/paths.ts';
import { findProgram } from '../../system/programs.ts';
import { runBriefly, withScratchFile } from '../../system/run-process.ts';
import { sshArguments, sshDirectives } from '../../system/ssh-config.ts';
import { writeRemainder } from '../encoding.ts';
import { findLines, labelled, readText, splitLabel, trimmedLines, withLines, withoutLines } from '../lines.ts';
import { CHANGED_SINCE, type Edit, type Plan } from '../plan.ts';
import type { StepOf } from '../steps.ts';

export type SshOptions = [keyword: string, value: string][];

const STARTS_ENTRY = /^(?:Host|Match)[\s=]/i;
const MATCHES_MANY = /^(?:Host[\s=].*[*?]|Match[\s=])/i;
/** Stands for every host that the config does not name. */
const UNNAMED_HOST = 'unnamed.invalid';
const MAX_HOSTS_COMPARED = 12;
/** Settings that contain the host name as typed, and so differ between a nickname and the full name. */
const HOLDS_TYPED_NAME = /^(?:host|controlpath) /;

export function sshConfigFile(): string {
  return homePath('.ssh', 'config');
}

/** Adds a Host entry, where `ssh -G` shows that the name then connects as the typed line did and no other host changes. */
export async function addSshHost(plan: Plan, host: string, options: SshOptions): Promise<Edit> {
  const file = sshConfigFile();
  const before = readText(plan, file);
  const entry = [`Host ${host}`, ...options.map((option) => `  ${option.join(' ')}`)].join('\n');
  if (findLines(before, entry).length > 0) return plan.unchanged(file);
  const lines = trimmedLines(before);
  const text = labelled(entry);
  const { bytes, spacing } = withLines(before, text, placeFor(lines));
  const [own] = (await resolve(before, [[host]])) ?? [];
  if (hostsIn(lines).includes(host) || own?.includes(`hostname ${host.toLowerCase()}`) === false)
    throw new CoachError(`Your ssh config has a Host ${host} already.`, 'Run `coach suggest` again for a free name.');
  if (own) await requireEffect(host, options, before, bytes);
  else plan.warnings.push('ssh is not installed here, so it could not check the new entry.');
  plan.steps.push({ kind: 'ssh-host', file, text, spacing });
  return plan.write(file, bytes, before.length === 0 ? { mode: 0o600, folderMode: 0o700 } : {});
}

/** Removes the entry only as a whole, since options below a removed Host line would apply to other hosts. */
export async function revertSshHost(plan: Plan, { file, text, spacing }: StepOf<'ssh-host'>): Promise<void> {
  const before = readText(plan, file);
  const lines = trimmedLines(before);
  const { label, lines: written } = splitLabel(text);
  const host = hostsIn(written)[0] ?? '';
  const labelLines = label ? findLines(before, label) : [];
  const start = lines.findIndex((line, index) => index > (labelLines[0] ?? -1) && hostsIn([line]).includes(host));
  const indexes = entryAt(lines, start < 0 ? (labelLines[0] ?? lines.length) + 1 : start);
  if (start < 0 && !isRenamed(lines, indexes, written)) {
    if (labelLines.length > 0) writeRemainder(plan, file, withoutLines(before, labelLines, spacing));
    return;
  }
  const present = indexes.map((index) => lines[index]!);
  const leave = (reason: string): void => {
    plan.leftovers.push({ file, what: `Host ${host}`, reason, lines: present.join('\n  ') });
  };
  if (normalised(present) !== normalised(written) || (label && labelLines.length === 0)) return leave(CHANGED_SINCE);
  const after = withoutLines(before, [...labelLines, ...indexes], spacing);
  const usedAsJump = trimmedLines(after).some((line) => /^Proxy/i.test(line) && line.split(/[\s=,@:]+/).includes(host));
  const affected = await firstAffected(after, before, host);
  if (usedAsJump || affected) leave('other entries of yours depend on it');
  else writeRemainder(plan, file, after);
}

function isRenamed(lines: string[], indexes: number[], written: string[]): boolean {
  return indexes.some((index) => /^HostName/i.test(lines[index]!) && written.includes(lines[index]!));
}

/** ssh takes the first value that it finds, so an entry goes above any that matches many hosts, and above its comment. */
function placeFor(lines: string[]): number | undefined {
  let index = lines.findIndex((line) => MATCHES_MANY.test(line));
  if (index < 0) return undefined;
  while (lines[index - 1]?.startsWith('#')) index--;
  return index + 1;
}

/** The indexes of the entry that starts at `start`, without blank lines and comments. */
function entryAt(lines: string[], start: number): number[] {
  const indexes: number[] = [];
  for (let at = start; at < lines.length && (at === start || !STARTS_ENTRY.test(lines[at]!)); at++)
    if (/^[^#]/.test(lines[at]!)) indexes.push(at);
  return indexes;
}

function normalised(lines: string[]): string {
  const sorted = lines.map((line) => line.replace(/^(\w+)[\s=]+/, (_, keyword) => `${keyword.toLowerCase()} `)).sort();
  return sorted.join('\n');
}

function hostsIn(lines: string[]): string[] {
  return sshDirectives(lines.join('\n'), 'host').flatMap(sshArguments);
}

async function requireEffect(host: string, options: SshOptions, before: Buffer, after: Buffer): Promise<void> {
  const typed = [
    ...options.flatMap(([keyword, value]) => (keyword === 'HostName' ? [] : ['-o', `${keyword}=${value}`])),
    new Map(options).get('HostName') ?? host,
  ];
  const [wanted = []] = (await resolve(before, [typed]))!;
  const [actual = []] = (await resolve(after, [[host]]))!;
  const lost = wanted.find((setting) => !HOLDS_TYPED_NAME.test(setting) && !actual.includes(setting));
  const extra = actual.find((setting) => !HOLDS_TYPED_NAME.test(setting) && !wanted.includes(setting));
  const differing = lost ?? extra;
  if (differing)
    throw new CoachError(
      `ssh ${host} would not connect as your typed line does: another part of your ssh config gives it a different ${differing.split(' ')[0]} setting. Nothing was written.`,
      'ssh uses the first value that it finds. Move general settings and Include lines into a `Host *` entry at the end, and try again.',
    );
  const affected = await firstAffected(before, after, host);
  if (affected)
    throw new CoachError(
      `The new entry would change the settings of ${affected}, so nothing was written.`,
      'Add the entry yourself, in a place where it affects no other host.',
    );
}

/** The first host other than `own` whose settings differ between the two configs. */
async function firstAffected(theirs: Buffer, withOurs: Buffer, own: string): Promise<string | undefined> {
  const named = hostsIn(trimmedLines(theirs)).filter((name) => /^\w[\w.*-]*$|^\*./.test(name) && name !== own);
  const hosts = [UNNAMED_HOST, ...named.slice(-MAX_HOSTS_COMPARED).map((name) => name.replaceAll('*', 'x'))];
  const runs = hosts.map((name) => [name]);
  const [one, other] = [await resolve(theirs, runs), await resolve(withOurs, runs)];
  return hosts.find((_, index) => one?.[index]?.join() !== other?.[index]?.join());
}

/** The settings that ssh would use for each list of arguments, or undefined without ssh. `-G` makes no connection. */
function resolve(config: Buffer, runs: string[][]): Promise<string[][] | undefined> {
  return withScratchFile('config', config, async (staged) => {
    const ssh = findProgram('ssh');
    if (!ssh) return undefined;

    const flags = ['-G', '-F', staged, '-o', 'CanonicalizeHostname=no'];
    const results = await Promise.all(runs.map((args) => runBriefly(ssh, [...flags, ...args])));
    const failed = results.find(({ exitCode }) => exitCode !== 0);
    if (!failed) return results.map(({ stdout }) => trimmedLines(stdout));
    const complaint = trimmedLines(failed.stderr).find((line) => !line.startsWith('Pseudo-terminal')) ?? '';
    throw new CoachError(
      `ssh could not read its configuration, so nothing was written: ${complaint.replace(staged, '~/.ssh/config')}`,
      'Correct it until `ssh -G HOST` works, and try again.',
    );
  });
}
