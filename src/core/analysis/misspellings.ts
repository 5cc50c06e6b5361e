import { SUBCOMMANDS, TAKES_SUBCOMMAND } from '../../shells/syntax/subcommands.ts';
import { isSwap, isTypo } from '../../shells/syntax/typos.ts';
import { WELL_KNOWN_PROGRAMS } from '../../shells/syntax/well-known.ts';
import { commandCounts } from '../history/history.ts';
import { type Corpus, type LineId, programOf, type WordId, wordAt } from './corpus.ts';
import { Grouper, indexesWhere, weightOf } from './grouper.ts';
import { introducedNames } from './introduced.ts';

/** A program or subcommand that looks like a typo. */
export interface Misspelling {
  /** Its place in the line: 0 for the program, 1 for the subcommand. */
  index: number;
  meant: WordId;
  /** The lines that have it. */
  lines: LineId[];
}

/** The intended word must be among the commonest words, and typed at least this often. */
const MIN_USES = 3;
const COMMON_WORDS = 60;
/** How much commoner than the typo the intended word must be, unless two letters were swapped. */
const TIMES_AS_OFTEN = 3;
/** A shorter subcommand is likelier to be an alias, such as `git co`. */
const SHORTEST_SUBCOMMAND = 3;
const LINES_A_WORD = 200;

/**
 * Programs and subcommands that are one edit away from one that is typed far more often, and that the history never
 * installs or defines. Nothing shows yet that they failed.
 * `exists` says whether a name is a real program, alias or function on this machine.
 */
export function findMisspellings(corpus: Corpus, exists: (name: string) => boolean): Misspelling[] {
  const { lines, vocabulary, history, lineOfCommand, shell } = corpus;
  // A typo fails, so entries that failed count here.
  const counts = new Int32Array(lines.length);
  commandCounts(history).forEach((count, id) => {
    counts[lineOfCommand[id]!]! += count;
  });
  const grouper = new Grouper(vocabulary.values.length);
  const split = (group: Int32Array, index: number): Int32Array[] =>
    grouper.split(group, (line) => wordAt(corpus, line, index), 1);

  let introduced: Set<string> | undefined;
  /** A subcommand can come from a package such as `git-lfs`. */
  function isIntroduced(word: string, line: LineId): boolean {
    introduced ??= introducedNames(lines);
    return introduced.has(word.toLowerCase()) || introduced.has(`${programOf(corpus, line)}-${word}`);
  }

  function typosAt(groups: Int32Array[], index: number, isKnown: (word: string) => boolean): Misspelling[] {
    const words = groups.map((group) => ({
      group,
      word: vocabulary.values[wordAt(corpus, group[0]!, index)]!,
      count: weightOf(group, counts),
    }));
    const common = words
      .filter(({ count }) => count >= MIN_USES)
      .sort((a, b) => b.count - a.count)
      .slice(0, COMMON_WORDS);
    return words.flatMap(({ group, word, count }) => {
      if (isKnown(word)) return [];
      const meant = meantBy(word, count, common);
      if (!meant || exists(word) || isIntroduced(word, group[0]!)) return [];
      const goesOnAlike = (line: LineId): boolean =>
        meant.group
          .subarray(0, 10 * LINES_A_WORD)
          .some((other) => wordAt(corpus, other, index + 1) === wordAt(corpus, line, index + 1));
      const isAlike = isSwap(word, meant.word) || group.subarray(0, LINES_A_WORD).some(goesOnAlike);
      return isAlike ? [{ index, meant: wordAt(corpus, meant.group[0]!, index), lines: [...group] }] : [];
    });
  }

  const programs = split(
    indexesWhere(lines.length, (line) => counts[line]! > 0),
    0,
  );
  const isProgram = (word: string): boolean =>
    WELL_KNOWN_PROGRAMS.has(word) || shell.reserved.has(word) || TAKES_SUBCOMMAND.has(word);
  const tools = programs.filter((group) => TAKES_SUBCOMMAND.has(programOf(corpus, group[0]!)));
  const inSubcommands = tools.flatMap((group) =>
    typosAt(
      split(group, 1),
      1,
      (word) => SUBCOMMANDS.has(word) || word.length < SHORTEST_SUBCOMMAND || isProgram(word),
    ),
  );
  return [...typosAt(programs, 0, isProgram), ...inSubcommands];
}

/** The first of `common`, which has the most typed first, that `word` is a typo of. */
function meantBy<T extends { word: string; count: number }>(word: string, count: number, common: T[]): T | undefined {
  for (let at = 0; at < common.length && common[at]!.count >= count; at++) {
    const other = common[at]!;
    if (Math.abs(word.length - other.word.length) > 1 || !isTypo(word, other.word)) continue;
    if (other.count >= TIMES_AS_OFTEN * count || isSwap(word, other.word)) return other;
  }
  return undefined;
}
