# menuapp for bash. In ~/.bashrc:  eval "$(menuapp shell bash)"

_menuapp() {
    local current=${COMP_WORDS[COMP_CWORD]} command= words at
    for ((at = 1; at < COMP_CWORD; at++)); do
        case ${COMP_WORDS[at]} in
            --theme) ((at++)) ;;
            -*) ;;
            *) command=${COMP_WORDS[at]}; break ;;
        esac
    done
    case $command in
@CASES@
    esac
    [[ ${COMP_WORDS[COMP_CWORD - 1]} == --theme ]] && words='@THEMES@'
    COMPREPLY=()
    local -a known
    IFS=' ' read -ra known <<< "$words"
    for words in "${known[@]}"; do
        [[ $words == "$current"* && ($current == -* || $words != -*) ]] && COMPREPLY+=("$words")
    done
    return 0
}
complete -o default -F _menuapp menuapp

# menuapp asks the terminal which modes were on, but not every terminal answers.
_menuapp_restore_paste() {
    [[ $(bind -v 2>/dev/null) != *'enable-bracketed-paste on'* ]] || printf '\e[?2004h' >/dev/tty
}

# The full path keeps the keys working when menuapp leaves the PATH, as after `deactivate`.
_menuapp_run() {
    local program=(@PROGRAM@)
    [[ -x ${program[0]} ]] || program=(menuapp)
    command "${program[@]}" "$@"
}

# Binds a key to a function. The last argument keeps $_ as it was, and the && keeps `set -e` out of it.
_menuapp_bind_function() {
    # Before bash 4, a function cannot change the line. Without the redirection, bash-preexec 0.5 would take the
    # function for the user's next command.
    if [[ $- == *i* ]] && ((BASH_VERSINFO[0] >= 4)); then
        bind -m emacs-standard -x "\"$1\": { $2"' "$_" && : "$_"; } >/dev/null'
        bind -m vi-insert -x "\"$1\": { $2"' "$_" && : "$_"; } >/dev/null'
    fi
}

# The same for a function that users know by a name with hyphens, which POSIX mode does not allow.
_menuapp_bind() {
    [[ -o posix ]] || eval "$2() { _${2//-/_}; }"
    _menuapp_bind_function "$1" "_${2//-/_}"
}
