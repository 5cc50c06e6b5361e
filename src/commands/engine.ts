import v8 from 'node:v8';

const LAST_V8_WITH_THESE_FLAGS = 11;

/**
 * The V8 of Node 20 expects a long run. On a history of usual size it spends more on optimising functions, growing its
 * young heap and compiling each pattern twice than those bring back, which makes the run a third slower on two cores.
 */
export function tuneForShortRun(): void {
  // Node's own modules lose their code cache once a flag changes, so the output stream is set up first.
  if (Number.parseInt(process.versions.v8, 10) > LAST_V8_WITH_THESE_FLAGS || !process.stdout) return;
  v8.setFlagsFromString('--interrupt-budget=800000 --semi-space-growth-factor=1 --no-regexp-tier-up');
}
