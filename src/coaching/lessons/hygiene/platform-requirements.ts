import type { Example, Lesson } from '../lesson.ts';

const IGNORES_ALL = / --ignore-platform-reqs\b/;

export const platformRequirements: Lesson = {
  id: 'platform-reqs',
  title: 'Tell Composer your PHP version, and keep its checks',
  spares: 'risk',
  replaces: IGNORES_ALL,
  find(habits) {
    const occurrences = habits.runs('composer', 'sudo composer', 'php').filter(({ line }) => IGNORES_ALL.test(line));
    return {
      occurrences,
      keystrokesSaved: occurrences.length * ' --ignore-platform-reqs'.length,
      why: 'With --ignore-platform-reqs, Composer can choose packages that your PHP cannot run. See what is missing and install it, or record the version that the project runs on.',
      fix: 'composer check-platform-reqs\ncomposer config platform.php VERSION',
    };
  },
};

export const examples: Example[] = [
  { lines: ['composer install --ignore-platform-reqs'], fix: 'platform.php' },
  { lines: ['composer install'] },
];
