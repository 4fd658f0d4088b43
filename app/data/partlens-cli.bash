# Bash completion for partlens-cli. Commands, options and their values are read from its help.

_partlens_cli() {
    local cli=${COMP_WORDS[0]} command=${COMP_WORDS[1]} words=
    local current=${COMP_WORDS[COMP_CWORD]} option=${COMP_WORDS[COMP_CWORD - 1]}

    # Bash splits --option=value into three words.
    if [[ $current == = ]]; then
        current=
    elif [[ $option == = ]]; then
        option=${COMP_WORDS[COMP_CWORD - 2]}
    fi

    if ((COMP_CWORD == 1)) || [[ $command == help ]]; then
        words="--help --version $("$cli" --help | sed -nE 's/^  ([a-z]+)  .*/\1/p')"
    elif [[ $current == -* ]]; then
        words="--help $("$cli" "$command" --help 2>/dev/null | sed -nE 's/^  (-., )?(--[a-z-]+).*/\2/p')"
    elif [[ $option == --format && $command != flatten && $command != bevels ]]; then
        words="text json csv html pdf"
    elif [[ $option == --sample ]]; then
        words="bracket rib wing-rib panel plate block shaft mesh pair"
    elif [[ $option =~ ^--[a-z-]+$ ]]; then
        words=$("$cli" "$command" --help 2>/dev/null | sed -nE "s/^  $option=([a-z0-9-]+\|[a-z0-9|-]+).*/\1/p")
    fi
    mapfile -t COMPREPLY < <(compgen -W "${words//|/ }" -- "$current")
}

complete -o default -F _partlens_cli partlens-cli
