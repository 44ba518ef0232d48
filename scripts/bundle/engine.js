#!/usr/bin/env node
// The entry of dist/cli/index.js, the one bundle that holds tprun's own code. It starts the CLI, unless the Action
// imports it as `index.js?action`. A second file in front of it would cost every start 2 ms.

if (!import.meta.url.endsWith('?action')) import(/* webpackMode: "eager" */ '../../src/cli/main.ts');

export const startAction = async (clients) => (await import('../../src/action/main.ts')).main(clients);
