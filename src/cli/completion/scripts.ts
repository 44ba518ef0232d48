// Each script only hands the line to tprun and shows the answer, so one that was saved never goes stale. The line
// goes through standard input, since it may hold a secret.
import { refuseUsage } from '../../model/fault.js';
import { choiceHint } from '../../text/nearest.js';
import type { Arguments } from '../arguments.js';
import { stdout } from '../output.js';

/** bash 3.2 has neither `mapfile` nor `compopt`. */
const bash = `# Completion of tprun for bash. Add this to ~/.bashrc: eval "$(tprun completion bash)"
_tprun() {
  local word
  COMPREPLY=()
  while IFS= read -r word; do
    if [ -n "$word" ]; then COMPREPLY[\${#COMPREPLY[@]}]=$word; fi
  done <<< "$(printf '%s\\0%s' "\${COMP_LINE:0:$COMP_POINT}" "$2" | command tprun --complete-in bash 2>/dev/null)"
}
complete -o filenames -F _tprun tprun
`;

const zsh = `#compdef tprun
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
`;

const fish = `# Completion of tprun for fish. Save it as ~/.config/fish/completions/tprun.fish
function __tprun_offers
    printf '%s' (commandline --current-process --cut-at-cursor | string collect) | command tprun --complete-in fish 2>/dev/null
end
complete --command tprun --erase
complete --command tprun --no-files --arguments '(__tprun_offers)'
`;

const scripts = new Map(Object.entries({ bash, zsh, fish }));

export function printScript({ positionals: [shell, another] }: Arguments): number {
  const shells = [...scripts.keys()];
  if (shell === undefined || another !== undefined)
    refuseUsage(`Name one shell: tprun completion <${shells.join('|')}>.`);
  const script = scripts.get(shell);
  stdout.write(script ?? refuseUsage(`tprun has no completion for '${shell}'.`, choiceHint(shell, shells, 'shells')));
  return 0;
}
