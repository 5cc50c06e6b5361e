import type { Shell } from '../../shells/shell.ts';
import { type Exposure, firstExposures } from '../analysis/exposures.ts';
import { type History, withCommands } from '../history/history.ts';
import { findSecrets, Scrubber } from '../secrets/scrubber.ts';
import { masked, merged, type Secret } from '../secrets/secret.ts';
import type { ShellSetup } from '../startup/setup.ts';
import { Aliases } from './expansion.ts';

export interface Masked {
  history: History;
  scrubber: Scrubber;
  /** `shift` is added to each entry's number. */
  exposures(shift: number): Exposure[];
  /** Masks what writing out the aliases of a masked command has brought into it. */
  hide(typed: string, expanded: string): string;
}

/** Masks every secret in a history. Behind `alias my=mysql`, `my -pX` holds a password too. */
export async function maskHistory(raw: History, shell: Shell, coming: Promise<Aliases>): Promise<Masked> {
  const scrubber = new Scrubber(shell);
  // What needs no aliases is done while the shell is still starting.
  const plain = scrubber.learnAll(raw.commands);
  const aliases = await coming;
  const behindAliases = new Map<number, Secret[]>();
  for (let id = 0; aliases.size > 0 && id < raw.commands.length; id++) {
    const hidden = aliases.hiddenSecrets(raw.commands[id]!);
    if (!hidden) continue;
    scrubber.learn(hidden.expanded, hidden.all);
    behindAliases.set(id, hidden.typed);
  }
  const found = scrubber.withKnownInAll(raw.commands, plain);
  for (const [id, secrets] of behindAliases) found.set(id, merged([...secrets, ...(found.get(id) ?? [])]));
  const reworded = new Map([...found].map(([id, secrets]) => [id, masked(raw.commands[id]!, secrets)]));
  const withSecrets = new Set(reworded.values());
  return {
    history: withMaskedFolders(withCommands(raw, reworded), scrubber),
    scrubber,
    exposures: (shift) => firstExposures(raw, found, reworded, shift),
    hide(typed, expanded) {
      if (expanded === typed) return typed;
      return withSecrets.has(typed) ? scrubber.mask(expanded) : masked(expanded, scrubber.withKnown(expanded, []));
    },
  };
}

/** A folder is read as an argument, since one word alone could pass for a password typed at the prompt. */
export function maskFolder(folder: string, scrubber: Scrubber): string {
  return scrubber.mask(`cd ${folder}`).slice('cd '.length);
}

function withMaskedFolders(history: History, scrubber: Scrubber): History {
  const maskedFolders = new Map<string, string>();
  const outcomes = history.outcomes.map((outcome) => {
    if (outcome?.folder === undefined) return outcome;
    const folder = maskedFolders.get(outcome.folder) ?? maskFolder(outcome.folder, scrubber);
    maskedFolders.set(outcome.folder, folder);
    return folder === outcome.folder ? outcome : { ...outcome, folder };
  });
  return { ...history, outcomes };
}

/** A function that finds the secrets in a line as typed, also those that only its aliases give away. */
export function secretFinder({
  definitions,
  shell,
}: Pick<ShellSetup, 'definitions' | 'shell'>): (line: string) => Secret[] {
  const aliases = new Aliases(definitions, shell);
  return (line) => [...findSecrets(line, shell), ...(aliases.hiddenSecrets(line)?.typed ?? [])];
}
