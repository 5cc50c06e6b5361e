import { mustMask } from '../../core/secrets/classifier.ts';
import { findInConfig } from '../../core/secrets/config.ts';
import { strengthOf } from '../../core/secrets/names.ts';
import { Scrubber } from '../../core/secrets/scrubber.ts';
import { MASK } from '../../core/secrets/secret.ts';
import { SHORTEST_PASSWORD } from '../../core/secrets/value-forms.ts';
import { ownFiles, type TracedSetup } from './finding.ts';

/**
 * Masks text that quotes the start-up. An error quotes a secret without the name that marks it as one, so the values
 * themselves are looked for: those in the files, on a line too broken to parse as well, and those in the environment.
 */
export function maskerFor(setup: TracedSetup): (text: string) => string {
  const scrubber = new Scrubber(setup.shell);
  const written = ownFiles(setup).flatMap(({ file, text }) => [
    ...findInConfig(text, `${file}.${setup.shell.extension}`).map(({ start, end }) => text.slice(start, end)),
    ...text.split('\n').flatMap(wordsAfterSecretName),
  ]);
  const inherited = Object.entries(process.env).flatMap(([name, value = '']) => secretsInVariable(name, value));
  // The shell splits an unquoted value into words, and an error may quote only one of them.
  const values = [...new Set([...written, ...inherited].flatMap((value) => [value, ...value.split(/\s+/)]))]
    .filter((value) => value.length >= SHORTEST_PASSWORD)
    .sort((a, b) => b.length - a.length);
  return (text) => scrubber.mask(values.reduce((masked, value) => masked.replaceAll(value, MASK), text));
}

/** The whole value under a secret's name, and otherwise the parts that the rules find, such as a URL's password. */
function secretsInVariable(name: string, value: string): string[] {
  if (mustMask(value, strengthOf(name))) return [value];
  return findInConfig(value, 'environment').map(({ start, end }) => value.slice(start, end));
}

function wordsAfterSecretName(line: string): string[] {
  const words = line.replace(/(?:^|\s)#.*/, '').split(/[\s='"`;()]+/);
  return words.flatMap((word, at) => {
    const strength = /^\$?\w+$/.test(word) ? strengthOf(word.replace('$', '')) : undefined;
    return words.slice(at + 1, at + 3).filter((value) => !/^[-$~/]/.test(value) && mustMask(value, strength));
  });
}
