// Editors work on UTF-8 with LF and no byte-order mark. A PowerShell file is converted to that, and back to how it was saved.

import { isUtf8 } from 'node:buffer';
import { shellOfFile } from '../shells/index.ts';
import { sha256 } from '../system/digest.ts';
import { CoachError } from '../system/errors.ts';
import { realTarget, tildePath } from '../system/paths.ts';
import { decodeText, type Encoding, encodeUtf16, encodingOf, tryReadText } from '../system/text.ts';
import type { Edit, Plan } from './plan.ts';

export const BOM: Buffer = Buffer.from('\ufeff');
const NOTHING = Buffer.alloc(0);
const SIGNATURE = /^# SIG # Begin signature block/m;

interface Format {
  encoding: Encoding;
  hasBom: boolean;
  crlf: boolean;
}

/** The content of a file as editors see it. It stays in UTF-16 where it could not be written back exactly. */
export function editableText(file: string, bytes: Buffer): Buffer {
  if (!shellOfFile(file)?.windowsText) return bytes;
  const { text, format } = decode(bytes);
  return encode(text, format).equals(bytes) ? text : bytes;
}

/** Whether the file has a PowerShell signature, which any change breaks. */
export function isSigned(file: string): boolean {
  return SIGNATURE.test(tryReadText(file) ?? '');
}

/** Stages edited text in the file's own encoding and line endings. */
export function writeText(plan: Plan, file: string, text: Buffer): Edit {
  if (!shellOfFile(file)?.windowsText) return plan.write(file, text);
  const old = decode(plan.read(file) ?? NOTHING);
  if (SIGNATURE.test(old.text.toString()))
    throw new CoachError(
      `${tildePath(file)} is signed, and a change would break its signature, so nothing was written.`,
      'Make the change yourself, and sign the file again.',
    );
  const hasBom = old.format.hasBom ? keepsBom(plan, file, text) : gainsBom(plan, file, old.text, text);
  return plan.write(file, encode(text, { ...old.format, hasBom }));
}

/** Stages what is left once coach's part is taken out. A file that coach created goes when nothing is left. */
export function writeRemainder(plan: Plan, file: string, text: Buffer): Edit {
  return text.length === 0 && plan.wasCreated(file) ? plan.write(file, undefined) : writeText(plan, file, text);
}

/** The bytes of a file that coach writes whole. */
export function newFileContent(file: string, text: string): Buffer {
  const bytes = Buffer.from(text);
  return shellOfFile(file)?.windowsText && nonAscii(bytes) !== '' ? Buffer.concat([BOM, bytes]) : bytes;
}

/** Whether the file needs a byte-order mark now. Without one, Windows PowerShell 5.1 reads the last byte of `—` as a quote. */
function gainsBom({ journal }: Plan, file: string, before: Buffer, after: Buffer): boolean {
  // A mark would keep the system from finding the interpreter of a script.
  if (nonAscii(after).length <= nonAscii(before).length || after.toString('latin1', 0, 2) === '#!') return false;
  if (!isUtf8(before))
    throw new CoachError(
      `${tildePath(file)} is saved in a Windows code page and the new lines are not plain ASCII, so nothing was written.`,
      'Save it as "UTF-8 with BOM", or choose another file.',
    );
  journal.addedBoms = { ...journal.addedBoms, [realTarget(file)]: sha256(nonAscii(before)) };
  return true;
}

/** Whether the byte-order mark stays. One that coach added is removed along with the non-ASCII text that needed it. */
function keepsBom({ journal }: Plan, file: string, after: Buffer): boolean {
  if (journal.addedBoms?.[realTarget(file)] !== sha256(nonAscii(after))) return true;
  delete journal.addedBoms[realTarget(file)];
  return false;
}

function nonAscii(bytes: Buffer): string {
  return bytes.toString('latin1').replace(/[\0-\x7f]+/g, '');
}

function decode(bytes: Buffer): { text: Buffer; format: Format } {
  const encoding = encodingOf(bytes);
  // PowerShell reads no UTF-16 without a mark.
  const hasBom = encoding !== 'utf8' || bytes.subarray(0, BOM.length).equals(BOM);
  const content = encoding === 'utf8' ? bytes.subarray(hasBom ? BOM.length : 0) : Buffer.from(decodeText(bytes));
  const lines = content.toString('latin1');
  const crlf = lines.includes('\r\n') && !/(?<!\r)\n|\r\r\n/.test(lines);
  const text = crlf ? Buffer.from(lines.replaceAll('\r\n', '\n'), 'latin1') : content;
  return { text, format: { encoding, hasBom, crlf } };
}

function encode(text: Buffer, { encoding, hasBom, crlf }: Format): Buffer {
  const content = crlf ? Buffer.from(text.toString('latin1').replace(/\r?\n/g, '\r\n'), 'latin1') : text;
  if (encoding === 'utf8') return hasBom ? Buffer.concat([BOM, content]) : content;
  return encodeUtf16(`\ufeff${content}`, encoding);
}
