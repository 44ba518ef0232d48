export const id=4327,ids=[4327],modules={34327:((__unused_webpack_module,__webpack_exports__,__webpack_require__)=>{__webpack_require__.r(__webpack_exports__),__webpack_require__.d(__webpack_exports__,{renderMarkdown:()=>renderMarkdown});var result=__webpack_require__(12960),counted=__webpack_require__(84305),report_outcome=__webpack_require__(85066),exchange_text=__webpack_require__(93708),failure_text=__webpack_require__(17277),figures=__webpack_require__(83762),printable=__webpack_require__(46496);const zeroWidthSpace="&#8203;",entities={"&":"&amp;","<":"&lt;",">":"&gt;"};function inline(text,maxLength=200){return(0,printable.TN)(text,maxLength).replace(/[&<>@#\\`*_[\]|~$]|:(?=\/\/)|(?<=www)\.|(?<=\bgh)-(?=\d)/gi,character=>"@#-".includes(character)?character+zeroWidthSpace:entities[character]??`\\${character}`)}function fenced(language,lines){if(lines.length===0)return"";const text=lines.join(`
`),fence="`".repeat((text.match(/`{3,}/g)??[]).reduce((longest,run)=>Math.max(longest,run.length),2)+1);return`${fence}${language}
${text}
${fence}

`}function markdown_text_link(label,url){return url?`[${label}](${url.replace(/[()|\s<>]/g,each=>`%${each.charCodeAt(0).toString(16).padStart(2,"0")}`)})`:label}function folded(summary,body){return`<details><summary>${summary}</summary>

${body}</details>

`}var places=__webpack_require__(22751);const defaults={title:"tprun",maxBytes:1e6,detailed:50,urlOf:()=>{},links:[]},icons={success:"\u2705",failure:"\u274C",cancelled:"\u23F9\uFE0F",passed:"\u2705",failed:"\u274C",errored:"\u26A0\uFE0F",skipped:"\u23ED\uFE0F"},look={...failure_text.M1,width:110,context:2},bodyRoom={characters:3e3,lines:80},failuresOfOneTest=10,slowestShown=5,openRows=15,overviewFrom=4,reserve=1500,bytesOf=text=>Buffer.byteLength(text);function renderMarkdown(result2,given={}){const settings={...defaults,...given},outcome=(0,report_outcome.sG)(result2),head=heading(result2,outcome,settings),room=settings.maxBytes-bytesOf(head)-reserve,tests=result2.suites.flatMap(suite=>suite.tests),tail=[filesSection(result2.suites,settings,room*(outcome.broken.length>0?.15:.7)),flakySection(tests,settings,room*.04),skippedSection(tests,settings,room*.04),warningsSection((0,report_outcome.nZ)(result2),settings,room*.04),slowestSection(tests,settings,room*.04)].join("");return`${(head+failuresSection(outcome.broken,settings,room-bytesOf(tail))+tail).trimEnd()}
`}function heading(result2,{heading:verdict,totals},settings){const facts=[`**${(0,report_outcome.WN)(totals)}** in ${(0,figures.S5)(result2.durationMs)}`,result2.environment&&`environment ${inline(result2.environment)}`,result2.shard&&`shard ${result2.shard.index}/${result2.shard.count}`,...settings.links.map(([label,url])=>markdown_text_link(label,url))],note=result2.exit?`${inline((0,report_outcome.Tp)(result2.exit))}

`:"";return`## ${icons[verdict]} ${inline(settings.title)}: ${report_outcome.rY[verdict].toLowerCase()}

${facts.filter(Boolean).join(" \xB7 ")}

${note}`}function fitting(items,room,textOf){const texts=[];let left=room;for(const item of items){const text=textOf(item);if(left-=bytesOf(text),left<0)break;texts.push(text)}return texts}function table(head,items,noun,room,cellsOf){const rows=fitting(items,room,item=>`| ${cellsOf(item).join(" | ")} |
`),rest=items.length-rows.length,note=rest>0?`_Left out for lack of room: ${(0,counted.h)(rest,`more ${noun}`)}. The report files have everything._

`:"";return`${rows.length>0?`${head}
${rows.join("")}
`:""}${note}`}function placeLink(span,settings){if(!(0,places.A)(span))return"";const url=settings.urlOf(span.file);return markdown_text_link(`${inline(span.file)}:${span.line}`,url&&`${url}#L${span.line}`)}function failuresSection(broken,settings,room){const share=broken.length>settings.detailed?.6:.85,whole=fitting(broken.slice(0,settings.detailed),room*share,test=>failureBlock(test,settings)),text=whole.join(""),rest=broken.slice(whole.length);if(rest.length===0)return(whole.length<overviewFrom?"":failureRows(broken,settings,room*.15))+text;const list=failureRows(rest,settings,room-bytesOf(text));return`${text}### ${(0,counted.h)(rest.length,whole.length>0?"more failure":"failure")}

${list}`}function failureRows(tests,settings,room){return table(`| Test | Where | Why |
|---|---|---|`,tests,"failure",room,test=>{const{message="",expected,actual}=test.failures[0]??{},why=expected!==void 0&&actual!==void 0?`expected ${inline(expected,60)}, actual ${inline(actual,60)}`:inline(message,140);return[inline((0,report_outcome.Gg)(test),120),placeLink((0,report_outcome.ee)(test),settings),why]})}function failureBlock(test,settings){let text=`### ${icons[test.status]} ${inline((0,report_outcome.Gg)(test))}

`;const{exchange,failures,output}=test,shown=failures.slice(0,failuresOfOneTest);for(const failure of shown){const caller=failure.callers?.at(-1),from=caller?`, called from ${placeLink(caller,settings)}`:"";(0,places.A)(failure.span)&&(text+=`${placeLink(failure.span,settings)}${from}

`);const frame=(0,failure_text.D$)(failure,look);text+=fenced("text",[...frame.length>0?[...frame,""]:[],...(0,failure_text.VL)(failure,look),...(0,failure_text.Hd)(failure,look),...(0,failure_text.CY)(failure,look),...exchange&&failure===shown.at(-1)?[(0,exchange_text.g0)(exchange),...(0,exchange_text.Ko)(exchange)]:[]]),text+=fenced("diff",(0,failure_text.Pp)(failure,look))}if(failures.length>shown.length&&(text+=`_Left out: ${(0,counted.h)(failures.length-shown.length,"more failed check")}._

`),exchange?.detail){const messages=fenced("http",(0,exchange_text.t8)(exchange,bodyRoom))+fenced("http",(0,exchange_text.p)(exchange,bodyRoom));text+=folded("Request, response and curl command",messages+fenced("sh",[(0,exchange_text.O4)(exchange,bodyRoom.characters)]))}return output?.length&&(text+=folded("Script output",fenced("text",(0,printable.Xi)(output.join(`
`),bodyRoom)))),text}function filesSection(suites,settings,room){if(suites.length===0)return"";const ordered=(0,report_outcome.cu)(suites,suite=>suite),rows=table(`| | File | Passed | Failed | Errored | Skipped | Time |
|---|---|--:|--:|--:|--:|--:|`,ordered,"file",room,suite=>{const{passed,failed,errors,skipped}=(0,result.vA)([suite]),icon=icons[(0,report_outcome.cd)(suite)],counts=[passed,failed,errors,skipped].map(count=>count||"");return[icon,markdown_text_link(inline(suite.file),settings.urlOf(suite.file)),...counts,(0,figures.S5)(suite.durationMs)]});return`### Files

${suites.length>openRows?folded((0,counted.h)(suites.length,"file"),rows):rows}`}function flakySection(tests,settings,room){const flaky=tests.filter(test=>test.flaky);return flaky.length===0?"":`### Flaky tests

${table(`| Passed only after a retry | Where | Attempts |
|---|---|--:|`,flaky,"flaky test",room,test=>[inline((0,report_outcome.Gg)(test)),placeLink(test.span,settings),test.exchange?.attempts??""])}`}function skippedSection(tests,settings,room){const skipped=tests.filter(test=>test.status==="skipped");if(skipped.length===0)return"";const rows=table(`| Test | Where | Reason |
|---|---|---|`,skipped,"skipped test",room,test=>[inline((0,report_outcome.Gg)(test),120),placeLink(test.span,settings),inline(test.skipReason??"",140)]);return folded((0,counted.h)(skipped.length,"skipped test"),rows)}function warningsSection(warnings,settings,room){if(warnings.length===0)return"";const rows=table(`| Where | Warning |
|---|---|`,warnings,"warning",room,({span,message,hint})=>[placeLink(span,settings),inline(hint?`${message} ${hint}`:message,400)]);return folded((0,counted.h)(warnings.length,"warning"),rows)}function slowestSection(tests,settings,room){const ran=tests.filter(test=>test.status!=="skipped");if(ran.length<2)return"";const slowest=ran.sort((a,b)=>b.durationMs-a.durationMs).slice(0,slowestShown),rows=table(`| Test | Where | Time |
|---|---|--:|`,slowest,"slow test",room,test=>[inline((0,report_outcome.Gg)(test)),placeLink(test.span,settings),(0,figures.S5)(test.durationMs)]);return folded("Slowest tests",rows)}})};
