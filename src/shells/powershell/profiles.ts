// Windows has two PowerShells, each with its own program, profiles and execution policy. Other systems have only 7.

import path from 'node:path';
import { IS_WINDOWS, statOf, xdgPath } from '../../system/paths.ts';
import { findProgram } from '../../system/programs.ts';
import { runSync } from '../../system/run-process.ts';
import { documentsFolder } from '../../system/windows.ts';
import type { Places, StartupBlock } from '../shell.ts';
import { QUIET_START } from './probe.ts';

interface Edition {
  title: string;
  program: string;
  /** Its folder in Documents. */
  folder: string;
  /** What a backup calls that folder, on every system. */
  portableName: string;
}

const MODERN: Edition = {
  title: 'PowerShell 7',
  program: 'pwsh',
  folder: 'PowerShell',
  portableName: '.config/powershell',
};
const BUILT_IN: Edition = {
  title: 'Windows PowerShell 5.1',
  program: 'powershell',
  folder: 'WindowsPowerShell',
  portableName: 'Documents/WindowsPowerShell',
};
const EDITIONS = IS_WINDOWS ? [MODERN, BUILT_IN] : [MODERN];
const PROFILE = 'Microsoft.PowerShell_profile.ps1';
/** A policy can block the very module that reports it. The process drops its own policy once it has that module. */
const POLICY_QUERY = [
  'Import-Module Microsoft.PowerShell.Security',
  '$env:PSExecutionPolicyPreference = $null',
  'Get-ExecutionPolicy',
  'Get-ExecutionPolicy MachinePolicy',
  'Get-ExecutionPolicy UserPolicy',
].join('; ');
const POLICY_MS = 20_000;

export const profilePlaces: Omit<Places, 'ownFile'> = {
  entryFiles: () => profilesOf(edition()),
  rcFile: (variable) => variable('PROFILE') || path.join(folderOf(edition()), PROFILE),
  otherVersionFiles: () => EDITIONS.filter((other) => other !== edition()).flatMap(profilesOf),
  movedFolders: () => (IS_WINDOWS ? EDITIONS.map((one) => ({ name: one.portableName, folder: folderOf(one) })) : []),
};

/** The edition that SHELL names or that started coach. Otherwise one with a profile, or else the newest installed. */
export function edition(): Edition {
  if (!IS_WINDOWS) return MODERN;
  const named = EDITIONS.find(({ program }) => path.parse(process.env.SHELL ?? '').name.toLowerCase() === program);
  if (named) return named;
  const installed = EDITIONS.filter(({ program }) => findProgram(program));
  return EDITIONS.find(isRunning) ?? [...installed, ...EDITIONS].find(hasProfile) ?? installed[0] ?? BUILT_IN;
}

/** Whether coach was started from this edition. Each edition puts its own module folder in PSModulePath. */
function isRunning(one: Edition): boolean {
  const own = path.join(folderOf(one), 'Modules');
  return (process.env.PSModulePath ?? '').split(';').some((folder) => path.relative(own, folder) === '');
}

function hasProfile(one: Edition): boolean {
  return profilesOf(one).some(statOf);
}

function folderOf({ folder }: Edition): string {
  return IS_WINDOWS ? path.join(documentsFolder(), folder) : xdgPath('CONFIG', 'powershell');
}

function profilesOf(one: Edition): string[] {
  return ['profile.ps1', PROFILE].map((name) => path.join(folderOf(one), name));
}

/** Says which PowerShell a change is for, where the user may well run the other too. */
export function otherEditionNote(): string | undefined {
  const chosen = edition();
  const other = EDITIONS.find((one) => one !== chosen);
  if (!other || (isRunning(chosen) && !hasProfile(other)) || !findProgram(other.program)) return undefined;
  return `This is for ${chosen.title}. ${other.title} has a profile of its own: run coach there to set it up too.`;
}

/** Asks for the execution policy of a new window. No profile is run. */
export function policyBlock(): StartupBlock | undefined {
  const { program, title } = edition();
  const file = IS_WINDOWS && findProgram(program);
  if (!file) return undefined;
  const env = { ...process.env, ...QUIET_START, PSExecutionPolicyPreference: 'RemoteSigned' };
  const output = runSync(file, ['-NoProfile', '-NonInteractive', '-Command', POLICY_QUERY], env, POLICY_MS);
  const [policy, ...groupPolicies] = output.trim().split(/\s+/);
  if (policy !== 'Restricted' && policy !== 'AllSigned') return undefined;
  const runs = policy === 'Restricted' ? 'runs no profile or script' : 'runs only signed profiles and scripts';
  const cause = `${title} ${runs}, because its execution policy is ${policy}.`;
  return groupPolicies.includes(policy)
    ? { cause: `${cause} Group Policy sets it, so only your administrator can change it.` }
    : { cause, fix: 'Set-ExecutionPolicy -Scope CurrentUser RemoteSigned' };
}
