# Tab is four keys in a row. The first puts _menuapp_complete in the place of the completers that the line may call
# for, and the second is readline's own `complete`. So bash itself finds the word and the command.
# The third key tidies up, and sets the line where readline is not to.
# The fourth is Tab again if the menu went into a folder, and else nothing.

_menuapp_hook() {
    local name spec names
    _menuapp_hooked=() _menuapp_status= _menuapp_sets_line=
    _menuapp_left=${READLINE_LINE:0:READLINE_POINT} _menuapp_right=${READLINE_LINE:READLINE_POINT}
    IFS=$' \t\n;|&(){}`"\'' read -rd '' -a names <<< "$READLINE_LINE"
    for name in "${names[@]}" "${names[@]##*/}"; do
        [[ $name && $name != -* ]] && complete -p -- "$name" &>/dev/null && _menuapp_hooked+=("$name")
    done
    _menuapp_specs=$(complete -p -D; complete -p -I; ((${#_menuapp_hooked[@]})) && complete -p -- "${_menuapp_hooked[@]}")
    ((${#_menuapp_hooked[@]})) && complete -F _menuapp_complete -- "${_menuapp_hooked[@]}"
    complete -F _menuapp_complete -D
    ((BASH_VERSINFO[0] >= 5)) && complete -F _menuapp_complete -I
    _menuapp_is_hooked=1
} 2>/dev/null

_menuapp_unhook() {
    [[ ${_menuapp_is_hooked-} ]] || return 0
    _menuapp_is_hooked=
    complete -r -D
    ((BASH_VERSINFO[0] >= 5)) && complete -r -I
    eval "$_menuapp_specs"
} 2>/dev/null

_menuapp_tidy() {
    _menuapp_unhook
    if [[ $_menuapp_sets_line ]]; then
        READLINE_LINE=$_menuapp_left$_menuapp_right READLINE_POINT=${#_menuapp_left}
    fi
    if [[ $_menuapp_status == 3 ]]; then
        _menuapp_least=1
        bind '"\C-x\C-_4": "\t"'
    else
        _menuapp_least=2
        bind '"\C-x\C-_4": ""'
    fi
}

# Adds the lines of standard input to the array `found`.
_menuapp_collect() {
    mapfile -t -O "${#found[@]}" found
}

# An alias that has no completer of its own is completed as what it stands for.
_menuapp_unalias() {
    local text=${BASH_ALIASES[$command]-} parts
    [[ $text && $text != *[\;\|\&\(\`\<\>]* && $COMP_LINE == "$command"* ]] || return 1
    read -ra parts <<< "$text"
    COMP_LINE=$text${COMP_LINE#"$command"}
    COMP_WORDS=("${parts[@]}" "${COMP_WORDS[@]:1}")
    ((COMP_POINT += ${#text} - ${#command}, COMP_CWORD += ${#parts[@]} - 1))
    command=${parts[0]} before=${COMP_WORDS[COMP_CWORD - 1]}
}

# Does what bash would with the command's completer, into `found`. 124 means that another has just been loaded.
_menuapp_generate() {
    local _menuapp_spec _menuapp_actions=() _menuapp_function= _menuapp_program=
    local _menuapp_filter= _menuapp_prefix= _menuapp_suffix= _menuapp_options=()
    if [[ $command == _InitialWorD_ ]]; then
        _menuapp_spec=$(complete -p -I)
    else
        _menuapp_spec=$(complete -p -- "$command" || complete -p -- "${command##*/}") ||
            { _menuapp_unalias && _menuapp_spec=$(complete -p -- "$command"); } || _menuapp_spec=$(complete -p -D)
    fi 2>/dev/null
    eval "set -- ${_menuapp_spec:-complete -o bashdefault -o default -D}"
    shift
    while (($# > 1)); do
        case $1 in
            -o) _menuapp_options+=(-o "$2") ;;
            -F) _menuapp_function=$2 ;;
            -C) _menuapp_program=$2 ;;
            -X) _menuapp_filter=$2 ;;
            -P) _menuapp_prefix=$2 ;;
            -S) _menuapp_suffix=$2 ;;
            -[AGW]) _menuapp_actions+=("$1" "$2") ;;
            *) _menuapp_actions+=("$1"); set -- "" "$@" ;;
        esac
        shift 2
    done
    [[ " ${_menuapp_actions[*]} " =~ \ (-f|-d|-G|-A\ file|-A\ directory)\  ]] && _menuapp_options+=(-o filenames)
    ((${#_menuapp_options[@]})) && compopt "${_menuapp_options[@]}"
    found=()
    ((${#_menuapp_actions[@]})) && _menuapp_collect < <(compgen "${_menuapp_actions[@]}" -- "$word")
    if [[ $_menuapp_function ]]; then
        _menuapp_call "$_menuapp_function" "$command" "$word" "$before"
        if (($? == 124)); then
            ((${#_menuapp_options[@]})) && compopt "${_menuapp_options[@]/#-o/+o}"
            return 124
        fi
        found+=("${COMPREPLY[@]}")
    fi
    if [[ $_menuapp_program ]]; then
        _menuapp_collect < <(export COMP_LINE COMP_POINT COMP_KEY COMP_TYPE
            eval "$_menuapp_program"' "$command" "$word" "$before"')
    fi
    [[ $_menuapp_filter$_menuapp_prefix$_menuapp_suffix ]] || return 0
    set -- "${found[@]}"
    found=()
    local match keeps=0 pattern=${_menuapp_filter//&/"$word"}
    [[ $pattern == '!'* && $pattern != '!('* ]] && keeps=1 pattern=${pattern:1}
    for match; do
        [[ $pattern && $match == $pattern ]]
        (($? != keeps)) && found+=("$_menuapp_prefix$match$_menuapp_suffix")
    done
    return 0
}

# Completers are free with the names of their variables, so ours are put out of their reach.
_menuapp_call() {
    local command word before found chosen are_files flags tries
    COMPREPLY=()
    "$@"
}

# What bash itself would go on to offer, into `found`. Whether those are files.
_menuapp_fall_back() {
    if [[ $options == *'-o plusdirs'* ]] || [[ ${#found[@]} == 0 && $options == *'-o dirnames'* ]]; then
        _menuapp_collect < <(compgen -d -- "$word")
        ((${#found[@]} > ${#COMPREPLY[@]})) && return
    fi
    ((${#found[@]})) && return 1
    if [[ $options == *'-o bashdefault'* ]]; then
        if [[ $word =~ ^\$[[:alnum:]_]*$ ]]; then
            _menuapp_collect < <(compgen -v -P '$' -- "${word:1}")
            return 1
        elif [[ $word == '~'* && $word != */* ]]; then
            _menuapp_collect < <(compgen -u -P '~' -- "${word:1}")
            return
        elif [[ $command == _InitialWorD_ ]]; then
            _menuapp_collect < <(compgen -c -- "$word")
            ((${#found[@]})) || _menuapp_collect < <(compgen -d -- "$word")
            return 0
        fi
    fi
    [[ $options == *'-o default'* ]] && _menuapp_collect < <(compgen -f -- "$word")
}

# Whether there are two different matches, and bash has nothing to add to the word.
_menuapp_is_ambiguous() {
    local match typed=$word differ=
    ((${#found[@]} > 1)) || return 1
    [[ ${found[0]} == "$typed"* ]] || typed=${typed//\\}
    local start=${found[0]:0:${#typed} + 1}
    for match in "${found[@]}"; do
        [[ $match != "${found[0]}" ]] && differ=1
        [[ $differ && ($match != "$start"* || ${#start} -le ${#typed}) ]] && return
    done
    return 1
}

# Readline misquotes a name with $( in it after ~/ or $NAME/, and cannot take several. So files come as a finished line.
_menuapp_insert() {
    local line=$1
    _menuapp_status=${*: -1}
    set -- "${@:2:$# > 1 ? $# - 2 : 0}"
    compopt +o plusdirs +o dirnames +o default +o bashdefault
    if [[ $_menuapp_status != [03] ]]; then
        COMPREPLY=("$word") _menuapp_sets_line=1
    elif [[ $line ]]; then
        [[ $line == */ || $_menuapp_right || $options == *'-o nospace'* ]] || line+=' '
        COMPREPLY=("$word") _menuapp_sets_line=1 _menuapp_left=$line
    elif (($# == 1)); then
        COMPREPLY=("$1")
        [[ $are_files ]] && compopt -o filenames
    else
        [[ $are_files ]] && printf -v line '%q ' "$@" || printf -v line '%s ' "${@% }"
        COMPREPLY=("${line% }")
        compopt +o filenames
    fi
}

_menuapp_complete() {
    local command=$1 word=$2 before=$3 found=() chosen=() options are_files= name flags=() tries
    _menuapp_unhook
    for tries in 1 2 3; do
        _menuapp_generate && break
    done
    COMPREPLY=("${found[@]}")
    options=$(compopt)
    _menuapp_fall_back || [[ $options == *'-o filenames'* ]] && are_files=1
    if ((${_menuapp_least:-2} == 1)); then
        ((${#found[@]})) || return 0
    else
        _menuapp_is_ambiguous || return 0
    fi

    [[ $are_files ]] && flags+=(--files)
    [[ $options == *'-o nosort'* ]] || flags+=(--sort)
    while IFS= read -r -d '' name; do
        chosen+=("$name")
    done < <(printf '%s\0' "${found[@]}" | LS_COLORS=${LS_COLORS-} command menuapp complist \
        --once --read0 --fields word --ls-colors --height @HEIGHT@ --line="$_menuapp_left" "${flags[@]}" 2>/dev/null
        printf '%s\0' "$?")
    _menuapp_restore_paste
    _menuapp_insert "${chosen[@]}"
    return 0
}

if [[ $- == *i* ]] && ((BASH_VERSINFO[0] * 100 + BASH_VERSINFO[1] >= 404)); then
    for _menuapp_keymap in emacs-standard vi-insert; do
        bind -m $_menuapp_keymap -x '"\C-x\C-_1": _menuapp_hook'
        bind -m $_menuapp_keymap '"\C-x\C-_2": complete'
        bind -m $_menuapp_keymap -x '"\C-x\C-_3": _menuapp_tidy'
        bind -m $_menuapp_keymap '"\C-x\C-_4": ""'
        bind -m $_menuapp_keymap '"\t": "\C-x\C-_1\C-x\C-_2\C-x\C-_3\C-x\C-_4"'
    done
    unset _menuapp_keymap
fi
