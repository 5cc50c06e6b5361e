// Risky commands that are everyday practice. They are still reported as risks, but summaries skip them.

import { isBuildOutput } from '../programs/files.ts';
import type { RuleContext } from './rule-context.ts';

/** Where well-known tools publish their install scripts: a host, or a host and the start of a path. */
const INSTALLERS = [
  `sh.rustup.rs get.docker.com get.pnpm.io get.volta.sh get.sdkman.io get.rvm.io get.haskellstack.org get-ghcup.haskell.org
  get.k3s.io get.pulumi.com get.scoop.sh bun.sh/install bun.com/install deno.land/install.sh deno.land/x/install astral.sh
  install.python-poetry.org bootstrap.pypa.io pyenv.run mise.run starship.rs setup.atuin.sh ollama.com/install.sh
  tailscale.com/install.sh fly.io/install.sh deb.nodesource.com rpm.nodesource.com cli-assets.heroku.com sdk.cloud.google.com
  getcomposer.org/installer nixos.org/nix/install install.determinate.systems fnm.vercel.app install.ohmyz.sh
  community.chocolatey.org/install.ps1 chocolatey.org/install.ps1`.split(/\s+/),
  `homebrew/install nvm-sh/nvm creationix/nvm ohmyzsh/ohmyzsh robbyrussell/oh-my-zsh helm/helm python-poetry/poetry
  pyenv/pyenv-installer rbenv/rbenv-installer ajeetdsouza/zoxide oh-my-fish/oh-my-fish jorgebucaran/fisher`
    .split(/\s+/)
    .flatMap((repository) => [`raw.githubusercontent.com/${repository}`, `raw.github.com/${repository}`]),
].flat();

/** Endings that mark a file. A dot alone does not: `example.com`, `conf.d` and `v1.2` are usually folders. */
const FILE_NAME =
  /[^/.]\.(?:[cm]?[jt]sx?|py|rb|go|rs|java|php|c|cpp|h|sh|html|s?css|json|ya?ml|toml|xml|md|txt|csv|log|lock|pid|tmp|bak|swp|pdf|png|jpe?g|svg|zip|tar|t?gz|bz2|xz|deb|rpm|dmg|iso|jar|list|desktop)$|\/lock(?:-frontend)?$/i;

/** A pattern or variable can name many files, and the system needs its own. */
const NOT_ORDINARY = /[*?{$]|^\/(?:etc\/(?!apt\/)|boot\/)/;

/** True for removing build output or one ordinary file, and for running the official installer of a well-known tool. */
export function isRoutine(rule: string, call: RuleContext): boolean {
  if (rule === 'download-to-shell') return isOfficialInstaller(call.line);
  if (!/^(?:rm-recursive-force|sudo-rm|remove-item-recurse-force)$/.test(rule) || call.isFed) return false;
  const paths = call.operands().map(({ value }) => value);
  if (paths.length === 1 && FILE_NAME.test(paths[0]!) && !NOT_ORDINARY.test(paths[0]!)) return true;
  const before = call.line.slice(0, call.start).slice(-200);
  const entered = /\bcd +(\S+) *&& *$/.exec(before)?.[1];
  // The folders at the top of the file system, such as /tmp, only share a name with build output.
  const isBuilt = (path: string): boolean => !/^\/[^/]*\/?$/.test(path) && isBuildOutput(path);
  return paths.length > 0 && paths.every((path) => isBuilt(path === '*' ? (entered ?? '') : path.replace(/\/\*$/, '')));
}

/** Every address in the line must be official, and none may ask for plain HTTP. Some tools document one without a scheme. */
function isOfficialInstaller(line: string): boolean {
  const words = line.toLowerCase().split(/[\s'"|()`]+/);
  const isOfficial = (word: string): boolean =>
    !word.includes('..') && INSTALLERS.some((start) => `${word.replace(/^https:\/\//, '')}/`.startsWith(`${start}/`));
  const addresses = words.filter((word, at) => word.includes('://') && !/^-(?:x|-?proxy)$/.test(words[at - 1] ?? ''));
  return words.some(isOfficial) && addresses.every(isOfficial);
}
