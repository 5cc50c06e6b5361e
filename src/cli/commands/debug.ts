let isOn = /^(?:1|true|yes|on)$/i.test(process.env.COACH_DEBUG ?? '');
const stages: { name: string; start: number }[] = [{ name: 'Starting', start: 0 }];

/** The arguments without `--debug`, which any command takes. */
export function takeDebugFlag(given: string[]): string[] {
  const end = given.includes('--') ? given.indexOf('--') : given.length;
  const rest = given.filter((word, index) => word !== '--debug' || index > end);
  isOn ||= rest.length < given.length;
  return rest;
}

export function isDebugging(): boolean {
  return isOn;
}

/** Starts timing a stage, which ends the previous one. Text after a colon is a progress count, and starts no new stage. */
export function beginStage(text: string): void {
  const [name = ''] = text.split(': ');
  if (isOn && stages.at(-1)?.name !== name) stages.push({ name, start: performance.now() });
}

/** What a bug report needs, unmasked: the versions, and each stage with its time. */
export function debugLines(version: string): string[] {
  const now = performance.now();
  const row = (ms: number, name: string): string => `${ms.toFixed(0).padStart(6)} ms  ${name}`;
  return [
    `coach ${version}, Node ${process.version}, ${process.platform} ${process.arch}`,
    ...stages.map(({ name, start }, index) => row((stages[index + 1]?.start ?? now) - start, name)),
    row(now, 'in all'),
  ];
}
