import { TERMINAL_EDITORS } from '../../../core/programs/programs.ts';
import { namesProduction } from '../../../core/programs/stages.ts';
import type { Habits } from '../habits.ts';
import { usesBetterTool } from '../knows-better.ts';
import type { Example, Lesson } from '../lesson.ts';

const OPENS_ONE_FILE = /^\S+ \w[\w./-]*$/;
/** Only tests and builds are harmless to run on every save. The edited program itself may do anything. */
const CHECKS =
  /^(?:(?:python3? -m )?pytest|python3? -m unittest|(?:go|cargo) (?:test|build|check)|(?:npm|yarn|pnpm) (?:run )?(?:test|build)|make(?: test| check| build)?$|gcc|g\+\+|pdflatex|rspec)(?: |$)/;
const PLAIN_WORDS = /^[\w ./:=+-]+$/;

export const editRun: Lesson = {
  id: 'edit-run',
  title: 'Rerun a command whenever you save a file',
  spares: 'command',
  minOccurrences: 4,
  find(habits, env) {
    const { rerunOnSave } = env.shell.advice;
    if (!rerunOnSave) return undefined;
    // The second time round, and each later one: edit, run, the same edit, the same run.
    const occurrences = habits.runs(...TERMINAL_EDITORS).flatMap((edit) => {
      const { previous, next } = edit;
      const isLoop = next && previous?.id === next.id && previous.previous?.id === edit.id;
      return isLoop && triesOut(next.line, edit.line) ? [next] : [];
    });
    const last = occurrences.at(-1);
    if (!last || !env.isSafeToShorten(last.line) || namesProduction(last.line)) return undefined;
    const edit = last.previous!;
    const install = env.has('entr') ? '' : ' Install entr with your package manager first.';
    return {
      occurrences,
      shown: [edit.previous!.previous!, edit.previous!, edit, last],
      // Such lines mostly come back with Up, Up and Enter.
      keystrokesSaved: occurrences.length * 2 * 3,
      why: `You leave the editor to run the same command after each change. Start this in a second terminal, and it runs whenever you save.${install}`,
      fix: rerunOnSave(edit.words[1]!, last.line),
      alreadyFixed:
        usesBetterTool(occurrences, habits.runs('watchexec', 'nodemon', 'cargo watch', 'node --watch', 'ptw')) ||
        usesEntr(habits),
    };
  },
};

function triesOut(run: string, edit: string): boolean {
  return OPENS_ONE_FILE.test(edit) && PLAIN_WORDS.test(run) && CHECKS.test(run);
}

function usesEntr(habits: Habits): boolean {
  return habits.corpus.vocabulary.find('entr') !== undefined;
}

export const examples: Example[] = [
  { lines: ['vim app.py', 'pytest', 'vim app.py', 'pytest'], fix: 'echo app.py | entr -c pytest' },
  { lines: ['vim app.py', 'pytest', 'vim app.py', 'pytest', 'ls *.py | entr pytest'] },
  { lines: ['vim main.tf', 'terraform apply', 'vim main.tf', 'terraform apply'] },
  { lines: ['vim notes.md', 'git status', 'vim notes.md', 'git status'] },
  { lines: ['vim send.py', 'python3 send.py', 'vim send.py', 'python3 send.py'] },
  { lines: ['vim main.go', 'go run main.go', 'vim main.go', 'go run main.go'] },
  { lines: ['vim app.py', 'pytest --env prod', 'vim app.py', 'pytest --env prod'] },
];
