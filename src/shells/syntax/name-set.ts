/** A set from names separated by white space, which keeps long tables compact, and from the members of other sets. */
export function nameSet(...lists: (string | ReadonlySet<string>)[]): ReadonlySet<string> {
  return new Set(lists.flatMap((list) => (typeof list === 'string' ? (list.match(/\S+/g) ?? []) : [...list])));
}
