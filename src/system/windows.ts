import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { runSync } from './run-process.ts';
import { tryReadText } from './text.ts';

const FOLDERS_KEY = 'HKCU\\Software\\Microsoft\\Windows\\CurrentVersion\\Explorer\\User Shell Folders';

let documents: string | undefined;

/** The Documents folder, which OneDrive or an administrator may have moved. */
export function documentsFolder(): string {
  documents ??= documentsIn(exportKey(FOLDERS_KEY), process.env) ?? path.join(os.homedir(), 'Documents');
  return documents;
}

/** Reads the folder from an export of the registry key. A value with variables in it is written as bytes of UTF-16. */
function documentsIn(exported: string, env: NodeJS.ProcessEnv): string | undefined {
  const [, text, hex] = /^"Personal"=(?:"(.*)"|hex\(2\):([\da-f,]+))/m.exec(exported.replace(/\\\r\n +/g, '')) ?? [];
  const value = hex
    ? Buffer.from(hex.replaceAll(',', ''), 'hex').toString('utf16le').replace(/\0.*/s, '')
    : text?.replace(/\\(.)/g, '$1');
  const folder = value?.replace(/%([^%]+)%/g, (written, name: string) => env[name] ?? written);
  return folder && path.win32.isAbsolute(folder) ? folder : undefined;
}

/** `reg query` prints in the console's code page, which loses letters. An export is UTF-16. Empty where it fails. */
function exportKey(key: string): string {
  let folder: string | undefined;
  try {
    folder = fs.mkdtempSync(path.join(os.tmpdir(), 'coach-registry-'));
    const file = path.join(folder, 'key.reg');
    const program = path.join(process.env.SystemRoot ?? 'C:\\Windows', 'System32', 'reg.exe');
    runSync(program, ['export', key, file]);
    return tryReadText(file) ?? '';
  } catch {
    return '';
  } finally {
    if (folder) fs.rmSync(folder, { recursive: true, force: true });
  }
}
