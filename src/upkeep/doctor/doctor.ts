import { readSetup } from '../../core/startup/setup.ts';
import { bash } from '../../shells/bash/bash.ts';
import { SHELLS } from '../../shells/index.ts';
import type { Shell } from '../../shells/shell.ts';
import { distinctBy } from '../../system/collections.ts';
import { aliasFindings } from './aliases.ts';
import { earlyOutput, unreadableCode, usedBeforeSet } from './broken.ts';
import { longRc, secretsInFiles } from './contents.ts';
import { editCommand, type Finding, LEVELS, type Problem, type TracedSetup } from './finding.ts';
import { historyPrivacy, historySettings } from './history.ts';
import { outdatedHooks } from './hooks.ts';
import { damagedBlocks, leftoversLoaded, missingFiles, notLoaded, sourceLoops } from './loading.ts';
import { maskerFor } from './masking.ts';
import { duplicateInstalls, pathEntries } from './path.ts';
import { startupErrors } from './trace/errors.ts';

const CHECKS: ((setup: TracedSetup) => Problem[] | Promise<Problem[]>)[] = [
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
  duplicateInstalls,
  historyPrivacy,
  historySettings,
  longRc,
  outdatedHooks,
];

const QUOTES_STARTUP = /^(?:syntax|startup-error|missing-source|alias-|path-)/;

/** Every finding, the worst first. One that applies to both login and non-login shells is listed once. */
export async function diagnose(setup: TracedSetup, more: Problem[] = []): Promise<Finding[]> {
  const checked = [...more, ...(await Promise.all(CHECKS.map((check) => check(setup)))).flat()];
  const findings = [...checked, ...startupErrors(setup, checked)].map((problem) => findingOf(problem, setup));
  const mask = maskerFor(setup);
  return distinctBy(findings, ({ check, file, line, message }) => [check, file, line, message].join('\0'))
    .map((finding) => (QUOTES_STARTUP.test(finding.check) ? { ...finding, message: mask(finding.message) } : finding))
    .sort((a, b) => LEVELS.indexOf(a.severity) - LEVELS.indexOf(b.severity));
}

function findingOf(problem: Problem, setup: TracedSetup): Finding {
  const { check, severity, at, message } = problem;
  const fix = 'fix' in problem ? problem.fix : editCommand(problem.editAt ?? at, problem.instruction, setup);
  return { check, severity, file: at.file, line: at.line ?? null, message, fix };
}

export function shellWithFiles(): Shell {
  return SHELLS.find((shell) => readSetup(shell).plain.files.length > 0) ?? bash;
}
