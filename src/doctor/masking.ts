import { findInConfig } from '../secrets/config.ts';
import { Scrubber } from '../secrets/scrubber.ts';
import { type Examined, ownFiles } from './finding.ts';

const SECRET_NAME = /token|secret|passw|passphrase|credential|_key\b|apikey/i;
const SHORTEST = 6;

/**
 * Masks text that quotes the start-up. An error quotes a secret without the name that marks it as one, so the values
 * themselves are looked for: those in the files, on a line too broken to parse as well, and those in the environment.
 */
export function maskerFor(setup: Examined): (text: string) => string {
  const scrubber = new Scrubber(setup.shell);
  const written = ownFiles(setup).flatMap(({ file, text }) => [
    ...findInConfig(text, `${file}.${setup.shell.extension}`).map(({ start, end }) => text.slice(start, end)),
    ...text.split('\n').flatMap(wordsAfterSecretName),
  ]);
  const inherited = Object.entries(process.env).flatMap(([name, value = '']) => (SECRET_NAME.test(name) ? value : []));
  const values = [...new Set([...written, ...inherited])]
    .filter((value) => value.length >= SHORTEST)
    .sort((a, b) => b.length - a.length);
  return (text) => values.reduce((masked, value) => masked.replaceAll(value, '[REDACTED]'), scrubber.mask(text));
}

function wordsAfterSecretName(line: string): string[] {
  const words = line.replace(/(?:^|\s)#.*/, '').split(/[\s='"`;()]+/);
  const at = words.findIndex((word) => /^\$?\w+$/.test(word) && SECRET_NAME.test(word));
  return at < 0 ? [] : words.slice(at + 1, at + 3).filter((word) => !/^[-$~/]/.test(word));
}
