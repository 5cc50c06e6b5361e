import fs from 'node:fs';
import path from 'node:path';
import { CoachError, errorCode, fileError } from '../files/errors.ts';
import { linkTarget, tildePath } from '../files/paths.ts';
import { extractFields } from './json-fields.ts';
import type { Entry } from './registry.ts';

export interface Dotfile {
  entry: Entry;
  /** Its place on this machine, and in a backup. */
  target: string;
  stored: string;
  /** Empty for an entry of the kind `metadata`. */
  bytes: Buffer;
  mode: number;
  /** The rules that masked something in it, once for each secret. */
  redactions: string[];
}

/** A file that is there and was not taken. */
export interface LeftOut {
  category: string;
  target: string;
  reason: string;
}

export interface Gathered {
  files: Dotfile[];
  leftOut: LeftOut[];
}

const MAX_FILE_BYTES = 16 << 20;
/** What tools put beside a configuration: clones, caches, and histories. */
const NOT_CONFIGURATION =
  /^(?:\.git|node_modules|__pycache__|\.DS_Store|\.zcompdump.*|\.zsh_sessions|\.coach-\d+\.tmp|\.histfile|.*[._z]history)$/;

/** Reads what the registry names, following links. What is absent is passed over, and what cannot be read is noted. */
export function gather(registry: Entry[]): Gathered {
  const gathered: Gathered = { files: [], leftOut: [] };
  const taken = new Set<string>();

  function visit(entry: Entry, target: string, stored: string, above: string[]): void {
    const leave = (reason: string): void => void gathered.leftOut.push({ category: entry.category, target, reason });
    try {
      const stat = fs.statSync(target);
      if (stat.isDirectory() && entry.kind === 'folder') {
        const real = fs.realpathSync(target);
        const names = above.includes(real) ? [] : fs.readdirSync(target).sort();
        for (const name of names.filter((child) => !NOT_CONFIGURATION.test(child)))
          visit(entry, path.join(target, name), `${stored}/${name}`, [...above, real]);
      } else if (entry.kind === 'metadata')
        gathered.files.push({ entry, target, stored, bytes: Buffer.alloc(0), mode: stat.mode & 0o777, redactions: [] });
      else if (!stat.isFile() || (entry.kind === 'folder' && above.length === 0))
        leave(`it is not a ${entry.kind === 'folder' && above.length === 0 ? 'folder' : 'regular file'}`);
      else if (stored.includes('\\')) leave('its name holds a backslash');
      else if (stat.size > MAX_FILE_BYTES && entry.kind !== 'fields') leave('it is larger than 16 MiB');
      else if (!taken.has(target)) {
        const whole = fs.readFileSync(target);
        const bytes = entry.kind === 'fields' ? extractFields(whole, entry.fields, 'it') : whole;
        if (bytes) gathered.files.push({ entry, target, stored, bytes, mode: stat.mode & 0o777, redactions: [] });
        taken.add(target);
      }
    } catch (error) {
      const isAbsent = errorCode(error) === 'ENOENT' || errorCode(error) === 'ENOTDIR';
      if (!isAbsent)
        leave(
          (error instanceof CoachError ? error.message : fileError('read', 'it', error).message).replace(
            /^C|\.$/g,
            (end) => (end === 'C' ? 'c' : ''),
          ),
        );
      else if (target.includes('\ufffd')) leave('its name is not UTF-8');
      else if (linkTarget(target)) leave(`it links to ${tildePath(linkTarget(target)!)}, which does not exist`);
    }
  }

  // An entry for one file says more than a folder that also holds it.
  for (const entry of registry.toSorted((a, b) => Number(a.kind === 'folder') - Number(b.kind === 'folder')))
    visit(entry, entry.target, entry.stored, []);
  const metadataOnly = new Set(registry.filter(({ kind }) => kind === 'metadata').map(({ target }) => target));
  gathered.files = gathered.files
    .filter(({ entry, target }) => entry.kind === 'metadata' || !metadataOnly.has(target))
    .sort((a, b) => registry.indexOf(a.entry) - registry.indexOf(b.entry));
  return gathered;
}

export function inCategories({ files, leftOut }: Gathered, categories: string[]): Gathered {
  return {
    files: files.filter(({ entry }) => categories.includes(entry.category)),
    leftOut: leftOut.filter(({ category }) => categories.includes(category)),
  };
}
