const mostListed = 20;

/** `a, b, c`, and a count of the rest where there are many. */
export function listed(names: readonly string[]): string {
  const rest = names.length - mostListed;
  return names.slice(0, mostListed).join(', ') + (rest > 0 ? ` and ${rest} more` : '');
}
