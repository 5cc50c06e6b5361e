import fc from 'fast-check';
import { expect, test } from 'vitest';
import { LOGIN_FORMS } from '../../../src/core/secrets/login-forms.ts';
import { TEXT_RULES } from '../../../src/core/secrets/named-values.ts';
import { STRONG_WORD, WEAK_WORD } from '../../../src/core/secrets/names.ts';
import { mayNameSecret, NAME_PREFILTER } from '../../../src/core/secrets/prefilter.ts';
import { PROGRAM_RULES } from '../../../src/core/secrets/program-rules.ts';
import { SHAPES } from '../../../src/core/secrets/shapes.ts';

const ADD_A_PREFILTER =
  'No prefilter matches this example, so its rule never runs. Add one in src/core/secrets/prefilter.ts';

/** A random value could match a prefilter by chance, so the example gets one that matches none. */
const withPlainValue = (example) => example.replace(/\{(?:P?W|[AHUN]\d+)\}/g, 'zuzuzuzu');

test('the plain value matches no prefilter by itself', () => {
  expect(mayNameSecret(withPlainValue('tool {PW}'))).toBe(false);
});

test.each([...SHAPES, ...TEXT_RULES, ...PROGRAM_RULES, ...LOGIN_FORMS])(
  'a prefilter matches $example',
  ({ example }) => {
    expect(mayNameSecret(withPlainValue(example)), ADD_A_PREFILTER).toBe(true);
  },
);

test.each(PROGRAM_RULES.filter(({ prefilter }) => prefilter))(
  'the own prefilter of $programs matches its example',
  (rule) => {
    expect(withPlainValue(rule.example).toLowerCase()).toMatch(new RegExp(rule.prefilter));
  },
);

test('a prefilter matches every word that marks a name as secret', () => {
  // The generator does not support lookbehind. Dropping it only adds words.
  const strong = fc.stringMatching(new RegExp(`^(?:${STRONG_WORD.source.replace(/\(\?<![^)]*\)|[$^]/g, '')})$`));
  const words = new Set([...WEAK_WORD, ...fc.sample(strong, { seed: 1, numRuns: 2000 })]);
  expect([...words].filter((word) => !NAME_PREFILTER.test(`my_${word}=x`))).toEqual([]);
});
