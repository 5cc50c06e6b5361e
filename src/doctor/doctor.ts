import { Scrubber } from '../secrets/scrubber.ts';
import { bash } from '../shells/bash/bash.ts';
import { SHELLS } from '../shells/index.ts';
import type { Shell } from '../shells/shell.ts';
import type { Setup } from '../startup/setup.ts';
import { readSetup } from '../startup/setup.ts';
import { aliasFindings } from './aliases.ts';
import { earlyOutput, unreadableCode, usedBeforeSet } from './broken.ts';
import { longRc, secretsInFiles } from './contents.ts';
import { type Check, type Finding, LEVELS } from './finding.ts';
import { historyPrivacy, historySettings } from './history.ts';
import { outdatedHooks } from './hooks.ts';
import { damagedBlocks, leftoversLoaded, missingFiles, notLoaded, sourceLoops } from './loading.ts';
import { pathEntries, rivalInstalls } from './path.ts';

const CHECKS: Check[] = [
  unreadableCode,
  missingFiles,
  sourceLoops,
  notLoaded,
  leftoversLoaded,
  damagedBlocks,
  earlyOutput,
  usedBeforeSet,
  secretsInFiles,
  aliasFindings,
  pathEntries,
  rivalInstalls,
  historyPrivacy,
  historySettings,
  longRc,
  outdatedHooks,
];

/** Every finding, the worst first. What both a login shell and another run into is listed once. */
export async function examine(setup: Setup, more: Finding[] = []): Promise<Finding[]> {
  const findings = [...more, ...(await Promise.all(CHECKS.map((check) => check(setup)))).flat()];
  const scrubber = new Scrubber(setup.shell);
  const distinct = new Map(
    findings.map((finding) => [[finding.check, finding.file, finding.line, finding.message].join('\0'), finding]),
  );
  // A shell's own error message may quote the line.
  return [...distinct.values()]
    .map((finding) => (finding.check === 'syntax' ? { ...finding, message: scrubber.mask(finding.message) } : finding))
    .sort((a, b) => LEVELS.indexOf(a.severity) - LEVELS.indexOf(b.severity));
}

export function shellWithFiles(): Shell {
  return SHELLS.find((shell) => readSetup(shell).plain.files.length > 0) ?? bash;
}
