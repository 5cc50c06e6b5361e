import { defaultFile } from '../../coaching/aliases/choose-file.ts';
import { hooksFile, partsIn } from '../../coaching/hooks/script.ts';
import { rcFileOf, readSetup } from '../../core/startup/setup.ts';
import {
  failsChecksum,
  hasMarker,
  type Item,
  isManagedItem,
  parseBlock,
  renderBlock,
} from '../../edits/block/block.ts';
import { managedIn } from '../../edits/block/managed-shortcuts.ts';
import { readShellFile } from '../../edits/block/shell-file.ts';
import { hasGainedContent, keepItem, replaceBlock } from '../../edits/editors/block.ts';
import { LOADER_COMMENT, loaderText, loads, revertLoader } from '../../edits/editors/loader.ts';
import { additionsAmong, allSteps } from '../../edits/journal.ts';
import { trimmedLines, UNKNOWN_SPACING } from '../../edits/lines.ts';
import { CHANGED_SINCE, type Plan } from '../../edits/plan.ts';
import type { Step, StepOf } from '../../edits/steps.ts';
import { SHELLS } from '../../shells/index.ts';
import { distinctBy } from '../../system/collections.ts';
import { sha256 } from '../../system/digest.ts';
import { linkTarget, realTarget } from '../../system/paths.ts';
import { tryReadText } from '../../system/text.ts';

