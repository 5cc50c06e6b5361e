import { expect, test } from 'vitest';
import { rankModels } from '../../../../src/coaching/model/backends/choose-model.ts';

const SIZES = { tiny: 0.1, small: 2, coder: 4.5, medium: 5, large: 40, 'deepseek-r1': 2.5, llava: 4.7 };
const MODELS = Object.entries(SIZES).map(([name, gigabytes]) => ({ name, size: gigabytes * 1e9 }));

test.each([
  [{ memory: 32e9, isFast: true }, 'coder medium small tiny large'],
  [{ memory: 32e9, isFast: false }, 'small tiny coder medium large'],
  [{ memory: 2e9, isFast: true }, 'tiny small coder medium large'],
  [undefined, 'coder medium small tiny large'],
])('on %j the order is %s, before models made for something else', (machine, order) => {
  for (const models of [MODELS, MODELS.toReversed()])
    expect(
      rankModels(models, machine)
        .slice(0, 5)
        .map(({ name }) => name),
    ).toEqual(order.split(' '));
});
