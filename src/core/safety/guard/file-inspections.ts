import fs from 'node:fs';
import path from 'node:path';
import type { Invocation } from '../../../shells/syntax/invocations.ts';
import type { Word } from '../../../shells/syntax/tokens.ts';
import { homePath, tildePath, within } from '../../../system/paths.ts';
import { isKeyFile, isKeyStore } from '../../programs/files.ts';
import { markUnquotedGlobs, matchesPattern } from '../../startup/glob.ts';
import { askFirst, asksFirst, FIND_TEST } from '../removal.ts';
import type { Proposal } from '../rule.ts';
import { RuleContext } from '../rule-context.ts';
import { inspectDeletion } from './deletion.ts';
import { type CommandContext, type Inspect, type Inspection, NOTHING_THERE } from './inspection.ts';
import { removedPaths } from './remove-item.ts';
import { isLocalOnly } from './repository.ts';
import { patternOf, targetsOf, targetsOfWords, unlessAbsent } from './targets.ts';

const LEFTOVER_FILES = /\.(?:py[co]|o|class|log|tmp|bak|orig|rej|sw[a-p]|cache|DS_Store|lock)$|~$|^(?:\._|Thumbs)/;
const AGE_OR_SIZE = /^-(?:[acm](?:time|min)|newer|size)/;
/** In a prefilter, the names that `isKeyStore` accepts. */
export const KEY_STORE_NAME = 'id_[a-z]|[.](p12|pfx|jks|keystore|kdbx|ppk)';
export const VITAL_FILE =
  '[.][a-z]*rc|profile|zshenv|_history|config[.]fish|gitconfig|authorized_keys|ssh/config|etc/(passwd|shadow|group|fstab|sudoers|hosts|crontab)';
export const VITAL_FILE_PATH =
  /\/\.(?:(?:bash|zsh|vim)rc|\w*profile|zshenv|\w+_history|gitconfig|ssh\/(?:authorized_keys|config))$|\/config\.fish$|^\/etc\/(?:passwd|shadow|group|fstab|sudoers|hosts|crontab)$/;

/** Looks at what these words name. A variable that is not known is also tried as empty, which is how homes get deleted. */
async function inspectWords({ call, folder, signal }: CommandContext, words: Word[]): Promise<Inspection | undefined> {
  const patterns = words.map((word) => patternOf(word, call, folder));
  const known = await inspectDeletion(await targetsOf(patterns.filter((pattern) => pattern !== undefined)), signal);
  const unknown = words.filter((_, index) => patterns[index] === undefined);
  if (unknown.length === 0) return known;
  const emptied = unknown.map((word) => patternOf(word, call, folder, '') ?? '');
  const ifEmpty = await inspectDeletion(await targetsOf(emptied), signal);
  const losses = ifEmpty.losses.map((loss) => `${loss}, if a variable in ${unknown[0]!.value} is empty`);
  return { losses: [...known.losses, ...losses], isEmpty: false };
}

/** The `find` whose results this call deletes, if there is one. */
function findBehind(call: RuleContext): RuleContext | undefined {
  const { program, wrapper, upstream } = call.invocation;
  if (/^g?find$/.test(program)) return call.find(/^-delete$/) && call;
  const source = wrapper?.program === 'xargs' ? upstream[0] : wrapper;
  const isFind = source && /^g?find$/.test(source.program) && !asksFirst(call);
  return isFind ? new RuleContext(call.line, call.shell, source) : undefined;
}

