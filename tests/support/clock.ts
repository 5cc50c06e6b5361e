/** Makes every later `coach` in this home believe that it is `time`, an ISO 8601 string. */
export function setClock(home, time) {
  const code = `const Real = Date, now = ${Date.parse(time)};
    globalThis.Date = class extends Real {
      constructor(...args) { super(...(args.length ? args : [now])); }
      static now() { return now; }
    };`;
  home.env.NODE_OPTIONS = `--require ${home.write('.clock.cjs', code)}`;
}
