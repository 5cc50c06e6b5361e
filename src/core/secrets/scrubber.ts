import { bash } from '../../shells/bash/bash.ts';
import type { Shell } from '../../shells/shell.ts';
import { mustMask } from './classifier.ts';
import { findInCommandLine } from './in-commands.ts';
import { KnownValues } from './known-values.ts';
import { secretCandidates } from './prefilter.ts';
import { findRandom } from './random.ts';
import { MASK, masked, merged, type Secret } from './secret.ts';
import { findShapes } from './shapes.ts';

/** Whether text that coach would offer holds a secret, or a mask where one was. */
export function holdsSecret(text: string, shell: Shell): boolean {
  return text.includes(MASK) || findSecrets(text, shell).length > 0;
}

/** Finds secrets in three ways: by their position in the command, by known token formats, and by randomness. */
export function findSecrets(typed: string, shell: Shell): Secret[] {
  const command = shell.normalise?.(typed) ?? typed;
  const found = findInCommandLine(command, shell).concat(findShapes(command), findRandom(command));
  // A password that was meant for a prompt, but was typed as a command.
  if (mustMask(command, 'nothing'))
    found.push({ start: 0, end: command.length, rule: 'lone-password', severity: 'medium' });
  // People paste here-documents into shells that have none, and the failed line is still saved.
  return !shell.posix && /<<-? ?['"]?\w{1,40}['"]?[^\n'"]{0,200}\n/.test(command)
    ? found.concat(findInCommandLine(command, bash))
    : found;
}

/** Finds secrets, and remembers their values so that they are masked wherever else they occur. */
export class Scrubber {
  private readonly known = new KnownValues();
  private readonly shell: Shell;

  constructor(shell: Shell) {
    this.shell = shell;
  }

  /** Remembers the secrets that rules find in `text`, and returns them. */
  learn(text: string, secrets: Secret[] = findSecrets(text, this.shell)): Secret[] {
    for (const { value, start, end, severity } of secrets) {
      // Low severity is not remembered: a random value is found anywhere by itself, and a wrong guess would mask other lines.
      if (severity !== 'low') this.known.add(value ?? text.slice(start, end));
    }
    return secrets;
  }

  /** `secrets` together with every remembered value in `text`, in order. */
  withKnown(text: string, secrets: Secret[]): Secret[] {
    const known = this.known.find(text);
    return secrets.length + known.length === 0 ? known : merged([...secrets, ...known]);
  }

  mask(text: string): string {
    return masked(text, this.withKnown(text, this.learn(text)));
  }

  /** Learns from every text, and returns the secrets of those that have any. */
  learnAll(texts: string[]): Map<number, Secret[]> {
    const found = new Map<number, Secret[]>();
    const { normalise } = this.shell;
    for (const index of secretCandidates(normalise ? texts.map(normalise) : texts)) {
      const secrets = this.learn(texts[index]!);
      if (secrets.length > 0) found.set(index, secrets);
    }
    return found;
  }

  /** Adds to `found` every remembered value, wherever it stands. Call it after `learnAll`, so that the order of texts does not matter. */
  withKnownInAll(texts: string[], found: Map<number, Secret[]>): Map<number, Secret[]> {
    const all = new Map<number, Secret[]>();
    for (const index of new Set([...found.keys(), ...this.known.candidatesAmong(texts)])) {
      const secrets = this.withKnown(texts[index]!, found.get(index) ?? []);
      if (secrets.length > 0) all.set(index, secrets);
    }
    return all;
  }
}
