import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import escapeStringRegexp from 'escape-string-regexp';
import { homePath, listNames, nativePath, realTarget, statOf } from '../../system/paths.ts';
import { findProgram } from '../../system/programs.ts';
import { decodeText, looksBinary } from '../../system/text.ts';
import { isKnown, UNKNOWN } from '../startup/expand.ts';
import { hasHistoryMarks } from './formats.ts';
import { readRange } from './tail.ts';

// A series is a history with one file for each day, session, host or terminal.
// Its pattern is a path in which UNKNOWN stands for each part that the shell computes.

const HEAD_BYTES = 4096;
const MAX_DEPTH = 6;
/** Each computed part multiplies the time that a failing match takes. */
const MAX_COMPUTED_PARTS = 8;
/** What a date, a process id or a terminal's name is made of. */
const GENERATED =
  /^(?:[\d\W_TWZ]|dev|pts|ttys?|Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec|Mon|Tue|Wed|Thu|Fri|Sat|Sun)+$/;
const DATE = /(?<!\d)(?:19|20)\d\d\D?[01]\d\D?[0-3]\d/;
/** Any extension but those that end the name of a host, as well as an editor's backup and a folder's own notes. */
const OTHER_KIND_OF_FILE =
  /\.(?!(?:local|localdomain|lan|home|internal|com|net|org|edu|gov|io|dev|cloud|eu|uk|de|fr|nl|ch|jp|cn|au|ca|us)$)[a-z][a-z\d]*$|~$|^(?:readme|license|makefile|notes|todo)$/i;

/** The histories that fit a pattern, oldest first. Empty ones are left out. */
export function seriesFiles(pattern: string): string[] {
  // With no known folder to start from, any file could match.
  if (isKnown(pattern) || pattern.startsWith(UNKNOWN)) return [];
  const whole = path.resolve(homePath(), nativePath(pattern));
  const root = path.dirname(whole.slice(0, whole.indexOf(UNKNOWN) + 1));
  const segments = path.relative(root, whole).split(path.sep);
  const name = matcher(segments.join('/'));
  const saysHistory = /hist/i.test([root === homePath() ? '' : path.basename(root), ...segments].join('/'));
  const members = namesBelow(root, segments.slice(0, -1).map(matcher)).flatMap((relative) => {
    const computed = name.exec(relative)?.slice(1);
    const file = path.join(root, relative);
    const stat = computed && statOf(file);
    if (!stat?.isFile() || stat.size === 0 || !isMember(file, computed!, saysHistory)) return [];
    return { file, day: DATE.exec(relative)?.[0] ?? '', written: stat.mtimeMs };
  });
  // A copy or a restore changes the time of writing, but not the date in a name.
  members.sort((a, b) => Number(a.day > b.day) - Number(a.day < b.day) || a.written - b.written);
  return [...new Map(members.map(({ file }) => [realTarget(file), file])).values()];
}

/** The pattern behind a path that the shell reported, where the start-up files do not show how it was computed. */
export function patternOf(file: string): string {
  const names = file.split(path.sep);
  const firstComputed = names.findLastIndex((name, index) => index < names.length - 1 && !/^[\d-]+$/.test(name)) + 1;
  const computed = new RegExp(String.raw`(?:(?<![a-z])${escapeStringRegexp(shortHost())}(?![a-z])|\d+)`, 'gi');
  return names.map((name, index) => (index < firstComputed ? name : name.replace(computed, UNKNOWN))).join(path.sep);
}

function shortHost(): string {
  return os.hostname().split('.')[0]!;
}

function matcher(pattern: string): RegExp {
  const fixed = pattern.split(/\0+/);
  if (fixed.length > MAX_COMPUTED_PARTS + 1) return /(?!)/;
  // As in a shell's glob, a computed name does not match hidden files.
  return new RegExp(`^${fixed[0] ? '' : '(?!\\.)'}${fixed.map(escapeStringRegexp).join('(.*)')}$`);
}

/** Enters the folders that the pattern names, and those that a computed part such as `date +%Y/%m` makes. */
function namesBelow(folder: string, named: RegExp[], depth = 0): string[] {
  return listNames(folder).flatMap((name) => {
    const inner = path.join(folder, name);
    const enters = depth < MAX_DEPTH && (GENERATED.test(name) || named.some((pattern) => pattern.test(name)));
    if (!enters || !fs.lstatSync(inner, { throwIfNoEntry: false })?.isDirectory()) return name;
    return namesBelow(inner, named, depth + 1).map((below) => `${name}/${below}`);
  });
}

/** A name that fits is not enough: `scan --fix` edits these files, and a folder may hold others. */
function isMember(file: string, computed: string[], saysHistory: boolean): boolean {
  const isGenerated = computed.every((part) =>
    GENERATED.test(part.replace(os.hostname(), '0').replace(shortHost(), '0')),
  );
  const mayBeNamed = !OTHER_KIND_OF_FILE.test(path.basename(file).endsWith(computed.at(-1)!) ? computed.at(-1)! : '');
  let head: Buffer;
  try {
    head = readRange(file, 0, HEAD_BYTES);
  } catch {
    // The caller reports that the file cannot be read.
    return isGenerated || (mayBeNamed && saysHistory);
  }
  if (looksBinary(head)) return false;
  if (isGenerated || hasHistoryMarks(head)) return true;
  const text = decodeText(head);
  if (!mayBeNamed || text.startsWith('#!')) return false;
  return saysHistory || (path.dirname(file) !== homePath() && readsAsCommands(text));
}

function readsAsCommands(text: string): boolean {
  const programs = text.match(/^\S+/gm) ?? [];
  const known = programs.filter((name) => /^(?:cd|exit|export)$/.test(name) || findProgram(name));
  return known.length > programs.length / 2;
}
