# SPDX-License-Identifier: GPL-2.0-or-later
# shellcheck shell=bash
# Completes the commands and options of any Dreams program, from its own --help.

# A command follows the program's name in a line of usage, or is listed before its description.
_dreams_commands() {
    "$1" --help | sed -En -e "s/^ +${1##*/} ([a-z]+) .*/\1/p" \
        -e 's/^  ([a-z][a-z-]*(, [a-z]+)*)  .*/\1/p' | tr -d ,
}

_dreams() {
    local program=$1 word=$2 previous=$3 commands=() words
    [[ $program == *player ]] || commands=("${COMP_WORDS[@]:1:COMP_CWORD > 1}")
    if [[ $word == -* ]]; then
        words="--help $("$program" "${commands[@]}" --help 2>/dev/null | grep -oE -- '--[a-z][a-z-]*')"
    elif [[ $COMP_CWORD == 1 && $program != *player ]]; then
        words=$(_dreams_commands "$program")
    elif [[ $previous == --profile ]]; then
        words="hifi adaptive preview"
    elif [[ $previous == --output && $program == *player ]]; then
        words="kms window y4m: null"
    fi
    # With no words, bash goes on to file names.
    mapfile -t COMPREPLY < <(compgen -W "${words:-}" -- "$word" | sort -u)
}

complete -o default -F _dreams dreams-render dreams-flock dreams-player dreamsd
