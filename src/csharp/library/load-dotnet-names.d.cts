/** The full names of real .NET types, each with its members' names. */
declare function loadDotnetNames(): Record<string, string[]>;
export = loadDotnetNames;
