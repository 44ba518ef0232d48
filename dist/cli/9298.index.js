export const id=9298,ids=[9298],modules={59298:((__unused_webpack_module,__webpack_exports__,__webpack_require__)=>{__webpack_require__.r(__webpack_exports__),__webpack_require__.d(__webpack_exports__,{generate:()=>generate,init:()=>init});var node_fs__WEBPACK_IMPORTED_MODULE_0__=__webpack_require__(73024),node_fs__WEBPACK_IMPORTED_MODULE_0___default=__webpack_require__.n(node_fs__WEBPACK_IMPORTED_MODULE_0__),node_path__WEBPACK_IMPORTED_MODULE_1__=__webpack_require__(76760),node_path__WEBPACK_IMPORTED_MODULE_1___default=__webpack_require__.n(node_path__WEBPACK_IMPORTED_MODULE_1__),_files_file_fault_js__WEBPACK_IMPORTED_MODULE_2__=__webpack_require__(53264),_model_fault_js__WEBPACK_IMPORTED_MODULE_3__=__webpack_require__(32869),_output_js__WEBPACK_IMPORTED_MODULE_4__=__webpack_require__(96657);const request=`## TEST-EXPECT-STATUS: [200]
GET {{ApiBaseUrl}}/health
`,initScript=`tp.SetVariable("RequestId", Guid.NewGuid().ToString());
`,testScript=`tp.Test("The answer has a body", () =>
{
    NotEmpty(tp.Response.GetBody());
});
`,environments=`{
  "$shared": {
    "ApiBaseUrl": "http://localhost:3000"
  },
  "staging": {
    "ApiBaseUrl": "https://staging.example.com"
  }
}
`,workflow=`name: API tests
on:
  # Name your default branch here. A pull request tests any other, so that a commit gets one check.
  push:
    branches: [main, master]
  pull_request:

permissions:
  contents: read
  checks: write

jobs:
  api:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
      # Replace OWNER with the account that holds tprun, and start with the command that serves your API.
      - uses: OWNER/tprun@v1
        with:
          path: tests/api
          start: npm start
          wait-on: http://localhost:3000/health
          strict: true
`;function init({positionals:[folder="."]}){const files={"tests/api/health.tp":singleFile("The API is up",!1),".teapie/env.json":environments,".teapie/.gitignore":`cache/
`,".github/workflows/api-tests.yml":workflow};for(const[path,text]of Object.entries(files))create((0,node_path__WEBPACK_IMPORTED_MODULE_1__.join)(folder,path),text);return _output_js__WEBPACK_IMPORTED_MODULE_4__.Uo.print(`
Set ApiBaseUrl in ${(0,node_path__WEBPACK_IMPORTED_MODULE_1__.join)(folder,".teapie/env.json")}, then run: tprun ${(0,node_path__WEBPACK_IMPORTED_MODULE_1__.join)(folder,"tests/api")} --strict
`),0}function generate({positionals:[name,folder="."],flags}){if(!name?.trim())throw new _model_fault_js__WEBPACK_IMPORTED_MODULE_3__.vC("usage","Name the test case: tprun generate <name> [folder].");const stem=(0,node_path__WEBPACK_IMPORTED_MODULE_1__.join)(folder,name.replace(/\.tp$/i,"")),isSplit=(flags.has("init")||flags.has("test"))&&!flags.has("single-file"),files=new Map;if(isSplit?files.set(`${stem}-req.http`,request):files.set(`${stem}.tp`,singleFile((0,node_path__WEBPACK_IMPORTED_MODULE_1__.basename)(stem),flags.has("init"))),isSplit&&flags.has("init")&&files.set(`${stem}-init.csx`,initScript),isSplit&&flags.has("test")&&files.set(`${stem}-test.csx`,testScript),[...files].filter(([path,text])=>create(path,text)).length===0)throw new _model_fault_js__WEBPACK_IMPORTED_MODULE_3__.vC("usage",`The test case '${name}' exists already, so nothing was written.`);return 0}function singleFile(name,withInit){const init2=withInit?`--- INIT
${initScript}
`:"";return`--- TESTCASE ${name}

${init2}--- HTTP
${request}
--- TEST
${testScript}
--- END
`}function create(path,text){try{return(0,node_fs__WEBPACK_IMPORTED_MODULE_0__.mkdirSync)((0,node_path__WEBPACK_IMPORTED_MODULE_1__.dirname)(path),{recursive:!0}),(0,node_fs__WEBPACK_IMPORTED_MODULE_0__.writeFileSync)(path,text,{flag:"wx"}),_output_js__WEBPACK_IMPORTED_MODULE_4__.Uo.print(`created  ${path}
`),!0}catch(error){const{code,syscall}=error;if(code!=="EEXIST"||syscall!=="open")throw(0,_files_file_fault_js__WEBPACK_IMPORTED_MODULE_2__.b)("write",path,error);return _output_js__WEBPACK_IMPORTED_MODULE_4__.Uo.print(`kept     ${path} (it exists already)
`),!1}}})};
