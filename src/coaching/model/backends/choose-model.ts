import os from 'node:os';

export interface ListedModel {
  name: string;
  /** Bytes on disk, which is roughly what the model needs in memory. */
  size?: number;
}

export interface Machine {
  memory: number;
  /** It has many cores, or Apple's GPU. */
  isFast: boolean;
}

const GB = 1e9;
/** Larger models would not answer a dozen questions within the default timeout. */
const LARGEST = { fast: 10 * GB, slow: 3 * GB };
const FAST_CORES = 8;
/** Models that do not follow instructions, are made for something else, or always think at length. */
const ILL_SUITED =
  /\bbase\b|-text\b|:code\b|starcoder|llava|vision|vl\b|moondream|guard|ocr|deepseek-r1|qwq|gpt-?oss|thinking|reasoning/i;
/** A model trained on code knows the shell about as well as a general one that is this much larger. */
const CODE_BONUS = 1.5;

export function thisMachine(): Machine {
  const hasAppleGpu = process.platform === 'darwin' && process.arch === 'arm64';
  return { memory: os.totalmem(), isFast: hasAppleGpu || os.availableParallelism() >= FAST_CORES };
}

/** Best first: the most capable model that the machine runs in time, or else the smallest. Another host is taken to be fast. */
export function rankModels<T extends ListedModel>(models: T[], machine: Machine | undefined): T[] {
  const limit = machine ? Math.min(machine.memory / 2, machine.isFast ? LARGEST.fast : LARGEST.slow) : LARGEST.fast;
  const score = ({ name, size = 0 }: T): number => {
    if (size > limit) return -size;
    return /code/i.test(name) ? size * CODE_BONUS : size;
  };
  const penalty = ({ name }: T): number => Number(ILL_SUITED.test(name));
  return models.toSorted((a, b) => penalty(a) - penalty(b) || score(b) - score(a) || a.name.localeCompare(b.name));
}
