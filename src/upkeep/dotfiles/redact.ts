import { findInConfig, findSshHosts, maskLines } from '../../core/secrets/config.ts';
import { isPrivateKey } from '../../core/secrets/files.ts';
import { findByText, findFields } from '../../core/secrets/named-values.ts';
import { Scrubber } from '../../core/secrets/scrubber.ts';
import { findShapes } from '../../core/secrets/shapes.ts';
import { bash } from '../../shells/bash/bash.ts';
import { looksBinary, rawText } from '../../system/text.ts';
import type { CollectedFiles, Dotfile } from './collect-files.ts';

function reasonToSkip(file: Dotfile, isBinary: boolean, hasSecret: boolean): string | undefined {
  if (isPrivateKey(file.stored, file.bytes)) return 'it is a private key';
  if (!hasSecret) return undefined;
  if (isBinary) return 'it is binary and holds a secret';
  return file.isSpare ? 'it may contain a secret, and the shell does not load it' : undefined;
}

/** `>>` in Windows PowerShell appends UTF-16 to any file. Without its NULs, such a file reads as one text. */
function hidesSecret(bytes: Buffer, stored: string, scrubber: Scrubber): boolean {
  if (!bytes.includes(0)) return false;
  const text = bytes.toString('latin1').replace(/^(?:\xff\xfe|\xfe\xff)|\0/g, '');
  if (looksBinary(Buffer.from(text, 'latin1'))) return false;
  return scrubber.withKnown(text, findInConfig(text, stored)).length > 0;
}

/**
 * Masks the secrets in every file, changing no other byte. A value found in one file is masked in the others too.
 * Private keys are left out whole, and so is a binary file with a secret, since masking would break it.
 * So is a spare file with a secret: nothing needs it, and a masked copy would only be one more file to repair.
 */
export function redact({ files, leftOut, checkouts }: CollectedFiles): CollectedFiles {
  const scrubber = new Scrubber(bash);
  const result: CollectedFiles = { files: [], leftOut: [...leftOut], checkouts };
  const scanned = files.map((file) => {
    const raw = rawText(file.bytes);
    const { text } = raw;
    const binary = looksBinary(file.bytes);
    const found = binary
      ? [...findShapes(text), ...findByText(text), ...findFields(text, 'prose')]
      : [...findInConfig(text, file.stored), ...(/(?:^|\/)\.?ssh\//.test(file.stored) ? findSshHosts(text) : [])];
    const sure = found.filter(({ severity }) => severity === 'high');
    if (binary) return { file, raw, binary, found: sure };
    // A guess about a framework's unused code is no reason to mask the same word elsewhere.
    const learned = scrubber.learn(text, file.isSpare ? sure : found);
    return { file, raw, binary, found: file.isSpare ? found : learned };
  });
  for (const { file, raw, binary, found } of scanned) {
    const secrets = scrubber.withKnown(raw.text, found);
    const masked =
      secrets.length === 0
        ? file
        : { ...file, bytes: raw.encode(maskLines(raw.text, secrets)), redactions: secrets.map(({ rule }) => rule) };
    const reason =
      reasonToSkip(file, binary, secrets.length > 0) ??
      (hidesSecret(masked.bytes, file.stored, scrubber) ? 'it mixes encodings and holds a secret' : undefined);
    if (reason && file.entry.kind !== 'metadata')
      result.leftOut.push({ category: file.entry.category, target: file.target, reason });
    else result.files.push(masked);
  }
  return result;
}
