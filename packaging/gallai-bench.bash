# Bash completion for gallai-bench. Flags come from its own help.
_gallai_bench() {
    local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]} words config
    if [[ $previous == --format ]]; then
        words="text markdown json"
    elif [[ $previous == --config ]]; then
        for config in "$(dirname "$(readlink -f "$(command -v "$1")")")"/../share/gallai/configs/*.json; do
            [[ ! -e $config || $config == *.schema.json ]] || words+=" ${config##*/}"
        done
        compopt -o filenames -o plusdirs 2>/dev/null
        mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current"; compgen -f -X '!*.json' -- "$current")
        return
    elif [[ $current == -* ]]; then
        words=$("$1" --help | grep -o -e '--[a-z-]\+' | sort -u)
    fi
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}
complete -o default -F _gallai_bench gallai-bench
