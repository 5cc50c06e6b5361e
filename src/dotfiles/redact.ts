import { rawText } from '../files/raw-text.ts';
import { decodeText, looksBinary } from '../files/text.ts';
import { findInConfig, findSshHosts, maskLines } from '../secrets/config.ts';
import { findByText, findFields } from '../secrets/named-values.ts';
import { Scrubber } from '../secrets/scrubber.ts';
import { findShapes } from '../secrets/shapes.ts';
import { bash } from '../shells/bash/bash.ts';
import type { Dotfile, Gathered } from './gather.ts';

const KEY_STORE = /\.(?:p12|pfx|jks|keystore|kdbx|ppk)$|(?:^|\/)id_(?:rsa|dsa|ecdsa|ed25519)(?!.*\.pub$)[^/]*$/;
const KEY_FILE = /\.(?:pem|key|asc|der)$/;
const KEY_START = /^\s*(?:-----BEGIN [A-Z\d ]*PRIVATE KEY|PuTTY-User-Key-File|(?:#.*\n)*AGE-SECRET-KEY-)/;

function isPrivateKey({ stored, bytes }: Dotfile): boolean {
  return (
    KEY_STORE.test(stored) ||
    KEY_START.test(decodeText(bytes.subarray(0, 512))) ||
    (KEY_FILE.test(stored) && (looksBinary(bytes) || bytes.includes('PRIVATE KEY')))
  );
}

/**
 * Masks the secrets in every file, changing no other byte. A value found in one file is masked in the others too.
 * Private keys are left out whole, and so is a binary file with a secret, since masking would break it.
 */
export function redact({ files, leftOut }: Gathered): Gathered {
  const scrubber = new Scrubber(bash);
  const result: Gathered = { files: [], leftOut: [...leftOut] };
  const examined = files.map((file) => {
    const raw = rawText(file.bytes);
    const { text } = raw;
    const binary = looksBinary(file.bytes);
    const found = binary
      ? [...findShapes(text), ...findByText(text), ...findFields(text, 'prose')]
      : [...findInConfig(text, file.stored), ...(/(?:^|\/)\.?ssh\//.test(file.stored) ? findSshHosts(text) : [])];
    return {
      file,
      raw,
      binary,
      found: binary ? found.filter(({ severity }) => severity === 'high') : scrubber.learn(text, found),
    };
  });
  for (const { file, raw, binary, found } of examined) {
    const secrets = scrubber.withKnown(raw.text, found);
    const reason = isPrivateKey(file)
      ? 'it is a private key'
      : binary && secrets.length > 0
        ? 'it is binary and holds a secret'
        : undefined;
    if (reason && file.entry.kind !== 'metadata')
      result.leftOut.push({ category: file.entry.category, target: file.target, reason });
    else
      result.files.push(
        secrets.length === 0
          ? file
          : { ...file, bytes: raw.encode(maskLines(raw.text, secrets)), redactions: secrets.map(({ rule }) => rule) },
      );
  }
  return result;
}
