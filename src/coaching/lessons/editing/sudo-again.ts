import { sum } from '../../../system/collections.ts';
import type { Example, Lesson } from '../lesson.ts';

/** sudo cannot run builtins and aliases, and other lessons advise against it for these package managers. */
const GAINS_NOTHING = /^sudo (?:cd|source|export|l[la]?|npm|pip3?|python3? -m pip)(?: |$)/;

export const sudoAgain: Lesson = {
  id: 'sudo-again',
  title: 'Run the last line again with sudo',
  // The shell saves the line that it ran, and not the keys that were pressed.
  undetectableInHistory: true,
  find(habits, env) {
    const redo = env.shell.advice.redoWithSudo;
    const occurrences = habits
      .runs('sudo')
      .filter(({ typed, previous }) => previous && typed === `sudo ${previous.typed}`)
      .filter(({ line, failed }) => !failed && !GAINS_NOTHING.test(line) && env.isSafeToShorten(line));
    const last = occurrences.at(-1);
    if (!redo || !last) return undefined;
    return {
      occurrences,
      shown: [last.previous!, last],
      keystrokesSaved: sum(occurrences, ({ typed }) => Math.max(0, typed.length + 1 - redo.keys)),
      why: 'You run a command, then the same one with sudo in front. There is no need to type or edit it again.',
      fix: redo.how,
      alreadyFixed: env.definitions.some(({ code }) => /\bsudo\b.*(?:\bfc -|history|!!)/.test(code)),
    };
  },
};

const TWICE = ['apt install tool-#', 'sudo apt install tool-#'];
export const examples: Example[] = [
  { lines: TWICE, fix: 'sudo !!' },
  { lines: TWICE, shell: 'fish', fix: 'Alt-S' },
  { lines: TWICE, files: { '.bashrc': "alias please='sudo $(fc -ln -1)'" } },
  { lines: ['systemctl status unit-#', 'sudo systemctl restart unit-#'] },
  { lines: ['rm -rf /var/lib/app-#', 'sudo rm -rf /var/lib/app-#'] },
  { lines: ['pip install tool-#', 'sudo pip install tool-#'] },
  { lines: ['make deploy', 'sudo make deploy'] },
];
