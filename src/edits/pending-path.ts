import { ownPath } from '../system/own-files.ts';

/** Exists only during a commit, or after one was killed. Every run looks for it, so this module loads nothing else. */
export function pendingFile(): string {
  return ownPath('pending');
}