const RUNS_COACH = /^[^#]*\bcoach (?:init|completion)\b/;

/** Stages the removal of the hooks, the blocks and the lines that load them, in every shell. */
export async function removeFromShellFiles(plan: Plan, keepShortcuts: boolean): Promise<void> {
  const recorded = additionsAmong(allSteps(plan.journal));
  const files = candidateFiles(recorded);
  plan.journal.created.push(...SHELLS.map(defaultFile).flatMap((file) => (linkTarget(file) ? [] : realTarget(file))));
  for (const file of SHELLS.map(hooksFile))
    if (partsIn(tryReadText(file) ?? '')) await plan.orLeave(file, 'the hooks', () => removeHooks(plan, file));

  const stillNeeded: string[] = [];
  for (const file of files.filter((name) => hasMarker(tryReadText(name) ?? ''))) {
    const step = recorded.find((other): other is StepOf<'block'> => other.kind === 'block' && other.file === file);
    let keepsCode = true;
    await plan.orLeave(file, 'the coach block', async () => {
      keepsCode = await removeBlock(plan, file, step, keepShortcuts);
    });
    if (keepsCode || hasGainedContent(plan, file, step)) stillNeeded.push(file);
  }

  for (const file of files) {
    for (const step of loadersIn(file, recorded)) {
      const loaded = stillNeeded.find((needed) => loads(step.text, needed));
      if (!loaded) await plan.orLeave(file, 'a loading line', () => revertLoader(plan, step));
      else if (!keepShortcuts)
        plan.leftovers.push({
          file,
          what: 'a loading line',
          reason: 'the file that it loads is kept',
          lines: step.text,
        });
    }
    const calls = trimmedLines(tryReadText(file) ?? '').filter((line) => RUNS_COACH.test(line));
    if (calls.length > 0 && plan.read(file))
      plan.leftovers.push({ file, what: 'a call of coach', reason: 'you wrote it', lines: calls.join('\n') });
  }
}

/** An edited hooks file stays for the user to look through, although nothing loads it any more. */
function removeHooks(plan: Plan, file: string): void {
  const written = allSteps(plan.journal).flatMap((step) => (step.kind === 'file' && step.file === file ? step : []));
  const sums = written.flatMap(({ before, afterSha256 }) => [before && sha256(before), afterSha256]);
  if (written.length === 0 || sums.includes(sha256(plan.read(file)!))) plan.write(file, undefined);
  else
    plan.leftovers.push({
      file,
      what: 'the hooks',
      reason: `${CHANGED_SINCE}. Delete the file once you have saved your part`,
    });
}

/** Earlier releases gave a lesson no checksum, so its text is compared with what the journal saw added. */
function differsFromJournal(plan: Plan, file: string, { lesson, text }: Item): boolean {
  if (!lesson) return false;
  const textsIn = (block: string | undefined): string[] =>
    block ? parseBlock(block).items.flatMap((item) => (item.lesson === lesson ? item.text : [])) : [];
  const added = allSteps(plan.journal).flatMap((step) =>
    step.kind === 'block' && step.file === file
      ? textsIn(step.after).filter((one) => !textsIn(step.before).includes(one))
      : [],
  );
  return added.length > 0 && !text.includes('"sum":') && !added.includes(text);
}

/** The comments that the user put between a record and its code. coach's own first comment describes the item. */
function ownComments({ text, record, lesson }: Item): string[] {
  const comments = /^#:.*\n((?:#.*\n)*)/.exec(text)?.[1]?.match(/.+/g) ?? [];
  return comments
    .slice(lesson ? 1 : 0)
    .filter((line) => !line.startsWith(`# ${record?.name}: `) && !line.startsWith('# shellcheck '));
}

/** Every file that a shell reads as it starts, and every shell file that the journal names. Each comes once. */
function candidateFiles(recorded: Step[]): string[] {
  const startup = SHELLS.map(readSetup).flatMap((setup) => [
    ...[...setup.plain.files, ...setup.login.files].map(({ file }) => file),
    ...(setup.shell.profiles?.() ?? []),
    ...(setup.shell.otherVersionFiles?.() ?? []),
    rcFileOf(setup),
    defaultFile(setup.shell),
  ]);
  const written = recorded.flatMap(({ kind, file }) => (kind === 'block' || kind === 'loader' ? file : []));
  return distinctBy([...startup, ...written], (file) => realTarget(file));
}

/** What the user added to the block or edited in it stays, as ordinary lines. Returns whether anything does. */
async function removeBlock(
  plan: Plan,
  file: string,
  step: StepOf<'block'> | undefined,
  keepShortcuts: boolean,
): Promise<boolean> {
  const current = readShellFile(file, plan);
  const block = current.block!;
  const edited = new Set(managedIn(block).flatMap((shortcut) => (shortcut.edited ? shortcut.item : [])));
  const isEdited = (item: Item): boolean =>
    isManagedItem(item) && (edited.has(item) || failsChecksum(item) || differsFromJournal(plan, file, item));
  const stays = (item: Item): boolean => !isManagedItem(item) || isEdited(item) || (keepShortcuts && !item.lesson);
  if (keepShortcuts && block.items.every(stays)) return true;
  const items = block.items.flatMap((item): Item[] =>
    stays(item) ? [item] : ownComments(item).map((text) => ({ text })),
  );
  const ordinary = items.map((item) => `${isManagedItem(item) ? item.text.replace(/^#:.*\n/, '') : item.text}\n`);
  const staysBlock = keepShortcuts && items.length > 0;
  if (!staysBlock) for (const item of items.filter(isEdited)) keepItem(plan, file, item);
  const text = staysBlock ? renderBlock({ ...block, items }) : ordinary.join('\n');
  await replaceBlock(plan, current, text, step?.spacing ?? UNKNOWN_SPACING);
  return items.length > 0;
}

/** The loading lines in a file, the last first. A line for one of coach's own files counts even without its comment. */
function loadersIn(file: string, recorded: Step[]): StepOf<'loader'>[] {
  const known = recorded.filter((step): step is StepOf<'loader'> => step.kind === 'loader' && step.file === file);
  const expected = [
    ...known.map(({ text }) => text),
    ...SHELLS.flatMap((shell) => [
      loaderText(defaultFile(shell), 'Shortcuts', shell),
      loaderText(hooksFile(shell), 'Hooks', shell),
    ]),
  ];
  const lines = trimmedLines(tryReadText(file) ?? '');
  const texts = lines.flatMap((line, index) => {
    const comment = lines[index - 1] ?? '';
    const exact = expected.find((text) => text.endsWith(`\n${line}`));
    if (exact || !LOADER_COMMENT.test(comment)) return exact ?? [];
    // An edited line is looked for as it was written, and so is reported and left.
    return isPlainLoader(line) ? `${comment}\n${line}` : (expected.find((text) => text.startsWith(comment)) ?? []);
  });
  return texts
    .reverse()
    .map(
      (text) => known.find((step) => step.text === text) ?? { kind: 'loader', file, text, spacing: UNKNOWN_SPACING },
    );
}

/** Whether a line is just what coach writes to load one of the paths in it. */
function isPlainLoader(line: string): boolean {
  const paths = line.match(/~?\/[^\s;'")]+/g) ?? [];
  return paths.some((file) => SHELLS.some((shell) => shell.loader(file) === line));
}
