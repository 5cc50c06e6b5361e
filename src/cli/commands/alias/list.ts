import { countUses } from '../../../coaching/aliases/adoption.ts';
import { exportDefinitions } from '../../../coaching/aliases/export.ts';
import { isInherited, listDefinitions } from '../../../coaching/aliases/inventory.ts';
import { type AliasFlags, historyFor, openWorkspace } from '../../../coaching/aliases/workspace.ts';
import { askedShell } from '../../../core/user/options.ts';
import { aliasesDocument, aliasRow } from '../../views/aliases.ts';
import type { Format } from '../../views/text.ts';
import { escapeControlsInLines, json } from '../../views/text.ts';
import { layoutOf, render } from '../layout.ts';
import { print, reporter, warn } from '../output.ts';

export async function list(
  flags: AliasFlags & { format: Format | 'shell'; from?: string; all?: boolean },
): Promise<void> {
  const { format } = flags;
  // With --format shell, --shell names the language to print in.
  const { setup, setupLoader, files, shell } = await openWorkspace(
    format === 'shell' ? { ...flags, shell: flags.from ?? 'auto' } : flags,
    reporter,
  );
  const listed = listDefinitions(setup, warn, files);
  if (format === 'shell') {
    const { code, left } = exportDefinitions(
      listed.filter((definition) => flags.all || !isInherited(definition)),
      shell,
      askedShell(flags) ?? shell,
    );
    for (const { name, reason } of left) warn(`Left out ${name}: ${reason}.`);
    return print(escapeControlsInLines(code.join('\n')));
  }
  const history = listed.length > 0 ? await historyFor(flags, shell, setupLoader, reporter) : undefined;
  const uses =
    history &&
    countUses(
      listed.map(({ name, managed }) => ({ name, added: managed?.record.added })),
      history,
      shell,
    );
  const rows = listed.map((definition) => aliasRow(definition, uses?.get(definition.name) ?? 0, shell));
  if (format === 'json') return print(json({ aliases: rows }));
  print(await render(aliasesDocument(rows, flags.all === true, layoutOf(flags).isComplete), flags));
}
