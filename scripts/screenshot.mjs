// Draws docs/suggest.svg from a real screen: `coach suggest --demo` in tmux. Build first.

import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const COMMAND = 'coach suggest --demo';
const [COLUMNS, ROWS] = [80, 24];
const CELL = { width: 8.4, height: 18 };
const MARGIN = 16;
const TIMEOUT_MS = 30_000;
const PALETTE = { 31: '#ff7b72', 32: '#7ee787', 33: '#e3b341', 36: '#79c0ff' };
const PLAIN = { fill: undefined, bold: false, dim: false };
/** What the other codes of an SGR sequence change. */
const CODES = {
  0: PLAIN,
  1: { bold: true },
  2: { dim: true },
  22: { bold: false, dim: false },
  39: { fill: undefined },
};
const ESCAPE = '\u001b';
const STYLE_OR_TEXT = new RegExp(`${ESCAPE}\\[([\\d;]*)m|[^${ESCAPE}]+`, 'g');

const output = process.argv[2] ?? path.join(ROOT, 'docs/suggest.svg');
fs.writeFileSync(output, drawing([`$ ${COMMAND}`, ...capture().trimEnd().split('\n')]));

function capture() {
  const home = fs.mkdtempSync(path.join(os.tmpdir(), 'coach-screen-'));
  const env = { PATH: process.env.PATH, HOME: home, LANG: 'C.UTF-8', NODE: process.execPath, ROOT };
  const tmux = (...args) =>
    execFileSync('tmux', ['-u', '-f', '/dev/null', '-S', path.join(home, 'socket'), ...args], {
      env,
      encoding: 'utf8',
      timeout: TIMEOUT_MS,
    });
  const script = `coach() { "$NODE" "$ROOT/dist/cli.cjs" "$@"; }; ${COMMAND} --shell zsh && tmux wait-for -S drawn; cat`;
  tmux('new-session', '-d', '-x', `${COLUMNS}`, '-y', `${ROWS}`, 'sh', '-c', script);
  try {
    tmux('wait-for', 'drawn');
    return tmux('capture-pane', '-p', '-e');
  } finally {
    tmux('kill-server');
    fs.rmSync(home, { recursive: true });
  }
}

function drawing(lines) {
  const [width, height] = [COLUMNS * CELL.width + 2 * MARGIN, lines.length * CELL.height + 2 * MARGIN];
  // tmux carries a style over from one line to the next.
  const style = { ...PLAIN };
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" role="img">`,
    `<title>The screen of ${COMMAND}</title>`,
    `<rect width="${width}" height="${height}" rx="8" fill="#0d1117"/>`,
    '<g font-family="DejaVu Sans Mono, Menlo, Consolas, monospace" font-size="14" fill="#e6edf3">',
    ...lines.flatMap((line, row) => drawLine(line, row, style)),
    '</g>\n</svg>\n',
  ].join('\n');
}

function drawLine(line, row, style) {
  const elements = [];
  let column = 0;
  for (const [text, codes] of line.matchAll(STYLE_OR_TEXT)) {
    if (codes !== undefined) {
      for (const code of codes.split(';'))
        Object.assign(style, CODES[Number(code)] ?? { fill: PALETTE[code] ?? style.fill });
      continue;
    }
    // Each phrase is placed and sized by itself, so that columns line up in any font.
    for (const phrase of text.matchAll(/\S+(?: \S+)*/g))
      elements.push(drawText(phrase[0], column + phrase.index, row, style));
    column += text.length;
  }
  return elements;
}

function drawText(text, column, row, { fill, bold, dim }) {
  const place = `x="${(MARGIN + column * CELL.width).toFixed(1)}" y="${MARGIN + (row + 0.75) * CELL.height}"`;
  const colour = dim ? '#8b949e' : fill;
  const look = `${colour ? ` fill="${colour}"` : ''}${bold ? ' font-weight="bold"' : ''}`;
  const escaped = text.replace(/[&<>]/g, (char) => `&#${char.charCodeAt(0)};`);
  return `<text ${place} textLength="${(text.length * CELL.width).toFixed(1)}"${look}>${escaped}</text>`;
}
