export const id=4997,ids=[4997],modules={4997:((__unused_webpack_module,__webpack_exports__,__webpack_require__)=>{__webpack_require__.r(__webpack_exports__),__webpack_require__.d(__webpack_exports__,{printScript:()=>printScript});var _model_fault_js__WEBPACK_IMPORTED_MODULE_0__=__webpack_require__(32869),_text_nearest_js__WEBPACK_IMPORTED_MODULE_2__=__webpack_require__(60613),_output_js__WEBPACK_IMPORTED_MODULE_1__=__webpack_require__(96657);const bash=`# Completion of tprun for bash. Add this to ~/.bashrc: eval "$(tprun completion bash)"
_tprun() {
  local word
  COMPREPLY=()
  while IFS= read -r word; do
    if [ -n "$word" ]; then COMPREPLY[\${#COMPREPLY[@]}]=$word; fi
  done <<< "$(printf '%s\\0%s' "\${COMP_LINE:0:$COMP_POINT}" "$2" | command tprun --complete-in bash 2>/dev/null)"
}
complete -o filenames -F _tprun tprun
`,zsh=`#compdef tprun
# Completion of tprun for zsh. Add this to ~/.zshrc, after compinit: eval "$(tprun completion zsh)"
_tprun() {
  local -a answer offers
  local result=1
  answer=("\${(@f)$(print -rn -- "\${words[1,CURRENT-1]} $QIPREFIX$PREFIX" | command tprun --complete-in zsh 2>/dev/null)}")
  offers=("\${(@)answer[3,-1]}")
  [[ $PREFIX == --*=* ]] && compset -P 1 '*='
  [[ $answer[1] == list ]] && compset -P '*,'
  (( $#offers )) && _describe tprun offers && result=0
  case $answer[2] in
    '') ;;
    /) _files -/ && result=0 ;;
    *) _files -g "$answer[2]" && result=0 ;;
  esac
  return result
}
if [[ $zsh_eval_context[-1] == loadautofunc ]]; then
  _tprun "$@"
else
  (( $+functions[compdef] )) || { autoload -Uz compinit && compinit -i }
  compdef _tprun tprun
fi
`,fish=`# Completion of tprun for fish. Save it as ~/.config/fish/completions/tprun.fish
function __tprun_offers
    printf '%s' (commandline --current-process --cut-at-cursor | string collect) | command tprun --complete-in fish 2>/dev/null
end
complete --command tprun --erase
complete --command tprun --no-files --arguments '(__tprun_offers)'
`,scripts=new Map(Object.entries({bash,zsh,fish}));function printScript({positionals:[shell,another]}){const shells=[...scripts.keys()];(shell===void 0||another!==void 0)&&(0,_model_fault_js__WEBPACK_IMPORTED_MODULE_0__.ms)(`Name one shell: tprun completion <${shells.join("|")}>.`);const script=scripts.get(shell);return _output_js__WEBPACK_IMPORTED_MODULE_1__.Uo.write(script??(0,_model_fault_js__WEBPACK_IMPORTED_MODULE_0__.ms)(`tprun has no completion for '${shell}'.`,(0,_text_nearest_js__WEBPACK_IMPORTED_MODULE_2__.f2)(shell,shells,"shells"))),0}})};
