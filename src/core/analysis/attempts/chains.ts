import { nameSet } from '../../../shells/syntax/name-set.ts';
import { TAKES_SUBCOMMAND } from '../../../shells/syntax/subcommands.ts';
import { ROOT_WRAPPERS } from '../../../shells/syntax/wrappers.ts';
import { hasFailed } from '../../history/history.ts';
import type { EntryIndex } from '../../history/indexes.ts';
import type { Interner } from '../../history/interner.ts';
import {
  COMMAND_LOCATORS,
  EDITORS,
  FOLDER_CHANGERS,
  FOLDER_LISTERS,
  MANUALS,
  PAGERS,
  TERMINAL_EDITORS,
} from '../../programs/programs.ts';
import { type Corpus, follows } from '../corpus.ts';
import { VIEWERS } from './changes.ts';

/** Entries that call one program close together, and the detours among them. */
export interface Chain {
  tries: EntryIndex[];
  detours: EntryIndex[];
  /** A cheap count of its possible corrections, failures and detours. */
  possibleSigns: number;
}

/** Fewer signs of trouble than this are one typo that was corrected at once. */
export const MIN_SIGNS = 2;
/** How many entries after a try the next one may come. */
export const REACH = 4;

const NEWEST_ENTRIES = 20_000;
/** A correction changes the length of a line by no more than `sudo ` does. */
const SMALL_CHANGE = 5;

const ROLE = {
  sudo: 1,
  tool: 2,
  ignored: 4,
  editor: 8,
  manual: 16,
  help: 32,
  install: 64,
  viewer: 128,
  terminalEditor: 256,
};
const WORDS: Record<keyof typeof ROLE, Iterable<string>> = {
  sudo: ROOT_WRAPPERS,
  tool: TAKES_SUBCOMMAND,
  ignored: nameSet(FOLDER_LISTERS, FOLDER_CHANGERS, PAGERS, 'z pwd clear cls history tree cat open coach #'),
  editor: EDITORS,
  terminalEditor: TERMINAL_EDITORS,
  manual: nameSet(MANUALS, COMMAND_LOCATORS),
  help: ['--help', 'help'],
  install: ['install'],
  viewer: VIEWERS,
};
const SAME_PROGRAM = { python3: 'python', python2: 'python', py: 'python', pip3: 'pip', pip2: 'pip' };

/** The chains with enough possible signs of trouble to compare as text. For speed, this pass uses only word numbers. */
export function findChains({ history, lineOfCommand, words, starts, vocabulary }: Corpus): Chain[] {
  const { ids, commands } = history;
  const roles = rolesOf(vocabulary);
  const programs = sameProgramsOf(vocabulary);
  const latest = new Map<number, number>();
  const chainEndingAt = new Map<EntryIndex, Chain>();
  const chains: Chain[] = [];
  const detours: EntryIndex[] = [];
  let lastEdit = -1;
  let lastDetour = -REACH;
  for (let entry = Math.max(0, ids.length - NEWEST_ENTRIES); entry < ids.length; entry++) {
    const line = lineOfCommand[ids[entry]!]!;
    const end = starts[line + 1]!;
    let at = starts[line]!;
    if (roles[words[at]!]! & ROLE.sudo && at + 1 < end) at++;
    const role = roles[words[at]!]!;
    // A graphical editor that is started without a file is a launch like any other, which may fail and be tried again.
    const isEdit = role & (at + 1 < end ? ROLE.editor : ROLE.terminalEditor);
    if (isEdit) lastEdit = entry;
    if (isEdit || role & ROLE.ignored) continue;
    const second = at + 1 < end ? words[at + 1]! : -1;
    const secondRole = second < 0 ? 0 : roles[second]!;
    if (role & ROLE.manual || (secondRole | roles[words[end - 1]!]!) & ROLE.help) {
      detours.push(entry);
      lastDetour = entry;
      continue;
    }
    const program = programs[words[at]!] || words[at]! + 1;
    const key = role & ROLE.tool ? program + (second + 1) * roles.length : program;
    const before = latest.get(key) ?? -1;
    latest.set(key, entry);
    if (before > lastEdit && entry - before <= REACH && follows(history, before, entry)) {
      const chain: Chain = chainEndingAt.get(before) ?? { tries: [before], detours: [], possibleSigns: 0 };
      const wasWorthReading = chain.possibleSigns >= MIN_SIGNS;
      const change = Math.abs(commands[ids[entry]!]!.length - commands[ids[before]!]!.length);
      const mayCorrect = change <= SMALL_CHANGE && !(role & ROLE.tool && secondRole & ROLE.viewer);
      if (ids[entry] !== ids[before] && (hasFailed(history, before) || mayCorrect)) chain.possibleSigns++;
      if (lastDetour >= before - 1) {
        const near = detours.slice(-REACH).filter((one) => one >= before - REACH && !chain.detours.includes(one));
        chain.detours.push(...near);
        chain.possibleSigns += near.length;
      }
      chain.tries.push(entry);
      chainEndingAt.set(entry, chain);
      if (!wasWorthReading && chain.possibleSigns >= MIN_SIGNS) chains.push(chain);
    }
    if (!(secondRole & ROLE.install)) continue;
    detours.push(entry);
    lastDetour = entry;
  }
  return chains;
}

function rolesOf(vocabulary: Interner): Uint16Array {
  const roles = new Uint16Array(vocabulary.values.length + 1);
  for (const role of Object.keys(ROLE) as (keyof typeof ROLE)[])
    for (const word of WORDS[role]) {
      const id = vocabulary.find(word);
      if (id !== undefined) roles[id]! |= ROLE[role];
    }
  return roles;
}

/** For a word that is another name of a program, the number of that program plus one. */
function sameProgramsOf(vocabulary: Interner): Int32Array {
  const programs = new Int32Array(vocabulary.values.length);
  for (const [name, usual] of Object.entries(SAME_PROGRAM)) {
    const id = vocabulary.find(name);
    if (id !== undefined) programs[id] = (vocabulary.find(usual) ?? id) + 1;
  }
  return programs;
}
