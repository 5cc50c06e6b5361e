import { isOperator, wordsOf } from '../../core/analysis/words.ts';
import type { Shell } from '../../shells/shell.ts';
import { type Shortcut, SLOT, type Template } from '../../shells/syntax/shortcut.ts';
import { TAKES_SUBCOMMAND } from '../../shells/syntax/subcommands.ts';
import { ROOT_WRAPPERS } from '../../shells/syntax/wrappers.ts';
import { KNOWN_NAMES } from './known-names.ts';
import { jumpTarget } from './suggestion.ts';
import { uploadName } from './upload-name.ts';

const MAX_INITIALS = 4;
/** A word of up to this many letters goes into a name whole. */
const SHORT_WORD = 4;
const ABBREVIATION_LENGTH = 3;
/** The last resort spells words out, up to this many letters. */
const MAX_SPELT_OUT = 10;
/** `git log -1` is `gl1`. No other number goes into a name. */
const ENDS_IN_A_COUNT = /^(.+) -(\d{1,2})$/;
const RUDE = /^(?:ass|cum|fag|kkk|nig|sex|tit|kys)$/;
const OWNER_OF_NAME = new Map([...KNOWN_NAMES].map(([command, names]) => [names[0]!, command]));

/** Names that the user could guess from the command, best first, each made when it is asked for. */
export function* namesFor(template: Template, shell: Shell): Generator<string> {
  const upload = uploadName(template, shell);
  if (upload) {
    yield upload;
    return;
  }
  const counted = template.steps.length === 1 ? ENDS_IN_A_COUNT.exec(template.steps[0]!) : null;
  if (counted) {
    const [, command = '', count] = counted;
    for (const name of namesFor({ ...template, steps: [command] }, shell))
      if ((OWNER_OF_NAME.get(name) ?? command) === command) yield name + count;
    return;
  }
  const steps = template.steps.map((step) =>
    wordsOf(step, shell)
      .map((word) => word.replace(SLOT, ''))
      .filter(Boolean),
  );
  yield* KNOWN_NAMES.get(steps.map((words) => words.join(' ')).join(' && ')) ?? [];
  for (const name of madeNames(template, steps)) if (!misleads(name, template)) yield name;
}

/** Whether a name that `namesFor` did not make may stand for these steps. */
export function isFittingName(name: string, template: Template, shell: Shell): boolean {
  return (uploadName(template, shell) ?? name) === name && !misleads(name, template);
}

/** Whether a name is too short, rude, or well known for another command, as `gco` is for `git checkout`. */
function misleads(name: string, { steps }: Template): boolean {
  const owner = name.length > 2 ? OWNER_OF_NAME.get(name) : undefined;
  return name.length < 2 || RUDE.test(name) || (owner !== undefined && !`${steps[0]} `.startsWith(`${owner} `));
}

/**
 * Whether one name extends the other by letters that do not say how their commands differ. Beside `mdo` for
 * `make docker-console`, `mdoc` reads as the same target, and not as `make docker-build`.
 */
export function areConfusable(one: Shortcut, other: Shortcut): boolean {
  const [short, long] = one.name.length < other.name.length ? [one, other] : [other, one];
  if (!long.name.startsWith(short.name) || OWNER_OF_NAME.has(long.name)) return false;
  const wordsIn = ({ steps }: Shortcut): string[] =>
    steps
      .join(' ')
      .toLowerCase()
      .match(/[a-z]+|\d+/g) ?? [];
  const [shortWords, longWords] = [wordsIn(short), wordsIn(long)];
  // A name for a program alone, such as `g`, starts every name of its family.
  if (shortWords.length < 2 || shortWords[0] !== longWords[0]) return false;
  const added = long.name.slice(short.name.length);
  const ending = long.name.slice(short.name.length - 1);
  const spellsOut = (words: string[]): boolean => words.some((word) => word.startsWith(ending));
  if (spellsOut(longWords) && !spellsOut(shortWords)) return false;
  return !longWords.some((word) => !shortWords.includes(word) && added.includes(word[0]!));
}

function madeNames(template: Template, steps: string[][]): Iterable<string> {
  const target = jumpTarget(template);
  if (target) return jumpNames(target);
  return steps.length > 1 ? sequenceNames(steps) : commandNames(steps[0]!);
}

/** The letters of a word that say most about it: a file's own name, a host without its user, a flag without dashes. */
function stem(word: string): string {
  if (/^[a-z]+$/.test(word)) return word;
  const pieces = word.replace(/^\w+:\/\/|^[\w.-]+@|(?<=^-[\w-]+)=.*/s, '').split(/[/\\]/);
  const telling = word.includes('://') ? pieces[0] : pieces.findLast((piece) => /[a-z]/i.test(piece));
  return (telling ?? '')
    .replace(/(?<=\w)\.\w{1,4}$/, '')
    .toLowerCase()
    .replace(/[^a-z]/g, '');
}

function stems(words: string[]): string[] {
  // `Get-Process` and `docker-compose` are read as two words.
  return words
    .flatMap((word, index) => (index === 0 && !word.includes('/') ? word.split('-') : [word]))
    .filter((word) => !isOperator(word))
    .map(stem)
    .filter(Boolean);
}

