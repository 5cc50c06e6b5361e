/** A model's answer to one question. A model that has nothing to say leaves the fields empty. */
export type Answer<Field extends string = string> = Record<Field, string>;

/** One kind of question about a few commands. It holds only coach's own text, and nothing of the user's. */
export interface Task<Field extends string = string> {
  /** Its name in JSON and in prompts. */
  name: string;
  /** Completes "a test of ...". */
  activity: string;
  instructions: string;
  /** In the order in which the model writes them. */
  fields: Field[];
  /** Room for a whole answer. A longer one is cut off and dropped. */
  replyTokens: number;
  examples: { commands: string; answer: Answer<Field> }[];
  /** Questions with known answers, which a local model must pass. The hardest come first, so that failing is quick. */
  tests: TestCase<Field>[];
}

export interface TestCase<Field extends string = string> {
  commands: string;
  /** What each field must match. The commands match none of these, so repeating the question cannot pass. */
  expected: Partial<Record<Field, RegExp>>;
}

/** The expected value where the right answer is to say nothing. */
export const EMPTY = /^\s*$/;
