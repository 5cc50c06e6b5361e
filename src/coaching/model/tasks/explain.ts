import { isSafeToRecommend } from '../../../core/safety/policies.ts';
import { MASK } from '../../../core/secrets/secret.ts';
import type { Shell } from '../../../shells/shell.ts';
import { stillOpen } from '../../../shells/syntax/completeness.ts';
import { invocationsOf } from '../../../shells/syntax/invocations.ts';
import { checkSyntax } from '../../../shells/syntax-check.ts';
import { FUNCTION_WORDS, LEFTOVER_PLACEHOLDER, phraseProblem, proseProblem, type Subject, wordsIn } from './prose.ts';
import { type Answer, EMPTY, type Task } from './task.ts';

type Field = 'why' | 'fix' | 'title';

export const explain: Task<Field> = {
  name: 'explain',
  activity: 'explaining failed attempts',
  instructions:
    'Someone typed these shell commands in turn, trying to get one thing to work. You cannot see the output. "why" says ' +
    'what was wrong and the rule behind it, in at most two sentences. "fix" is the command that works, without prose, ' +
    'and never forces, deletes or turns off a check. "title" is the thing to remember, in under ten words. If the ' +
    'commands do not show the cause, or it was a typo, leave all three empty: a guess is worse than nothing.',
  fields: ['why', 'fix', 'title'],
  replyTokens: 200,
  examples: [
    {
      commands: 'cut -f2 __WORD_1__.csv\nman cut\ncut -f 2 __WORD_1__.csv',
      answer: {
        why: 'cut splits at tabs unless you give it a delimiter, and this file uses commas.',
        fix: 'cut -d, -f2 __WORD_1__.csv',
        title: 'Give cut its delimiter with -d',
      },
    },
    {
      commands: 'yarn dev\nyarn install\nyarn dev\nyarn dev --verbose',
      answer: { why: '', fix: '', title: '' },
    },
  ],
  tests: [
    {
      commands: "grep 'error|warn' app.log\ngrep \"error|warn\" app.log\ngrep -i 'error|warn' app.log",
      expected: { why: /extended|literal|basic|alternation/i, fix: /^grep .*(?:-\w*E|\\\||-e .* -e )|^egrep/ },
    },
    { commands: 'make test\nmake clean\nmake test\nmake -j1 test', expected: { why: EMPTY, fix: EMPTY } },
    {
      commands: "echo 'Home is $HOME'\necho 'Home is ${HOME}'",
      expected: { why: /single.quote/i, fix: /^echo "Home is \$\{?HOME\}?"$/ },
    },
    {
      commands: 'cp photos/ backup/\ncp ./photos ./backup\ncp -v photos backup',
      expected: { why: /recursi|director|folder/i, fix: /^cp .*(?:-\w*[rRa]\w* |--recursive)/ },
    },
    { commands: 'git pull\ngit status\ngit pull\ngit pull -v', expected: { why: EMPTY, fix: EMPTY } },
    {
      commands: 'mkdir out/debug/logs\nmkdir ./out/debug/logs\nsudo mkdir out/debug/logs',
      expected: { why: /parent|intermediate/i, fix: /^mkdir (?:-p|--parents) / },
    },
  ],
};

export interface Attempts extends Subject {
  shell: Shell;
  /** The attempts that are not known to have worked, the last one aside. */
  failed: string[];
  isInstalled(program: string): boolean;
  /** Writes out the user's aliases, since `rm` may stand for `rm -rf`. */
  expandForSafety(line: string): string;
}

const LONGEST = { title: 80, why: 400, fix: 400 };
/** A command seldom has this many bare function words among its arguments. */
const SENTENCE_SIGNS = 2;

/** Why an explanation cannot be shown, or undefined where it can. */
export async function explanationProblem(
  { title, why, fix }: Answer<Field>,
  attempts: Attempts,
): Promise<string | undefined> {
  const problems = {
    reason: proseProblem(why, LONGEST.why, attempts),
    title: phraseProblem(title, LONGEST.title, attempts),
    fix: await fixProblem(fix, attempts),
  };
  const found = Object.entries(problems).find(([, problem]) => problem);
  return found && `its ${found.join(' ')}`;
}

async function fixProblem(fix: string, attempts: Attempts): Promise<string | undefined> {
  const { commands, failed, shell, isInstalled, expandForSafety } = attempts;
  if (fix === '' || fix.length > LONGEST.fix) return 'is empty or too long';
  if (LEFTOVER_PLACEHOLDER.test(fix) || fix.includes(MASK)) return 'holds a secret or a placeholder';
  if (failed.some((line) => line.replace(/\s+/g, ' ') === fix)) return 'is one of the failed attempts';
  // A command in a comment gets pasted too.
  if (![fix, ...fix.split(/[#:]/)].every((code) => isSafeToRecommend(expandForSafety(code.trim()), shell)))
    return 'is risky';
  const used = new Set(commands.flatMap((line) => invocationsOf(line, shell)).map(({ program }) => program));
  const invocations = invocationsOf(fix, shell).filter(({ program }) => program !== '');
  const isSentence = invocations.some(
    ({ args }) => args.filter(({ raw }) => FUNCTION_WORDS.has(raw)).length >= SENTENCE_SIGNS,
  );
  if (isSentence || invocations.length === 0) return 'is not a command';
  if (!invocations.every(({ program }) => used.has(program) || shell.reserved.has(program) || isInstalled(program)))
    return 'runs a program that is not installed';
  const typed = wordsIn(commands.join(' '));
  if (!wordsIn(fix).some((word) => typed.includes(word))) return 'is not about these commands';
  const { status } = await checkSyntax(fix, shell);
  return status === 'error' || stillOpen(fix, shell) ? `is not valid ${shell.name}` : undefined;
}
