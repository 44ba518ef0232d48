/** Never a member that every object has, such as `constructor`. */
export function processValue(name: string): string | undefined {
  return Object.hasOwn(process.env, name) ? process.env[name] : undefined;
}