async function inspectFind(find: RuleContext, { folder, signal }: CommandContext): Promise<Inspection | undefined> {
  const start = find.args.findIndex(({ value }) => /^(?:-[a-z]|[(!])/.test(value));
  const roots = find.args.slice(0, start < 0 ? undefined : start).filter(({ value }) => !value.startsWith('-'));
  const action = find.args.findIndex(({ value }) => /^-(?:delete|exec)/.test(value));
  const tests = find.args.slice(0, action < 0 ? undefined : action).filter(({ value }) => FIND_TEST.test(value));
  const name =
    tests.length === 1 && /^-i?name$/.test(tests[0]!.value) ? find.args[find.args.indexOf(tests[0]!) + 1] : undefined;
  const isNegated = name !== undefined && /^(?:!|-not)$/.test(find.args[find.args.indexOf(name) - 2]?.value ?? '');
  const isByAge = tests.length > 0 && tests.every(({ value }) => AGE_OR_SIZE.test(value));
  const isBroadName = name && (isNegated || (name.value.includes('*') && !LEFTOVER_FILES.test(name.value)));
  if (tests.length > 0 && !isBroadName && !isByAge) return undefined;
  const found = await (roots.length > 0 ? targetsOfWords(roots, find, folder) : folder && targetsOf([folder]));
  if (!found) return undefined;
  // Clearing old files out of one folder is routine, but not out of the whole home.
  const home = await fs.promises.realpath(homePath());
  const targets = isByAge ? found.filter(({ file }) => within(file, home) !== undefined) : found;
  if (isByAge && targets.length === 0) return undefined;
  const only = name && ((file: string) => matchesPattern(file, markUnquotedGlobs(name.value)) === !isNegated);
  const { losses, isEmpty } = await inspectDeletion(targets, signal, only);
  const phrases = isByAge ? losses.slice(0, 1).map((loss) => `what matches in ${loss}`) : losses;
  return { losses: phrases, isEmpty, safer: previewOf(find, action) };
}

/** The same `find` without its action, which lists what it would delete. */
function previewOf(find: RuleContext, action: number): Proposal {
  const words = find.args.slice(0, action < 0 ? undefined : action).map(({ raw }) => raw);
  return { check: ['find', ...words].join(' '), advice: 'See what the find matches before you delete it.' };
}

/** What `rsync --delete` would remove at the top of a local destination. */
export async function inspectSync({ call, folder, signal }: CommandContext): Promise<Inspection | undefined> {
  if (!call.find(/^--del(?:$|ete)/) || call.flag('nb', '--dry-run', '--backup')) return undefined;
  const words = call.operands().slice(-2);
  if (words.length < 2 || !words[0]!.value.endsWith('/') || words.some(({ value }) => /^[^/]*:/.test(value)))
    return undefined;
  const [source, destination] = await Promise.all(words.map((word) => targetsOfWords([word], call, folder)));
  if (source?.length !== 1 || destination?.length !== 1) return undefined;
  const [kept, present] = await Promise.all(
    [source, destination].map((one) => fs.promises.readdir(one[0]!.file).catch(unlessAbsent([]))),
  );
  // A mirror loses a few entries at each run. One that would lose all of them has the wrong source or direction.
  if (present!.some((name) => kept!.includes(name as never))) return undefined;
  return inspectDeletion([{ ...destination[0]!, contentsOnly: true, byWildcard: true }], signal);
}

/** True where the output is text from the line itself. Any other output may come from the file that it is written to. */
function printsOwnText({ program, args, redirects }: Invocation): boolean {
  const isHereDocument = program === 'cat' && args.length === 0 && redirects.some(({ body }) => body);
  const runsNothing = args.every(({ parts }) => parts.every(({ kind }) => kind !== 'substitution'));
  return isHereDocument || (/^(?:echo|printf)$/.test(program) && runsNothing);
}

/** The file whose content a call replaces. Appending is proposed only for new text: a file fed to itself fills the disk. */
export function overwrittenBy(call: RuleContext): { word?: Word; safer?: Proposal } {
  const otherwise = { advice: 'Write to a new file and check it, or append if you meant to add to this one.' };
  const { program, name, redirects, upstream } = call.invocation;
  const word = redirects.find(({ operator, target }) => operator === '>' && target?.value !== '/dev/null')?.target;
  if (word) {
    const operator = call.line.lastIndexOf('>', call.place(word).start);
    const appending = `${call.line.slice(0, operator)}>${call.line.slice(operator)}`;
    return { word, safer: printsOwnText(call.invocation) ? appending : otherwise };
  }
  const operands = call.operands();
  if (program === 'tee' && operands.length > 0 && !call.flag('a', '--append'))
    return {
      word: operands[0],
      safer: upstream.length === 1 && printsOwnText(upstream[0]!) ? call.insert('-a', name) : otherwise,
    };
  if (program === 'cp' ? operands[0]?.value === '/dev/null' : program === 'truncate' && call.find(/^(?:-s|--size=)?0$/))
    return { word: operands.findLast(({ value }) => value !== '0') };
  return {};
}

export const inspectFindDeletion: Inspect = (context) => {
  const find = findBehind(context.call);
  return find && inspectFind(find, context);
};

export const inspectRemoveItem: Inspect = async (context) => {
  const paths = removedPaths(context.call);
  const inspection = paths && (await inspectWords(context, paths));
  return inspection && { ...inspection, safer: askFirst(context.call) };
};

export const inspectRecursiveRemoval: Inspect = (context) => {
  const { call } = context;
  const isRecursive = call.flag('rR', '--recursive') || call.invocation.program === 'rimraf';
  if (!isRecursive || call.isFed || asksFirst(call) || removedPaths(call)) return undefined;
  return inspectWords(context, call.operands());
};

export const inspectIrreplaceable: Inspect = async (context) => {
  const { call } = context;
  const words = call
    .operands()
    .filter(
      ({ raw, value }) =>
        /(?:^|\/)\*$/.test(raw) || (isLocalOnly(value) && (/\.env|id_/.test(value) || isKeyStore(value))),
    );
  if (words.length === 0 || asksFirst(call)) return undefined;
  const inspection = await inspectWords(context, words);
  const safer = call.family === 'shred' ? undefined : askFirst(call);
  return inspection && { ...inspection, isEmpty: false, safer };
};

export const inspectChmod: Inspect = async ({ call, folder }) => {
  // A mode such as `-w` looks like an option, so the first operand is tried as a path too.
  const targets = call.flag('R', '--recursive') && (await targetsOfWords(call.operands(), call, folder));
  return targets?.length === 0 && !call.isFed ? NOTHING_THERE : undefined;
};

/** The whole content of the file that `word` names, if it has any and `matters` holds for its path. */
async function inspectContent(
  { call, folder }: CommandContext,
  word: Word | undefined,
  matters: (file: string) => boolean,
): Promise<Inspection | undefined> {
  const pattern = word && patternOf(word, call, folder);
  const file = pattern && path.resolve(pattern);
  if (!file || !matters(file.replaceAll(path.sep, '/'))) return undefined;
  const size = await fs.promises.stat(file).then((stat) => stat.size, unlessAbsent(0));
  return size > 0 ? { losses: [`all of ${tildePath(file)}`], isEmpty: false } : undefined;
}

export const inspectOverwrite: Inspect = async (context) => {
  const { word, safer } = overwrittenBy(context.call);
  const inspection = await inspectContent(context, word, (file) => VITAL_FILE_PATH.test(file));
  return inspection && { ...inspection, safer };
};

/** The file that a copy, a download or a key generator writes without asking. */
function outputOf(call: RuleContext): Word | undefined {
  if (/^(?:cp|mv|scp)$/.test(call.family))
    return call.flag('inb', '--no-clobber', '--backup') ? undefined : call.operands().slice(1).at(-1);
  const isGenerator = call.family === 'ssh-keygen' && call.isAnswered;
  const option = isGenerator
    ? call.find(/^-f$/)
    : (call.find(/^-keyout$/) ?? call.find(/^(?:-out|--output|-[a-z]*o)$/));
  return option && (isGenerator || /^(?:openssl|curl|age-keygen)$/.test(call.family))
    ? call.after(option).args[0]
    : undefined;
}

export const inspectKeyOverwrite: Inspect = (context) => {
  // Most `.pem` files are certificates, which can be issued again.
  const isPrivateKey = (file: string): boolean => isKeyFile(file) && !/^(?!.*(?:key|\.ssh\/)).*\.pem$/i.test(file);
  return inspectContent(context, outputOf(context.call) ?? overwrittenBy(context.call).word, isPrivateKey);
};
