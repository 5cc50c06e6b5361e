import type { Example, Lesson, LessonMatch } from '../lesson.ts';
import { blockSetting, firstUnfixed, repeatedGroups } from './findings.ts';
import { folderWord, isFixedPath, isPermanentFolder, startupAdds } from './folders.ts';

export const programPath: Lesson = {
  id: 'program-path',
  title: 'Run a program by its name, not its path',
  find(habits, env) {
    const { addToPath } = env.shell.advice;
    if (!addToPath) return undefined;
    const paths = habits.programs().filter((program) => program.includes('/') && isPermanentFolder(program));
    const runs = habits.runs(...paths).filter(({ typed, program, failed }) => !failed && typed.startsWith(program));
    const findings = repeatedGroups(runs, ({ program }) => program).flatMap(([path, occurrences]): LessonMatch | [] => {
      const cut = path.lastIndexOf('/');
      const [folder, name] = [path.slice(0, cut), path.slice(cut + 1)];
      if (name === '' || !isFixedPath(folder) || !env.exists(path) || !env.isSafeToShorten(path)) return [];
      return {
        occurrences,
        keystrokesSaved: occurrences.length * (folder.length + 1),
        why: `You run ${name} by its whole path. With ${folder} at the end of PATH its name is enough, and no other program is hidden.`,
        ...blockSetting(addToPath(folderWord(folder), 'back'), env.mayStore(`cd ${folder}`)),
        // Where the name is taken, it is this program already, or the path is how they tell two apart.
        alreadyFixed: env.has(name) || startupAdds(folder, env),
      };
    });
    return firstUnfixed(findings);
  },
};

export const examples: Example[] = [
  { lines: ['~/tools/bin/render page-#'], files: { 'tools/bin/render': '' }, fix: 'PATH="$PATH":"$HOME"/tools/bin' },
  { lines: ['~/tools/render page-#'], files: { 'tools/render': '', 'bin/render': '' } },
  { lines: ['~/tools/render page-#'], files: { 'tools/render': '', '.bashrc': 'export PATH=$PATH:~/tools' } },
  { lines: ['~/shop/.venv/bin/pytest'] },
  { lines: ['./render page-#'] },
  { lines: ['/usr/bin/since-removed page-#'] },
  { lines: ['~/ops/deploy web-#'], files: { 'ops/deploy': '' } },
];
