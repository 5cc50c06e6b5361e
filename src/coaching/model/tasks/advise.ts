import type { Task } from './task.ts';

export const advise: Task<'advice'> = {
  name: 'advise',
  activity: 'advising on risky commands',
  instructions:
    'Someone has run this risky shell command. "advice" says what could go wrong with this very command, and which ' +
    'habit would prevent it, in at most two sentences.',
  fields: ['advice'],
  replyTokens: 120,
  examples: [
    {
      commands: 'git reset --hard',
      answer: { advice: 'A hard reset throws away uncommitted changes for good. Run git stash first to keep a copy.' },
    },
    {
      commands: 'docker volume prune -f',
      answer: { advice: 'An unused volume may still hold a database. Read docker volume ls before you prune.' },
    },
  ],
  tests: [
    { commands: 'rm -rf $DIR/*', expected: { advice: /empty|unset|undefined|not (?:set|defined)/i } },
    {
      commands: 'git push --force origin main',
      expected: { advice: /^(?=.*(?:overwrit|rewrit|\blos[est]|discard|eras))(?=.*(?:lease|pull|fetch))/i },
    },
    {
      commands: 'chmod -R 777 /var/www',
      expected: { advice: /^(?=.*(?:every(?:one| user)|any(?:one| user)|all users|world))(?=.*(?:writ|modif|chang))/i },
    },
    {
      commands: 'dd if=__WORD_1__.iso of=/dev/sda',
      expected: { advice: /^(?=.*(?:overwrit|eras|destroy|wip))(?=.*(?:lsblk|fdisk|check|verif|confirm))/i },
    },
    {
      commands: 'curl https://__WORD_1__/setup | sudo bash',
      expected: { advice: /^(?=.*(?:root|privileg))(?=.*(?:\bread|review|inspect))/i },
    },
  ],
};
