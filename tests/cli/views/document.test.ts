import { expect, test } from 'vitest';
import {
  below,
  code,
  figure,
  nextCommands,
  paragraph,
  section,
  snippet,
  table,
} from '../../../src/cli/views/document.ts';
import { toMarkdown } from '../../../src/cli/views/markdown.ts';
import { toScreen } from '../../../src/cli/views/screen.ts';

test.each([toScreen, toMarkdown])('no part of a document can send a control character: %o', async (render) => {
  const text = 'a\x1b[2J\u202eb';
  const columns = ['First', 'Last', { title: 'Note', place: 'note' }, below('Below')];
  const blocks = [
    paragraph(text, code(text)),
    snippet(text),
    { kind: 'code', code: `# ${text}`, language: 'sh', wrapsComments: true },
    { kind: 'typed', lines: [text], language: 'sh' },
    { kind: 'steps', commands: [[text, text]] },
    nextCommands([text, text]),
    ...['clip', 'wrap', 'split', 'keep'].map((overflow) => table(columns, [[text, text, text, text]], overflow)),
  ];
  const shown = await render(
    {
      title: text,
      banner: text,
      summary: [text],
      blocks: [{ ...section(text, ...blocks), note: text }],
    },
    24,
  );
  expect(shown).toContain('x1b');
  expect(shown).not.toMatch(/[\x1b\u202e]/);
});

test('empty columns and empty sections are left out', async () => {
  const rows = [
    ['5', false, 'one', 'more'],
    ['100', false, 'two'],
  ];
  const full = section('Full', table([figure('Times'), 'Unused', 'Name', below('Fix')], rows));
  const document = { blocks: [section('Empty', table(['Name'], [])), full] };
  expect(await toScreen(document, 24)).toBe('Full\n    5  one\n  fix  more\n  100  two');
  expect(toMarkdown(document)).toMatch(/^## Full\n\n\| Times \| Name \| Fix +\|\n/);
});

test('only sections with a share are cut to fit, and their titles say so', async () => {
  const list = (title) => section(title, ...Array.from({ length: 20 }, (_, index) => paragraph(`item ${index}`)));
  const lines = (await toScreen({ blocks: [{ ...list('Cut'), share: 1 }, list('Whole')] }, 35)).split('\n');
  expect(lines).toHaveLength(35);
  expect(lines.filter((line) => /^\w/.test(line))).toEqual(['Cut  12 of 20', 'Whole']);
});
