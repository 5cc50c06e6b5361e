// Follows `cd` through a line, to tell which folder each command runs in.

import fs from 'node:fs';
import path from 'node:path';
import { type Invocation, runsUnder } from '../../../shells/syntax/invocations.ts';
import { lex } from '../../../shells/syntax/lexer.ts';
import { homePath } from '../../../system/paths.ts';
import { isBuildOutput } from '../../programs/files.ts';
import { FOLDER_CHANGERS } from '../../programs/programs.ts';
import { hasWildcard, unmarkGlobs } from '../../startup/glob.ts';
import type { RuleContext } from '../rule-context.ts';
import { patternOf } from './targets.ts';

/** Commands that may change to a folder that the line does not name. */
const JUMPS = /^(?:popd|pop-location|z|zi|j|prevd|nextd|source|\.)$/;
const SAME_SHELL = /^(?:builtin|command|eval|time)$/;
const STARTS_ELSEWHERE = /^(?:su|runuser|chroot|git)$/;
const FOLDER_OPTION = /^(?:-[CDi]|--chdir.*|--login|-execdir)$/;
const STOPS_ON_FAILURE = /^\s*(?:&&|;\s*and\b|\|\|\s*(?:exit|return)\b)/;

/** The folder of each call, or undefined where it cannot be known. */
export async function foldersOf(calls: RuleContext[], start: string | undefined): Promise<(string | undefined)[]> {
  const moves: { folder: string | undefined; reaches(call: RuleContext): boolean }[] = [];
  const folders: (string | undefined)[] = [];
  for (const call of calls) {
    const move = moves.findLast(({ reaches }) => reaches(call));
    const current = move ? move.folder : start;
    const folder = isMovedByWrapper(call.invocation) ? undefined : current;
    folders.push(folder);
    const { program } = call.invocation;
    if (FOLDER_CHANGERS.has(program)) moves.push({ folder: await destination(call, folder), reaches: scopeOf(call) });
    else if (JUMPS.test(program) && !call.find(/activate|env|rc$|profile$/))
      moves.push({ folder: undefined, reaches: scopeOf(call) });
  }
  return folders;
}

function isMovedByWrapper(invocation: Invocation): boolean {
  const { wrapper } = invocation;
  if (!wrapper) return false;
  const own = wrapper.args.slice(0, wrapper.ownArgs);
  const hasOption = /^(?:env|sudo|g?find)$/.test(wrapper.program) && own.some(({ value }) => FOLDER_OPTION.test(value));
  return hasOption || runsUnder(invocation, STARTS_ELSEWHERE) || isMovedByWrapper(wrapper);
}

async function destination(call: RuleContext, from: string | undefined): Promise<string | undefined> {
  const [word] = call.operands();
  if (!word) return call.args.length === 0 && call.invocation.program === 'cd' ? homePath() : undefined;
  const pattern = patternOf(word, call, from);
  if (!pattern || hasWildcard(pattern)) return undefined;
  const folder = path.resolve(unmarkGlobs(pattern));
  if ((await fs.promises.stat(folder).catch(() => undefined))?.isDirectory()) return folder;
  // CDPATH, or a tool that replaces cd, may find a bare name elsewhere.
  if (/^\w/.test(word.value) && !isBuildOutput(word.value) && !/\bmkdir\b/.test(call.line)) return undefined;
  return STOPS_ON_FAILURE.test(call.line.slice(call.place(word).end)) ? folder : from;
}

/** A `cd` holds until the end of its subshell, its substitution or its `sh -c`. */
function scopeOf(move: RuleContext): (call: RuleContext) => boolean {
  const { consumer, name } = move.invocation;
  const owner = shellOf(move.invocation);
  const end = endOfGroup(move, move.place(name!).start);
  return (call) => {
    const isInside = (invocation: Invocation | undefined): boolean =>
      invocation !== undefined && (invocation === owner || isInside(invocation.wrapper));
    const start = call.invocation.name ? call.place(call.invocation.name).start : 0;
    return start < end && (!owner || isInside(call.invocation)) && (!consumer || call.invocation.consumer === consumer);
  };
}

function shellOf({ wrapper }: Invocation): Invocation | undefined {
  return wrapper && SAME_SHELL.test(wrapper.program) ? shellOf(wrapper) : wrapper;
}

function endOfGroup({ line, shell }: RuleContext, from: number): number {
  let depth = 0;
  for (const { kind, raw, start } of lex(line, shell).tokens) {
    if (kind !== 'operator' || start < from) continue;
    depth += Number(raw === '(') - Number(raw === ')');
    if (depth < 0) return start;
  }
  return line.length;
}
