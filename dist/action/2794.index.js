export const id=2794,ids=[2794],modules={32794:((__unused_webpack_module,__webpack_exports__,__webpack_require__)=>{__webpack_require__.r(__webpack_exports__),__webpack_require__.d(__webpack_exports__,{renderJson:()=>renderJson,resultsFormat:()=>resultsFormat,resultsVersion:()=>resultsVersion});var _model_result_js__WEBPACK_IMPORTED_MODULE_0__=__webpack_require__(12960),_outcome_js__WEBPACK_IMPORTED_MODULE_1__=__webpack_require__(85066);const resultsVersion=1,resultsFormat="tprun-results",jsonOf=value=>JSON.stringify(value).replaceAll("##[","##\\u005b"),opened=fields=>jsonOf(fields).slice(0,-1);function*renderJson(result){const{suites,...run}=result,{conclusion,totals}=(0,_outcome_js__WEBPACK_IMPORTED_MODULE_1__.sG)(result),head={format:resultsFormat,version:resultsVersion,conclusion,exitCode:(0,_model_result_js__WEBPACK_IMPORTED_MODULE_0__.FO)(result),totals};yield`${opened({...head,...run})},"suites":[`;for(const[suiteIndex,{tests,...suite}]of suites.entries()){yield`${suiteIndex>0?",":""}
  ${opened(suite)},"tests":[`;for(const[index,test]of tests.entries())yield`${index>0?",":""}
    ${jsonOf(test)}`;yield`
  ]}`}yield`
]}
`}})};
