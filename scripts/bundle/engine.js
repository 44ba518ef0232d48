// The entry of the one bundle that holds tprun's own code. Each front's index.js calls its function.

/** Eager, so that the CLI starts from this one file. Its code still runs only when it is asked for. */
export const startCli = () => import(/* webpackMode: "eager" */ '../../src/cli/main.ts');
export const startAction = async (clients) => (await import('../../src/action/main.ts')).main(clients);
