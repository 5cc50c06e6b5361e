import { expect, onTestFinished } from 'vitest';
import { CLI } from './home.ts';

/** Starts a command in tmux, 80 columns wide unless told otherwise, with `coach` on its PATH. */
export async function terminal(home, command, { columns = 80, rows = 120 } = {}) {
  home.write('bin/coach', `#!/bin/sh\nexec '${process.execPath}' '${CLI}' "$@"\n`, 0o755);
  const tmux = (...args) => home.run('tmux', ['-u', '-f', '/dev/null', '-S', home.at('tmux.sock'), ...args]);
  await tmux(
    'new-session',
    '-d',
    '-x',
    `${columns}`,
    '-y',
    `${rows}`,
    'sh',
    '-c',
    `trap : INT; ${command}; echo "exit=$?"; sleep 600`,
  );
  onTestFinished(() => tmux('kill-server'));
  const screen = async () => (await tmux('capture-pane', '-p')).stdout;
  return {
    screen,
    keys: (...keys) => tmux('send-keys', ...keys),
    shows: (text) => expect.poll(screen, { timeout: 40_000, interval: 50 }).toMatch(text),
  };
}
