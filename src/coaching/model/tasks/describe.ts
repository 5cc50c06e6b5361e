import { mentionsAny, proseProblem, type Subject, wordsIn } from './prose.ts';
import type { Task } from './task.ts';

export const describe: Task<'description' | 'name'> = {
  name: 'describe',
  activity: 'describing shortcuts',
  instructions:
    'You write a cheat sheet of shell commands. "description" says what the commands do, in one sentence of at most 12 ' +
    'words that covers every line. Say nothing that the commands do not show. "name" is one short word for an alias.',
  fields: ['description', 'name'],
  replyTokens: 60,
  examples: [
    {
      commands: 'git stash\ngit rebase main',
      answer: { description: 'Stashes your changes, then rebases onto main.', name: 'rebase' },
    },
    { commands: 'du -sh {1}', answer: { description: 'Shows the disk usage of {1}.', name: 'usage' } },
    {
      commands: 'sudo systemctl restart nginx',
      answer: { description: 'Restarts the nginx service.', name: 'renginx' },
    },
  ],
  tests: [
    { commands: 'git stash pop', expected: { description: /restor|appl|brings? back|recover|retriev/i } },
    {
      commands: 'mkdir {1}\ncd {1}',
      expected: { description: /creat.*(?:director|folder).*(?:chang|enter|navigat|mov|switch|go)/i },
    },
    { commands: 'wc -l {1}', expected: { description: /\b(?:counts?|number of)\b.*\blines\b|line count/i } },
    { commands: 'tar -xzf {1}', expected: { description: /extract|unpack|decompress/i } },
    { commands: 'chmod +x {1}', expected: { description: /execut/i } },
    { commands: 'docker ps', expected: { description: /\b(?:lists?|shows?|displays?)\b.*\bcontainers/i } },
    { commands: 'git checkout -b {1}', expected: { description: /\b(?:creates?|new)\b.*\bbranch/i } },
    { commands: 'df -h', expected: { description: /\b(?:disk|file ?system|storage)\b.*\b(?:space|usage)/i } },
  ],
};

const LONGEST = 110;
/** The program, its subcommand and the script or target that it runs say what a command does. */
const TELLING_WORDS = 3;
/** A path, an option, a number or a slot. */
const LITERAL = /[\w.~-]*\/[\w./-]+|(?<![\w-])--?[a-z][\w-]*|\{\d\}|\b\d+\b/gi;
const BETWEEN_STEPS = /\s*(?:\n|&&|;)\s*/;
const CLAIMS_REMOVAL = /\b(?:delet|remov|eras|destroy|wip(?:e|ing)|discard|overwrit)/i;

/** False for a bare program, and where the words that say what a command does are hidden: a model could only guess. */
export function isDescribable(redacted: string): boolean {
  const isHidden = (step: string): boolean => step.split(' ', TELLING_WORDS).join().includes('__WORD_');
  return /\S\s+\S*[a-z]/i.test(redacted) && !redacted.split(BETWEEN_STEPS).some(isHidden);
}

export function descriptionProblem(text: string, subject: Subject): string | undefined {
  const problem = proseProblem(text, LONGEST, subject);
  if (problem) return problem;
  const code = subject.commands.join('\n');
  const invented = text.match(LITERAL)?.find((literal) => !code.includes(literal.replace(/\.$/, '')));
  if (invented) return 'names something that the commands do not';
  // No shortcut destroys anything, so this is wrong or needlessly alarming.
  if (CLAIMS_REMOVAL.test(text)) return 'says that something is deleted';
  const steps = code.split(BETWEEN_STEPS);
  return steps.every((_, index) => coversStep(text, steps, index)) ? undefined : 'leaves out a step';
}

/** A step counts as covered if the text uses a word that sets it apart from the other steps. */
function coversStep(text: string, steps: string[], index: number): boolean {
  const others = wordsIn(steps.toSpliced(index, 1).join(' '));
  const own = wordsIn(steps[index]!).filter((word) => !others.includes(word));
  return own.length === 0 || mentionsAny(text, own);
}
