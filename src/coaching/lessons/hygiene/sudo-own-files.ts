import { EDITORS } from '../../../core/programs/programs.ts';
import { anyOf } from '../../../shells/syntax/name-set.ts';
import type { HistoryEntry } from '../habits.ts';
import type { Example, Lesson } from '../lesson.ts';

const IN_HOME = /^(?:~|\$HOME|\/(?:home|Users)\/[^/]+)(?:\/|$)/;
/** Where the history has no folders, only the name can tell a user's file from one under /etc. */
const PERSONAL_NAME =
  /^\.(?:\w+rc|\w*profile|gitconfig|gitignore|config\/|ssh\/)|\.(?:py|[jt]sx?|rb|go|rs|java|c|cpp|md)$/;

export const sudoOwnFiles: Lesson = {
  id: 'sudo-own-files',
  title: 'Edit your own files without sudo',
  spares: 'risk',
  replaces: new RegExp(String.raw`\bsudo ${anyOf(EDITORS)} (?:~|\$HOME)/`),
  find(habits) {
    const occurrences = habits.runs(...[...EDITORS].map((editor) => `sudo ${editor}`)).filter(editsOwnFile);
    const last = occurrences.at(-1);
    if (!last) return undefined;
    const [, editor, file] = last.words;
    return {
      occurrences,
      keystrokesSaved: occurrences.length * 'sudo '.length,
      why: 'An editor under sudo runs its plugins as root, and leaves files that only root can change. If a file of yours belongs to root already, take it back once.',
      fix: `sudo chown "$USER" ${file}\n${editor} ${file}`,
    };
  },
};

function editsOwnFile({ words, folder }: HistoryEntry): boolean {
  const file = words[2];
  if (file === undefined || words.length > 3 || /^[-+"']|\.\./.test(file)) return false;
  if (/^[~/$]/.test(file)) return IN_HOME.test(file);
  return folder === undefined ? PERSONAL_NAME.test(file) : IN_HOME.test(folder);
}

export const examples: Example[] = [
  { lines: ['sudo vi ~/.zshrc'], fix: 'vi ~/.zshrc' },
  { lines: ['sudo nano src/part#.py'], fix: 'sudo chown "$USER" src/part' },
  { lines: ['sudo vi /etc/hosts'] },
  { lines: ['cd /etc/nginx', 'sudo vi nginx.conf'] },
];
