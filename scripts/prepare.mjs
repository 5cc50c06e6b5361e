// Builds the package when npm installs it from a checkout or from git.
//
// `npm install --global GIT_URL` passes `--global` on to the install that should fetch the build tools for its clone.
// That install fetches nothing, and leaves a link to the clone where the package is about to be unpacked.
// npm runs this script during that install, and again before it packs the clone: the second run makes up for both.

import { execSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

const { npm_config_global: isGlobal, npm_config_global_prefix: prefix, npm_package_name: name } = process.env;
const inClone = isGlobal === 'true' && path.basename(process.cwd()).startsWith('git-clone');

if (!(inClone && process.env._PACOTE_NO_PREPARE_)) {
  if (inClone) removeLinkToClone();
  if (!fs.existsSync('node_modules/rolldown')) {
    execSync('npm ci --global=false --location=project --prefix . --include=dev --ignore-scripts', {
      stdio: ['ignore', 'ignore', 'inherit'],
    });
  }
  await import('./build.mjs');
}

function removeLinkToClone() {
  const target = path.join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules', name);
  if (!fs.lstatSync(target, { throwIfNoEntry: false })?.isSymbolicLink()) return;
  if (fs.realpathSync(target) !== fs.realpathSync('.')) return;
  fs.unlinkSync(target);
  fs.mkdirSync(target);
}
