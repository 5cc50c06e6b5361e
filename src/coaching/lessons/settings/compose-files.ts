import { delimiter } from 'node:path';
import { namesProduction } from '../../../core/programs/stages.ts';
import type { Example, Lesson } from '../lesson.ts';
import { largestGroup } from './findings.ts';

const FILE_OPTIONS = /\bdocker[ -]compose((?: (?:-f|--file) [\w./{}-]+){2,})/;
/** With a smaller share, too many other compose commands would get files that they do without today. */
const MIN_SHARE = 0.75;

export const composeFiles: Lesson = {
  id: 'compose-files',
  title: 'Name your compose files once',
  replaces: FILE_OPTIONS,
  minOccurrences: 5,
  find(habits, env) {
    const runs = habits.runs('docker compose', 'docker-compose');
    const [options, occurrences] = largestGroup(runs, ({ line }) => FILE_OPTIONS.exec(line)?.[1]) ?? [];
    if (!options || !occurrences || namesProduction(options)) return undefined;
    const folders = new Set(occurrences.map(({ folder }) => folder));
    if (occurrences.length < MIN_SHARE * runs.filter(({ folder }) => folders.has(folder)).length) return undefined;
    const files = options.split(' ').filter((word) => word !== '' && !word.startsWith('-'));
    return {
      occurrences,
      keystrokesSaved: occurrences.length * options.length,
      why: "You give docker compose the same files each time. With this line in the project's .env file, it finds them by itself.",
      fix: `# Add to .env: COMPOSE_FILE=${files.join(delimiter)}`,
      alreadyFixed: env.sets('COMPOSE_FILE'),
    };
  },
};

export const examples: Example[] = [
  { lines: ['docker compose -f base.yml -f dev.yml logs web#'], fix: 'COMPOSE_FILE=base.yml' },
  { lines: ['docker compose -f base.yml -f dev.yml up', 'docker compose -f base.yml -f test.yml up'] },
  { lines: ['docker compose -f base.yml -f production.yml ps'] },
];
