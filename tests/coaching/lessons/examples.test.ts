import { expect, test } from 'vitest';
import { MISTAKE_LESSONS } from '../../../src/coaching/lessons/mistakes.ts';
import { LESSONS } from '../../../src/coaching/lessons/suggest.ts';
import { MASK } from '../../../src/core/secrets/secret.ts';
import { shellNamed } from '../../../src/shells/index.ts';
import { checkSyntax } from '../../../src/shells/syntax-check.ts';
import { lessonsFor } from '../../support/lessons.ts';

const files = Object.values(import.meta.glob('../../../src/coaching/lessons/*/*.ts', { eager: true })).filter(
  (file) => file.examples,
);

test('every lesson has an id with a dash, examples and counter-examples', () => {
  expect(files.length + MISTAKE_LESSONS.length).toBe(new Set(LESSONS.map(({ id }) => id)).size);
  for (const { id } of LESSONS) expect(id).toMatch(/^[a-z]+(?:-[a-z]+)+$/);
  for (const { examples } of files) expect(new Set(examples.map(({ fix }) => fix !== undefined)).size).toBe(2);
});

for (const file of files) {
  const { id } = Object.values(file).find((value) => LESSONS.includes(value));
  for (const [index, example] of file.examples.entries()) {
    const shell = example.shell ?? 'bash';
    test(`${id} ${example.fix ? 'speaks' : 'is silent'} on ${example.lines.join('; ')} (${index})`, async () => {
      const { home, offers } = await lessonsFor(example);
      const offer = offers.find((other) => other.id === id);
      if (!example.fix) return expect(offer).toBeUndefined();
      expect(offer?.fix).toContain(example.fix);
      expect(offer.examples.length).toBeGreaterThan(0);
      expect(home.read('history').split('\n')).toEqual(
        expect.arrayContaining(offer.examples.filter((line) => !line.includes(MASK))),
      );
      if (offer.change?.to !== 'block') return;
      expect(offer.change.code).not.toMatch(/\n\n/);
      process.env.PATH = '/usr/bin:/bin';
      expect((await checkSyntax(offer.change.code, shellNamed(shell))).status).not.toBe('error');
    });
  }
}
