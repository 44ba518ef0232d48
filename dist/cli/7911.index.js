export const id=7911,ids=[7911],modules={87911:((__unused_webpack_module,__webpack_exports__,__webpack_require__)=>{__webpack_require__.d(__webpack_exports__,{helpText:()=>helpText});var _commands_options_option_table_js__WEBPACK_IMPORTED_MODULE_0__=__webpack_require__(42163);const introduction="Runs plain-text API tests (.tp, .http, .httptest.json) and points at the line that failed.",closing=`Every option is also read from the environment: --env-file from TPRUN_ENV_FILE, and so on.

Exit codes:
  0    nothing failed
  1    a test failed or errored, or a threshold was missed; with --strict, also a warning, or no test ran
  2    wrong usage or configuration, a file that does not load, or no tests found
  130  interrupted

Examples:
  tprun tests/api -e staging --secret ApiKey="$API_KEY"
  tprun --start "npm start" --wait-on http://localhost:3000/health -r junit.xml
  tprun tests --jobs 8 --tags smoke
  tprun tests/orders.tp --stress --duration 1m --rate 100 --threshold 'p95<200ms'`;function helpText(command,others,commonFlags){const commandRows=others.map(({name,aliases,usage,help})=>[`${name} ${usage}`,help+also(aliases.slice(0,1))]);return`${[others.length>0?introduction:`${command.help.charAt(0).toUpperCase()}${command.help.slice(1)}.`,`Usage: tprun ${others.length>0?"[command]":command.name} ${command.usage} [options]`.replace("  "," "),section("Commands",commandRows),...command.groups.map(group=>section(group,_commands_options_option_table_js__WEBPACK_IMPORTED_MODULE_0__.sX.filter(row=>row.group===group).map(flagRow))),section(command.groups.length>0?"Other":"Options",[...command.flags,...commonFlags].map(flagRow)),command.name==="test"?closing:""].filter(Boolean).join(`

`)}
`}function flagRow({name,short,value,aliases,help}){return[`${short?`-${short}, `:"    "}--${name} ${value??""}`,help+also(aliases?.map(alias=>alias.length===1?`-${alias}`:`--${alias}`))]}function also(names=[]){return names.length>0?` (also ${names.join(", ")})`:""}function section(title,rows){return rows.length===0?"":[`${title}:`,...rows.map(([left,right])=>`  ${left.padEnd(31)} ${right}`)].join(`
`)}})};
