import { stageOf } from '../../core/programs/stages.ts';
import type { Shell } from '../../shells/shell.ts';
import { invocationsOf } from '../../shells/syntax/invocations.ts';
import type { Template } from '../../shells/syntax/shortcut.ts';

const COPIER = /\b(?:rsync|scp|rclone|aws|gsutil|gcloud)\b/;
const COPIES = /^(?:rsync|scp|rclone (?:copy|sync|move)|(?:aws s3|gsutil|gcloud storage) (?:cp|r?sync|mv)) /;
/** Captures the bucket of `s3://bucket`, or the host of `user@host:folder`. A Windows drive is neither. */
const REMOTE_PLACE = /^(?:\w+:\/\/(?:[\w.-]+@)?([\w.-]+)|(?:[\w.-]+@)?([\w.-]{2,}):)/;
const IP_ADDRESS = /^[\d.]+$/;

/**
 * The only name that a copy to a fixed remote place may have, such as `upload_web`. Run by a slip of the finger in the
 * wrong folder, it would overwrite what is there and could publish private files, so the name says what it does.
 */
export function uploadName({ steps }: Template, shell: Shell): string | undefined {
  const place = steps
    .filter((step) => COPIER.test(step))
    .flatMap((step) => invocationsOf(step, shell))
    .map(({ program, args }) => destinationOf([program, ...args.map(({ value }) => value)]))
    .find(Boolean);
  if (!place) return undefined;
  const [host = '', ...domain] = place.toLowerCase().split('.');
  const words = IP_ADDRESS.test(place) ? [host, ...domain] : [...host.split('-'), stageOf(domain)];
  // A plain sh, which may read the same file, rejects a function name with a dash.
  return ['upload', ...words].filter(Boolean).join('_');
}

function destinationOf(words: string[]): string | undefined {
  const at = words.findLastIndex((word) => REMOTE_PLACE.test(word));
  const isOperand = (word: string): boolean => !word.startsWith('-');
  // The pattern matches only if something to copy stands before the place.
  if (at < 0 || !COPIES.test(words.slice(0, at).filter(isOperand).join(' '))) return undefined;
  // An operand after the place is where a download goes, unless it is a value, as in `--acl public-read`.
  if (words.some((word, index) => index > at && isOperand(word) && !words[index - 1]!.startsWith('--')))
    return undefined;
  const [, bucket, host] = REMOTE_PLACE.exec(words[at]!)!;
  return bucket ?? host;
}