/** The initials, then ever more of the last word, then more of the others. */
function* spellings(lead: string, parts: string[]): Generator<string> {
  const initials = parts.map((part) => part[0]);
  const longer = (index: number, length: number): string =>
    lead + initials.with(index, parts[index]!.slice(0, length)).join('');
  const last = parts.length - 1;
  if (last >= 0) for (const length of [1, 2, 3, 4]) yield longer(last, length);
  for (const length of [2, 3]) for (let index = last; index >= 0; index--) yield longer(index, length);
  yield lead + parts.join('').slice(0, MAX_SPELT_OUT);
}

function* commandNames(words: string[]): Generator<string> {
  const own = ROOT_WRAPPERS.has(words[0]!) && words.length > 2 ? words.slice(1) : words;
  const parts = stems(own);
  if (parts.length === 1) {
    const [word = ''] = parts;
    const skeleton = word[0] + word.slice(1).replace(/[aeiou]/g, '');
    yield* [word.slice(0, 3), skeleton.slice(0, 3), word.slice(0, 4), skeleton.slice(0, 4), word.slice(0, 5)];
    // Only two letters save enough on a short program.
    yield* [skeleton.slice(0, 2), word.slice(0, 2), word[0] + word.slice(-1)];
    return;
  }
  let knownWords = own.length;
  while (knownWords > 0 && !KNOWN_NAMES.has(own.slice(0, knownWords).join(' '))) knownWords--;
  const lead = KNOWN_NAMES.get(own.slice(0, knownWords).join(' '))?.[0] ?? '';
  const rest = lead ? stems(['', ...own.slice(knownWords)]) : parts;
  // In `-n prod` the value is what the user thinks of.
  const telling =
    rest.length > 1
      ? rest.filter((part, index) => part.length > 1 || index === rest.length - 1 || (!lead && index === 0))
      : rest;
  const room = Math.max(1, MAX_INITIALS - lead.length);
  const short = telling.length > room ? [...telling.slice(0, room - 1), telling.at(-1)!] : telling;
  const [initials, ...longer] = spellings(lead, short);
  yield initials!;
  // Targets such as `docker-local-build` differ in their later words.
  const pieces = /^[a-z]+(?:[-:_][a-z]+){1,2}$/.test(own.at(-1)!) ? own.at(-1)!.split(/[-:_]/) : [];
  if (pieces.length > 0 && rest.length > 0)
    yield initials +
      pieces
        .slice(1)
        .map((piece) => piece[0])
        .join('');
  yield* longer;
  yield* spellings(lead, rest.slice(0, 6));
  // Every name for git starts with `g` and goes on with the subcommand: nobody would guess `gil`.
  const family = KNOWN_NAMES.get(own[0]!)?.[0];
  yield* family ? spellings(family, stems(['', ...own.slice(1, 5)])) : spellings('', parts.slice(0, 5));
}

/** `git add`, `git commit`, `git push` gives `gacp`: the program once, then what each step does. */
function* sequenceNames(steps: string[][]): Generator<string> {
  const bare = steps.map((words) => stems(ROOT_WRAPPERS.has(words[0]!) ? words.slice(1) : words));
  const parts = bare.flatMap(([program = 'run', ...rest], index) => {
    const before = bare[index - 1]?.[0] === program ? bare[index - 1] : undefined;
    const neighbour = before ?? (bare[index + 1]?.[0] === program ? bare[index + 1] : undefined);
    if (!neighbour && !TAKES_SUBCOMMAND.has(program)) return [program];
    // Of `python manage.py migrate` beside `python manage.py test`, only the last word tells them apart.
    const verb =
      rest.find((part, at) => part !== 'run' && part !== 'compose' && part !== neighbour?.[at + 1]) ?? rest[0] ?? '';
    return before ? [verb] : [program, verb];
  });
  const [first = '', second = ''] = parts;
  // Two initials say too little, so `gcc` and then a run gives `gccr`.
  if (parts.length === 2 && first.length > 1 && first.length <= SHORT_WORD) yield first + second.slice(0, 1);
  for (const name of spellings('', parts.filter(Boolean).slice(0, 6))) if (name.length > 2) yield name;
}

function jumpNames(folder: string): string[] {
  const [last = '', parent = ''] = folder.split(/[/\\]/).map(stem).filter(Boolean).reverse();
  const initials =
    (folder.split(/[/\\]/).findLast(Boolean) ?? '')
      .toLowerCase()
      .match(/(?<![a-z])[a-z]/g)
      ?.join('') ?? '';
  const abbreviation = (initials.length > 1 ? initials : last).slice(0, ABBREVIATION_LENGTH);
  const short = last.length <= SHORT_WORD ? last : abbreviation;
  return [short, last.slice(0, SHORT_WORD), parent.slice(0, 1) + short, last.slice(0, MAX_SPELT_OUT)]
    .filter(Boolean)
    .map((name) => `cd${name}`);
}
