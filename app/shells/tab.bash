# Tab is a macro of four keys:
#   1  puts _menuapp_complete in the place of the completers that the line may call for
#   2  is readline's own `complete`, so that bash itself finds the word and the command
#   3  puts everything back, and sets the line where readline is not to
#   4  presses the key that the menu has handed back, if any
#
# This code runs in the user's shell, and must leave no trace there. So it uses no process substitution (which sets $!),
# no =~ (BASH_REMATCH) and no `read`, which inside a `read -e` would unbind Enter.

_menuapp_list_key='\C-x\C-_6'

_menuapp_hook() {
    _menuapp_unhook
    _menuapp_last_argument=$1
    _menuapp_left=${READLINE_LINE:0:READLINE_POINT} _menuapp_right=${READLINE_LINE:READLINE_POINT}
    _menuapp_keys= _menuapp_letters= _menuapp_new_left= _menuapp_bell= _menuapp_was_in_menu= _menuapp_variables=
    # Later, the variables of these functions would be among them.
    [[ $_menuapp_left == *'$'* ]] && _menuapp_variables=$(unset READLINE_{LINE,POINT,MARK} FUNCNAME; compgen -v)
    local word=${_menuapp_left##*[[:space:]\;\|\&\(\`]}
    local before=${_menuapp_left%"$word"}
    before=${before%"${before##*[![:blank:]]}"}
    case $before in
        *[\(\`]) ;; # a command's name in a substitution, which no completer is asked for
        '' | *[\;\|\&$'\n'])
            # A command's name. With none begun, bash 5.2 can crash on a completer for it.
            [[ $word ]] && ((BASH_VERSINFO[0] >= 5)) && _menuapp_take_over -I
            ;;
        *) _menuapp_take_over -D ;;
    esac
} 2>/dev/null

# Puts _menuapp_complete in the place of the completer -I or -D; with -D, also of those for the words on the line.
_menuapp_take_over() {
    local - name names=() IFS=$' \t\n;|&(){}`"\''
    set -f
    for name in $READLINE_LINE; do
        [[ $1 == -D && $name && $name != -* ]] || continue
        complete -p -- "$name" >/dev/null && names+=("$name")
        [[ $name == */?* ]] && complete -p -- "${name##*/}" >/dev/null && names+=("${name##*/}")
    done
    _menuapp_specs=$(complete -p "$1"; ((${#names[@]})) && complete -p -- "${names[@]}")
    _menuapp_hooked=$1
    ((${#names[@]})) && complete -F _menuapp_complete -- "${names[@]}"
    complete -F _menuapp_complete "$1"
}

_menuapp_unhook() {
    [[ ${_menuapp_hooked-} ]] || return 0
    complete -r "$_menuapp_hooked"
    _menuapp_hooked=
    eval "$_menuapp_specs"
} 2>/dev/null

_menuapp_tidy() {
    local idle_before=${_menuapp_idle_on-}
    _menuapp_unhook
    _menuapp_idle_on= _menuapp_has_descended=
    if [[ $_menuapp_new_left ]]; then
        READLINE_LINE=$_menuapp_new_left$_menuapp_right READLINE_POINT=${#_menuapp_new_left}
    elif [[ ! $_menuapp_was_in_menu && $READLINE_LINE == "$_menuapp_left$_menuapp_right" ]]; then
        # Readline lists when a second Tab in a row has nothing to add, but cannot see that this is one.
        _menuapp_idle_on="${HISTCMD-} $READLINE_POINT $READLINE_LINE"
        [[ $_menuapp_idle_on == "$idle_before" ]] && _menuapp_keys=$_menuapp_list_key
    fi
    [[ $_menuapp_letters ]] && _menuapp_insert_letters
    [[ $_menuapp_bell ]] && bind "set bell-style $_menuapp_bell"
    [[ $_menuapp_keys ]] && bind '"\C-x\C-_4": "\C-x\C-_5'"$_menuapp_keys"'"'
    [[ $_menuapp_keys == '\011' ]] && _menuapp_has_descended=1
}

# Puts the letters that the menu has handed back on the line. bash 5.3 would not draw an é that a macro types.
_menuapp_insert_letters() {
    local left=${READLINE_LINE:0:READLINE_POINT} right=${READLINE_LINE:READLINE_POINT}
    # As in zsh, the end of a command replaces the space or slash after a match.
    if [[ $_menuapp_letters == [\|\;\&]* && $left != "$_menuapp_left" && $left == *[!\\][\ /] ]]; then
        left=${left%?}
    fi
    left+=$_menuapp_letters
    READLINE_LINE=$left$right READLINE_POINT=${#left}
}

_menuapp_forget_keys() {
    bind '"\C-x\C-_4": ""'
}

# Adds the lines that a command prints to the array `found`.
_menuapp_collect() {
    local _menuapp_lines
    if [[ $1 == compgen ]]; then
        # A file name may hold a newline, so a unit separator marks the true end of each match.
        _menuapp_lines=$(compgen -S $'\37' "${@:2}")
        _menuapp_lines=${_menuapp_lines%$'\37'}
        [[ $_menuapp_lines ]] || return 0
        local -a _menuapp_matches
        mapfile -t -d $'\37' _menuapp_matches <<< $'\n'"$_menuapp_lines"$'\37'
        unset '_menuapp_matches[-1]' # the here-string's own newline
        found+=("${_menuapp_matches[@]#$'\n'}")
        return 0
    fi
    _menuapp_lines=$("$@")
    [[ ! $_menuapp_lines ]] || mapfile -t -O "${#found[@]}" found <<< "$_menuapp_lines"
}

# An alias that has no completer of its own is completed as the command that it stands for.
_menuapp_unalias() {
    local - text=${BASH_ALIASES[$command]-} parts IFS=$' \t\n'
    [[ $text && $text != *[\;\|\&\(\`\<\>\'\"]* && $COMP_LINE == "$command"* ]] || return 1
    set -f
    parts=($text)
    while [[ ${parts[0]-} == *=* ]]; do
        parts=("${parts[@]:1}")
    done
    [[ ${parts[0]-} && ${parts[0]} != "$command" ]] || return 1
    text=${parts[*]}
    COMP_LINE=$text${COMP_LINE#"$command"}
    COMP_WORDS=("${parts[@]}" "${COMP_WORDS[@]:1}")
    ((COMP_POINT += ${#text} - ${#command}, COMP_CWORD += ${#parts[@]} - 1))
    command=${parts[0]} before=${COMP_WORDS[COMP_CWORD - 1]}
}

# Puts the `complete` command that holds for this line into _menuapp_spec.
_menuapp_find_spec() {
    if [[ $command == _InitialWorD_ ]]; then
        _menuapp_spec=$(complete -p -I)
    else
        _menuapp_spec=$(complete -p -- "$command" || complete -p -- "${command##*/}") ||
            { _menuapp_unalias && _menuapp_spec=$(complete -p -- "$command"); } || _menuapp_spec=$(complete -p -D)
    fi
} 2>/dev/null

_menuapp_run_program() {
    export COMP_LINE COMP_POINT COMP_KEY COMP_TYPE
    eval "$_menuapp_program"' "$command" "$word" "$before"'
}

# Does what bash would with the command's completer, into `found`. 124 means that another has just been loaded.
_menuapp_generate() {
    local _menuapp_spec _menuapp_actions=() _menuapp_function= _menuapp_program=
    local _menuapp_filter= _menuapp_prefix= _menuapp_suffix= _menuapp_options=() _menuapp_lists_files=
    _menuapp_find_spec
    eval "set -- ${_menuapp_spec:-complete -o bashdefault -o default -D}"
    shift
    while (($# > 1)); do
        [[ $1 == -[fdG] ]] && _menuapp_lists_files=1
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
    [[ $_menuapp_lists_files ]] && _menuapp_options+=(-o filenames)
    ((${#_menuapp_options[@]})) && compopt "${_menuapp_options[@]}"
    found=()
    ((${#_menuapp_actions[@]})) && _menuapp_collect compgen "${_menuapp_actions[@]}" -- "$word"
    if [[ $_menuapp_function ]]; then
        _menuapp_call "$_menuapp_function" "$command" "$word" "$before"
        if (($? == 124)); then
            ((${#_menuapp_options[@]})) && compopt "${_menuapp_options[@]/#-o/+o}"
            return 124
        fi
        [[ $word == '$'* ]] && _menuapp_hide_variables
        found+=("${COMPREPLY[@]}")
    fi
    [[ $_menuapp_program ]] && _menuapp_collect _menuapp_run_program
    [[ $_menuapp_filter$_menuapp_prefix$_menuapp_suffix ]] && _menuapp_decorate "${found[@]}"
    return 0
}

# Applies -X, -P and -S to these matches, into `found`.
_menuapp_decorate() {
    local match keeps=0 pattern=${_menuapp_filter//&/"$word"}
    found=()
    [[ $pattern == '!'* && $pattern != '!('* ]] && keeps=1 pattern=${pattern:1}
    for match; do
        [[ $pattern && $match == $pattern ]]
        (($? != keeps)) && found+=("$_menuapp_prefix$match$_menuapp_suffix")
    done
}

# Completers are free with the names of their variables, so ours are put out of their reach.
_menuapp_call() {
    local command word before found options are_files tries
    COMPREPLY=()
    "$@"
}

# Takes those same variables out of what a completer offers, unless the user has one of that name.
_menuapp_hide_variables() {
    local at name
    for at in "${!COMPREPLY[@]}"; do
        name=${COMPREPLY[at]//[\$\{\}]}
        [[ ' command word before found are_files tries ' == *" $name "* ]] || continue
        [[ $'\n'$_menuapp_variables$'\n' == *$'\n'$name$'\n'* ]] || unset 'COMPREPLY[at]'
    done
}

# Adds what bash itself would go on to offer to `found`. Succeeds if those are files.
_menuapp_fall_back() {
    local IFS=$' \t\n'
    if [[ $options == *'-o plusdirs'* ]] || [[ ${#found[@]} == 0 && $options == *'-o dirnames'* ]]; then
        _menuapp_collect compgen -d -- "$word"
        ((${#found[@]} > ${#COMPREPLY[@]})) && return
    fi
    ((${#found[@]})) && return 1
    if [[ $options == *'-o bashdefault'* ]]; then
        if [[ $word == '$'* && ${word:1} != *[![:alnum:]_]* ]]; then
            _menuapp_collect compgen -W "$_menuapp_variables" -X '_menuapp_*' -P '$' -- "${word:1}"
            return 1
        elif [[ $word == '~'* && $word != */* ]]; then
            _menuapp_collect compgen -u -P '~' -- "${word:1}"
            return
        elif [[ $command == _InitialWorD_ ]]; then
            _menuapp_collect compgen -c -- "$word"
            ((${#found[@]})) || _menuapp_collect compgen -d -- "$word"
            return 0
        fi
    fi
    [[ $options == *'-o default'* ]] && _menuapp_collect compgen -f -- "$word"
}

# Takes the files whose endings are in FIGNORE out of `found`.
_menuapp_ignore_endings() {
    local - IFS=: ending match kept=()
    set -f
    for match in "${found[@]}"; do
        for ending in $FIGNORE; do
            [[ $ending && $match == *?"$ending" ]] && continue 2
        done
        kept+=("$match")
    done
    if ((${#kept[@]})) || shopt -q force_fignore; then
        found=("${kept[@]}")
    fi
}

# Succeeds if there are two different matches, and bash has nothing to add to the word.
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

# Splits keys, given as octal escapes, at the first control character: the letters come before it.
_menuapp_split_keys() {
    local letters=${1%%\\0[0-3]*}
    letters=${letters%%\\177*}
    printf -v _menuapp_letters "$letters"
    _menuapp_keys=${1#"$letters"}
}

# Opens the menu. Its answer is a line with the kind of result, a line of keys, and a text that ends in a full stop.
_menuapp_open_menu() {
    local settings answer kind text flags=()
    settings=$(bind -v)
    [[ $are_files ]] && flags+=(files)
    [[ $options == *'-o nosort'* ]] && flags+=(nosort)
    [[ $options == *'-o nospace'* || $_menuapp_right ]] && flags+=(nospace)
    [[ $settings == *'mark-directories off'* ]] && flags+=(nomark)
    _menuapp_was_in_menu=1
    if ! answer=$(printf '%s\0' "${found[@]}" | LS_COLORS=${LS_COLORS-} _menuapp_run shell bash --widget tab \
        --height @HEIGHT@ --line="$_menuapp_left" "${flags[@]/#/--flag=}" 2>/dev/null); then
        _menuapp_keys=$_menuapp_list_key
        return
    fi
    _menuapp_restore_paste
    kind=${answer%%$'\n'*} answer=${answer#*$'\n'}
    _menuapp_split_keys "${answer%%$'\n'*}"
    text=${answer#*$'\n'}
    compopt +o plusdirs +o dirnames +o default +o bashdefault
    COMPREPLY=("${text%.}")
    case $kind in
        file) compopt -o filenames ;;
        text) compopt +o filenames ;;
        *)
            # Readline gets no match, so that it has nothing to undo. That is not to ring the bell.
            COMPREPLY=() _menuapp_new_left=${text%.}
            settings=${settings#*bell-style } _menuapp_bell=${settings%%$'\n'*}
            bind 'set bell-style none'
            ;;
    esac
}

_menuapp_offer() {
    local command=$1 word=$2 before=$3 found=() options are_files= tries
    _menuapp_unhook
    for tries in 1 2 3; do
        _menuapp_generate && break
    done
    COMPREPLY=("${found[@]}")
    [[ $COMP_CWORD == 0 && $command != _InitialWorD_ ]] && return # a command's name, as after `then`
    options=$(compopt)
    _menuapp_fall_back || [[ $options == *'-o filenames'* ]] && are_files=1
    [[ $are_files && ${FIGNORE-} ]] && _menuapp_ignore_endings
    if [[ ${_menuapp_has_descended-} && ${#found[@]} != 0 ]] || _menuapp_is_ambiguous; then
        _menuapp_open_menu
    fi
}

# The `||` keeps `set -e` and a trap on ERR out of all of it.
_menuapp_complete() {
    _menuapp_offer "$@" || :
}

if [[ $- == *i* ]] && ((BASH_VERSINFO[0] * 100 + BASH_VERSINFO[1] >= 404)); then
    # bash-preexec 0.5 takes a key's function for the user's next command, unless its output is redirected.
    # The last argument keeps $_ as it was, and the && keeps `set -e` out of it.
    for _menuapp_keymap in emacs-standard vi-insert; do
        bind -m $_menuapp_keymap -x '"\C-x\C-_1": { _menuapp_hook "$_" && : "$_"; } >/dev/null'
        bind -m $_menuapp_keymap '"\C-x\C-_2": complete'
        bind -m $_menuapp_keymap -x '"\C-x\C-_3": { _menuapp_tidy "$_menuapp_last_argument" && : "$_"; } >/dev/null'
        bind -m $_menuapp_keymap '"\C-x\C-_4": ""'
        bind -m $_menuapp_keymap -x '"\C-x\C-_5": { _menuapp_forget_keys "$_" && : "$_"; } >/dev/null'
        bind -m $_menuapp_keymap '"\C-x\C-_6": possible-completions'
        bind -m $_menuapp_keymap '"\t": "\C-x\C-_1\C-x\C-_2\C-x\C-_3\C-x\C-_4"'
    done
    unset _menuapp_keymap
fi
