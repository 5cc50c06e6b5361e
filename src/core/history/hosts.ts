import os from 'node:os';

/** Programs differ in case, and in whether they add the domain. Atuin adds `:user`. */
export function shortHost(name: string = os.hostname()): string {
  return name.split(/[.:]/, 1)[0]!.toLowerCase();
}
