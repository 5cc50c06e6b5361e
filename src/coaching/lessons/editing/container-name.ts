import { keystrokesOf } from '../habits.ts';
import type { Example, Lesson } from '../lesson.ts';

const CONTAINER_ID = / (?=[a-f]*\d)[\da-f]{12}(?= |$)/;

export const containerName: Lesson = {
  id: 'container-name',
  title: 'Reach a container by name, without looking up its id',
  spares: 'command',
  isNeverShortened: true,
  find(habits) {
    const occurrences = habits
      .runs('docker exec', 'docker logs')
      .filter(({ line, previous }) => CONTAINER_ID.test(line) && previous?.line.startsWith('docker ps'));
    const last = occurrences.at(-1);
    if (!last) return undefined;
    const usesCompose = habits.runs('docker compose', 'docker-compose').length > 0;
    const withCompose = last.words[1] === 'exec' ? 'docker compose exec SERVICE sh' : 'docker compose logs SERVICE';
    return {
      occurrences,
      shown: [last.previous!, last],
      keystrokesSaved: keystrokesOf(occurrences.map(({ previous }) => previous!)),
      why: `You run docker ps and paste an id, which changes with each new container. ${usesCompose ? 'The name of its service stays the same.' : 'A name from docker run --name stays the same, and Tab completes it.'}`,
      fix: usesCompose ? withCompose : last.line.replace(CONTAINER_ID, ' NAME'),
    };
  },
};

export const examples: Example[] = [
  { lines: ['docker ps', 'docker exec -it 3f2a9c1b7d0# bash'], fix: 'docker exec -it NAME bash' },
  { lines: ['docker compose up -d', 'docker ps', 'docker exec -it 3f2a9c1b7d0# sh'], fix: 'compose exec SERVICE' },
  { lines: ['docker ps', 'docker exec -it web bash'] },
];
