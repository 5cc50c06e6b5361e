import { partsIn } from '../../coaching/hooks/script.ts';
import type { Edit } from '../../edits/plan.ts';
import { COMPLETION_HEADER } from '../../shells/dialect.ts';
import { coachPath, tildePath } from '../../system/paths.ts';
import { decodeText } from '../../system/text.ts';
import type { OwnData } from '../../upkeep/uninstall/uninstall.ts';
import { section, untitledTable } from './document.ts';
import { editView } from './edits.ts';
import { blocksToScreen } from './screen.ts';
import { heading, paragraphs } from './terminal.ts';

function list(title: string, items: string[]): string {
  return blocksToScreen(
    section(
      title,
      untitledTable(
        items.map((item) => [item]),
        'keep',
      ),
    ),
  );
}

/** The completion code at the end of a block is long, and holds nothing to decide on. */
function withoutCompletion(edit: Edit): Edit {
  const code = new RegExp(`^${COMPLETION_HEADER}\\r?\\n(?:& \\{.*?^\\}|.*?^fi)\\r?\\n`, 'ms');
  const shorten = (bytes?: Buffer): Buffer | undefined =>
    bytes && Buffer.from(decodeText(bytes).replace(code, '(tab completion code)\n'));
  return { ...edit, before: shorten(edit.before), after: shorten(edit.after) };
}

export function uninstallPlanView(edits: Edit[], { removed }: OwnData): string {
  const changed = edits.filter(({ before }) => !partsIn(before?.toString() ?? '')).map(withoutCompletion);
  const deleted = edits.filter(({ after }) => !after).map(({ file }) => file);
  return paragraphs(
    changed.length > 0 && `${heading('Lines to remove')}\n${paragraphs(...changed.map(editView))}`,
    list('Files to delete', deleted.map(tildePath)),
    list("coach's own data to delete", removed.map(ownDataLine)),
  );
}

function ownDataLine({ folder, name, what, paths }: OwnData['removed'][number]): string {
  if (paths.length === 1) return `${tildePath(paths[0]!)} (${what})`;
  return `${tildePath(coachPath(folder, name))} (${paths.length} files: ${what})`;
}

export function keptDataView({ kept }: OwnData): string {
  return list(
    'Kept',
    kept.map(({ path, what }) => `${tildePath(path)} (${what})`),
  );
}
