/** A set from names separated by white space, which keeps long tables compact, and from the members of other sets. */
export function nameSet(...lists: (string | ReadonlySet<string>)[]): ReadonlySet<string> {
  const names = lists.map((list) => (typeof list === 'string' ? (list.match(/\S+/g) ?? []) : [...list]));
  // Start-up builds hundreds of these tables, and `flat` takes several times as long as `concat`.
  return new Set(([] as string[]).concat(...names));
}

/** A group for a pattern that matches any of the names. They are not escaped. */
export function anyOf(...lists: (string | ReadonlySet<string>)[]): string {
  return `(${[...nameSet(...lists)].join('|')})`;
}
