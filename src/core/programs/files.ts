// Well-known names of files and folders.

import { nameSet } from '../../shells/syntax/name-set.ts';

/** Folders that a package manager fills. */
export const DEPENDENCY_FOLDERS = nameSet('node_modules vendor venv .venv');
/** Folders that a build fills. */
export const BUILD_FOLDERS = nameSet('build dist out target');
const GENERATED = nameSet(
  DEPENDENCY_FOLDERS,
  BUILD_FOLDERS,
  'coverage tmp temp obj __pycache__ .cache .next .nuxt .turbo .tox .gradle .terraform package-lock.json yarn.lock',
);
const CACHE_NAME = /(?:\.egg-info|\.\w+[_-]cache)$/;

/** Folders in the home folder that hold private keys. */
export const KEY_FOLDERS = nameSet('.ssh .gnupg .password-store');
/** The pattern for the names that ssh-keygen gives to private keys. */
export const SSH_KEY: string = 'id_(?:rsa|dsa|ecdsa|ed25519)';
const KEY_STORE = new RegExp(String.raw`\.(?:p12|pfx|jks|keystore|kdbx|ppk)$|(?:^|/)${SSH_KEY}(?!.*\.pub$)[^/]*$`, 'i');
/** A certificate can have one of these names too. */
const USUAL_KEY_NAME = /\.(?:pem|key)$|(?:^|\/)id_[a-z\d]+$/i;

/** Whether a path ends in a name that a build or a package manager can make again. */
export function isBuildOutput(path: string): boolean {
  const name = path
    .replace(/[/\\]$/, '')
    .split(/[/\\]/)
    .at(-1)!;
  return GENERATED.has(name) || CACHE_NAME.test(name);
}

/** Whether the name alone shows that a file holds private keys: `release.jks`, `id_rsa_work`. */
export function isKeyStore(path: string): boolean {
  return KEY_STORE.test(path);
}

/** Whether a file is named as private keys are. Unlike `isKeyStore`, this is also true of `cert.pem`. */
export function isKeyFile(path: string): boolean {
  return isKeyStore(path) || USUAL_KEY_NAME.test(path);
}

export function isInKeyFolder(path: string): boolean {
  return path.split('/').some((name) => KEY_FOLDERS.has(name));
}
