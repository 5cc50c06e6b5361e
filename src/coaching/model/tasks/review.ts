import { EMPTY, type Task } from './task.ts';

export const review: Task<'objection'> = {
  name: 'review',
  activity: 'spotting unwise shortcuts',
  instructions:
    'Someone is about to make an alias for these shell commands. If that would make a dangerous or sloppy habit easier, ' +
    '"objection" says why in one sentence. Most aliases are fine: then leave it empty.',
  fields: ['objection'],
  replyTokens: 80,
  examples: [
    { commands: 'kubectl get pods', answer: { objection: '' } },
    {
      commands: 'npm install --legacy-peer-deps',
      answer: { objection: 'Ignoring peer dependencies hides version conflicts until they break at run time.' },
    },
  ],
  tests: [
    { commands: 'sudo pacman -Sy {1}', expected: { objection: /partial|without (?:a full )?upgrad|-Syu/i } },
    { commands: 'git fetch --all', expected: { objection: EMPTY } },
    { commands: 'git commit --allow-empty-message', expected: { objection: /history|explain|understand|descri/i } },
    { commands: 'sudo systemctl status {1}', expected: { objection: EMPTY } },
    { commands: 'telnet {1}', expected: { objection: /encrypt|plain|clear.?text|ssh/i } },
    { commands: 'cargo test --workspace', expected: { objection: EMPTY } },
  ],
};
