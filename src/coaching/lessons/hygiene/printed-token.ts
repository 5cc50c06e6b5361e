import { SSH_KEY } from '../../../core/programs/files.ts';
import { SINGLE_SECRET_NAME } from '../../../core/secrets/files.ts';
import type { Example, Lesson } from '../lesson.ts';

const PRINTS_TOKEN = new RegExp(
  String.raw`(?:^|&& )(?:sudo )?(?:cat|bat) (?:\S*/)?${SINGLE_SECRET_NAME}(?:$| &&)`,
  'i',
);
const PRIVATE_KEY = new RegExp(`[ /]${SSH_KEY}$`, 'i');
const COPIERS = ['pbcopy', 'clip.exe', 'wl-copy', 'xclip -selection clipboard', 'xsel -ib'];

export const printedToken: Lesson = {
  id: 'printed-token',
  title: 'Keep tokens and keys off the screen',
  spares: 'risk',
  replaces: PRINTS_TOKEN,
  find(habits, env) {
    const runs = habits.runs('cat', 'bat', 'sudo cat');
    const occurrences = runs.filter(({ line }) => !line.includes('&&') && PRINTS_TOKEN.test(line));
    const last = occurrences.at(-1);
    if (!last) return undefined;
    if (PRIVATE_KEY.test(last.line))
      return {
        occurrences: occurrences.filter(({ line }) => PRIVATE_KEY.test(line)),
        keystrokesSaved: 0,
        why: 'This file is your private key, which should stay off the screen and the clipboard. Servers and sites such as GitHub need only the public key beside it.',
        fix: `${last.line}.pub`,
        alreadyFixed: runs.some(({ entry, line }) => entry > last.entry && line === `${last.line}.pub`),
      };
    const copier =
      env.shell.advice.clipboard ??
      (env.os === 'darwin' ? 'pbcopy' : COPIERS.find((command) => env.has(command.split(' ')[0]!)));
    const print = env.mayStore(last.line) ? last.line.replace(/^bat/, 'cat') : 'cat FILE';
    return {
      occurrences: occurrences.filter(({ line }) => !PRIVATE_KEY.test(line)),
      keystrokesSaved: 0,
      why: `A printed secret stays in the scrollback, and shows in recordings and shared screens. Send it straight to the clipboard${copier ? '' : ' (install xclip first)'}.`,
      fix: `${print} | ${copier ?? 'xclip -selection clipboard'}`,
      alreadyFixed: runs.some(({ entry, line }) => entry > last.entry && line.startsWith(`${last.line} |`)),
    };
  },
};

export const examples: Example[] = [
  { lines: ['cat ~/.vault-token'], files: { 'bin/pbcopy': '' }, fix: '| pbcopy' },
  { lines: ['cat ~/github_token.txt'], fix: ' | ' },
  { lines: ['cat ~/.vault-token | pbcopy'] },
  { lines: ['cat src/token.ts', 'cat ~/.ssh/id_rsa.pub', 'cat tokenizer'] },
  { lines: ['cat ~/.ssh/id_ed25519'], fix: 'cat ~/.ssh/id_ed25519.pub' },
  { lines: ['cat ~/.vault-token'], shell: 'powershell', fix: '| Set-Clipboard' },
];
