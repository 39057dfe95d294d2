# Bash completion for batten. It reads the commands and options from the program's own help.
# shellcheck shell=bash

_batten() {
  local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]} words=""
  local command=("${COMP_WORDS[1]}")
  [[ ${command[0]} != snapshot ]] || command+=("${COMP_WORDS[2]:-}")
  if ((COMP_CWORD == 1)); then
    words="--help --version $("$1" --help | sed -n '/^Commands/,/^$/s/^  \([a-z]*\) .*/\1/p' | uniq)"
  elif [[ $previous == snapshot ]] && ((COMP_CWORD == 2)); then
    words="record check update"
  elif [[ $current == -* ]]; then
    words=$("$1" "${command[@]}" --help 2>/dev/null | grep -oE '^  -[^ ]+' | tr , ' ')
  elif [[ $previous =~ ^--[a-z-]+$ ]]; then
    words=$("$1" "${command[@]}" --help 2>/dev/null | sed -n "s/^  $previous \([a-z]*|[a-z|]*\).*/\1/p" | tr '|' ' ')
  fi
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}

complete -o default -F _batten batten
