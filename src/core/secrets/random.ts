import type { Secret } from './secret.ts';
import { wholeWord } from './secret.ts';

const RANDOM_PREFILTER = /(?<![\w+/-])[\w+/-]{20}/;
const RUN = /(?<![\w+/-])[\w+/-]{20,}={0,2}/g;
const UUID = /[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}/i;
const ABOUT_DIGESTS =
  /(?:^|[\s/(])(?:git|gh|hg|jj|tig|docker|podman|nerdctl|crictl|nix[\w-]{0,20}|gpg|apt-key|restic|ipfs)\s|sha\d*(?:sum)?\b|md5|checksum|digest|hash|commit|fingerprint/i;
/** A commit id, and the name of its file below `.git/objects`. */
const GIT_ID_LENGTHS = [40, 38];
const PUBLIC = /^(?:AAAA[BCE]|sha\d{3}-|0x[\da-fA-F]{40}$|age1)/;

/** GitHub's ids are base64 for a type and a number, as in `05:Label12345`. */
const NODE_ID = /^0\d{1,2}:[A-Z][A-Za-z]+\d+$/;

const SHORTEST_HEX = 32;
/** Limits for a random run: a long piece between separators, frequent changes of character class, and a small share of words. */
const ONE_CASE = { shortestPiece: 24, leastChanges: 3, spelledShare: 0.6 };
const MIXED_CASE = { shortestPiece: 12, charactersAChange: 8, spelledShare: 0.55 };
/** The usual parts of a handwritten name: `Report`, `API`, `2026`, and separators. */
const WORD_LIKE = /[A-Z]?[a-z]{3,}|(?<![A-Za-z\d])[A-Z]{2,}(?![A-Za-z\d])|\d{4,}|[_-]/g;

/** Long base64 and hex values that look random. Commit ids, digests, UUIDs and paths are left out. */
export function findRandom(text: string): Secret[] {
  if (!RANDOM_PREFILTER.test(text)) return [];
  const secrets: Secret[] = [];
  for (const { 0: run, index: start } of text.matchAll(RUN)) {
    const end = start + run.length;
    const before = text.slice(Math.max(0, start - 200), start);
    if (
      isPartOfPath(run, before, text.slice(end, end + 8)) ||
      PUBLIC.test(run) ||
      /sha\d{1,3}[:=]$/i.test(before.slice(-8))
    )
      continue;
    const hex = /^(?:0x)?[\da-f]+$/i.test(run);
    const isSecret = hex
      ? run.length >= SHORTEST_HEX &&
        !GIT_ID_LENGTHS.includes(run.length) &&
        /\d/.test(run) &&
        /[a-f]/i.test(run) &&
        !ABOUT_DIGESTS.test(before + text.slice(end, end + 200))
      : looksRandom(run.slice(0, 400)) && !NODE_ID.test(Buffer.from(run, 'base64').toString('latin1'));
    if (isSecret) secrets.push({ ...wholeWord(text, { start, end }), rule: 'random-value', severity: 'low' });
  }
  return secrets;
}

function isPartOfPath(run: string, before: string, after: string): boolean {
  if (/^\.[A-Za-z][a-z\d]{0,4}\b/.test(after) || before.endsWith('\\')) return true;
  return (
    run.includes('/') &&
    (/[.~:}]$/.test(before.slice(-1)) || /^\/?(?:[a-z][a-z\d_-]{1,30}|Users|Volumes|Library)\//.test(run))
  );
}

/** Random text changes between capitals, small letters and digits all the time, and spells few words. */
function looksRandom(run: string): boolean {
  if (UUID.test(run)) return false;
  const longest = run.split(/[_/-]/).reduce((best, piece) => (piece.length > best.length ? piece : best));
  if (!/[a-z]/.test(run) || !/[A-Z]/.test(run)) {
    return (
      longest.length >= ONE_CASE.shortestPiece &&
      !/^[\da-f]+$/i.test(longest) &&
      (longest.match(/[a-z]\d/gi)?.length ?? 0) >= ONE_CASE.leastChanges &&
      spelledShare(longest) < ONE_CASE.spelledShare
    );
  }
  if (longest.length < MIXED_CASE.shortestPiece || /^[\da-f]+$/i.test(longest)) return false;
  const changes = run.match(/[a-z][A-Z\d]|[A-Z]\d|\d[a-zA-Z]/g)?.length ?? 0;
  return changes >= run.length / MIXED_CASE.charactersAChange && spelledShare(run) < MIXED_CASE.spelledShare;
}

function spelledShare(run: string): number {
  const pieces = run.match(WORD_LIKE) ?? [];
  const spelled = pieces.filter(
    (piece) =>
      !/[a-z]/.test(piece) || (/[aeiouy]/i.test(piece) && !/[^aeiouy]{5}|q[^ul]|[jvx][^aeiouypct]/i.test(piece)),
  );
  return spelled.join('').length / run.length;
}
