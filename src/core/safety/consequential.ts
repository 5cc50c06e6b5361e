// Commands that destroy nothing by themselves, but that affect other people: a deployment, a release, a change to production.

import { type Invocation, runsUnder } from '../../shells/syntax/invocations.ts';
import { nameSet } from '../../shells/syntax/name-set.ts';
import { partsOf } from '../programs/compound-words.ts';
import { LANGUAGE_PACKAGE_MANAGERS } from '../programs/programs.ts';
import { namesProduction } from '../programs/stages.ts';
import { isCommandWord, TAKES_TEXT } from './words.ts';

const SHIPPING_VERBS = nameSet('deploy redeploy release publish ship promote rollout upload');
/** A command with one of these verbs only reads, whatever else it names. */
const READING_VERBS = nameSet(
  'get describe log logs list ls show status ps top diff plan explain view history inspect help search',
);
const LOCAL_VERBS = nameSet('validate checkout switch fetch pull add commit branch');
const BUILDING_VERBS = nameSet('build compile bundle test lint check ci cd');
/** Deployments that are spelled with an everyday word, and that do not ask first. */
const CHANGES_INFRASTRUCTURE: [programs: RegExp, args: RegExp][] = [
  [/^(?:terraform|tofu|terragrunt)$/, /\bapply\b.* -?-auto-approve/],
  [/^pulumi$/, /^up\b.* (?:-y|--yes)\b/],
  [/^git$/, /^(?:subtree )?push\b.* (?:heroku|dokku|gh-pages|--tags)\b/],
  [/^(?:docker|podman|helm|gem|dotnet|nuget)$/, /^(?:(?:image|compose|nuget) )?push\b/],
  [/^helm$/, /^(?:install|upgrade|rollback) (?!.*--dry-run)/],
  [/^ansible-playbook$/, /^(?!.*--(?:syntax-)?check\b).*\.ya?ml\b/],
  [/^heroku$/, /^run\b.*\bmigrate\b/],
];
const CONTROLS_A_SERVICE = /\b(?:restart|reload|stop)\b/;
/** Options whose value is a kind of build, as in `dotnet run -c Release`. */
const BUILD_KIND = /^(?:-c|--config|--configuration|--preset|--profile|--mode)$/;
const MOST_WORDS = 40;

export function affectsOthers(invocation: Invocation): boolean {
  const { program, args, ownArgs, assignments } = invocation;
  const words = args.slice(0, Math.min(ownArgs, MOST_WORDS)).map(({ value }) => value);
  const text = words.join(' ');
  if (TAKES_TEXT.has(program)) return program === 'export' && namesProduction(text);
  if (CHANGES_INFRASTRUCTURE.some(([programs, pattern]) => programs.test(program) && pattern.test(text))) return true;
  if (runsUnder(invocation, /^ssh$/) && CONTROLS_A_SERVICE.test(text)) return true;
  const parts = [
    program,
    ...words.filter((word, at) => isVerbOrScript(word) && !BUILD_KIND.test(words[at - 1] ?? '')),
  ].flatMap(partsOf);
  const shipsAt = program === 'git' ? -1 : parts.findIndex((part) => SHIPPING_VERBS.has(part));
  const onlyReads = parts.some((part) => READING_VERBS.has(part));
  // In `kubectl get deploy`, `gh release list` and `yarn add release` the word is a noun. In `make build deploy` it is not.
  if (shipsAt >= 0 && !onlyReads && !parts.slice(0, shipsAt).some((part) => LOCAL_VERBS.has(part)))
    return !isReleaseBuild(parts, shipsAt);
  if (onlyReads || parts.some((part) => LOCAL_VERBS.has(part) || BUILDING_VERBS.has(part))) return false;
  if (LANGUAGE_PACKAGE_MANAGERS.has(program.replace(/[\d.]+$/, '')) && /^i(?:nstall)?\b/.test(text)) return false;
  return namesProduction([...assignments.map(({ value }) => value), program, text].join(' '));
}

function isVerbOrScript(word: string): boolean {
  return isCommandWord(word) || /\.(?:sh|ps1|py|rb|js|ya?ml)$/.test(word);
}

/** `build:release` and `assembleRelease` choose a kind of build. */
function isReleaseBuild(parts: string[], at: number): boolean {
  return parts[at] === 'release' && /^(?:build|bundle|assemble)$/.test(parts[at - 1] ?? '');
}
