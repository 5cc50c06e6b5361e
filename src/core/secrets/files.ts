// Decides from its name whether a file holds secrets. The checks go from the strictest to the loosest, because a wrong
// guess costs each caller something different.

import path from 'node:path';
import { decodeText, looksBinary } from '../../system/text.ts';
import { isKeyFile, isKeyStore, SSH_KEY } from '../programs/files.ts';

const KEY_FILE = /\.(?:pem|key|asc|der)$/;
const KEY_START = /^\s*(?:-----BEGIN [A-Z\d ]*PRIVATE KEY|PuTTY-User-Key-File|(?:#.*\n)*AGE-SECRET-KEY-)/;

/** The pattern for the name of a file that contains a single secret, such as `.vault-token` or `id_rsa`. */
export const SINGLE_SECRET_NAME: string = String.raw`(?:(?:[^\s/]*[._-])?(?:token|api[_-]?key|password)(?:\.txt)?|${SSH_KEY})`;
const SINGLE_SECRET_FILE = new RegExp(`(?:^|/)${SINGLE_SECRET_NAME}$`, 'i');
const CREDENTIALS_PATH =
  /(?:^|\/)[._]?(?:credentials?|secrets?|tokens?|passwords?|private|netrc|pgpass|env)(?:\.(?!zsh$|sh$|bash$|fish$)\w+)?(?:\/|$)/i;
const MENTIONS_SECRET = /(?:token|secret|passw(?:or)?d|credential|api[_-]?key)s?(?![a-z])|\.(?:netrc|pgpass|env)$/i;

export function isPrivateKey(file: string, bytes: Buffer): boolean {
  return (
    isKeyStore(file) ||
    KEY_START.test(decodeText(bytes.subarray(0, 512))) ||
    (KEY_FILE.test(file) && (looksBinary(bytes) || bytes.includes('PRIVATE KEY')))
  );
}

/** Whether the file or one of its folders is named for credentials. Pass a path relative to the home folder. */
export function isCredentialsPath(file: string): boolean {
  return CREDENTIALS_PATH.test(file) || SINGLE_SECRET_FILE.test(file);
}

/** Whether any part of the path suggests a secret. Use it only where a false positive is harmless. */
export function mayBeSecretFile(file: string): boolean {
  return MENTIONS_SECRET.test(file) || isKeyFile(file);
}

/** Whether a startup file has a name that is conventional for unshared settings, such as `.zshrc.local`. */
export function isUnsharedName(file: string): boolean {
  return /secret|private|credential|token|local|env$/.test(path.basename(file));
}
