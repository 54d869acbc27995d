# The shell that runs a menu file's blocks, each of which is a function by now. See process.py for the other end.
# They talk through named pipes in $_mc_folder, so that scripts may use any file descriptor but 7.

_mc_busy= _mc_stopped= _mc_leaving= _mc_status= _mc_had_errexit= _mc_in_block= _mc_declare=:
_mc_own_exit_trap= _mc_terminal=real _mc_pid=$$

_mc_tell() {
    printf '%s\n' "$*" 1<>"$_mc_folder/requests"
}

# Dialogs are programs, so that any script can open them. As functions they come before other programs of their names.
for _mc_name in message ask confirm choose checklist progress; do
    eval "$_mc_name() { \"\$_mc_folder/bin/$_mc_name\" \"\$@\"; }"
done

menu() {
    case $#:${1-} in
        1:*[!A-Za-z0-9_]* | [!1]:*) _mc_tell menu ;;
        *) _mc_tell menu "$1" ;;
    esac
    _mc_serve
}

# A pager in the pane passes its text through, as it does into a pipe.
for _mc_name in less more; do
    eval "$_mc_name() {
        if [ \$_mc_terminal = pane ]; then command $_mc_name \"\$@\" | command -p cat; else command $_mc_name \"\$@\"; fi
    }"
done

# Sets the variables that describe the terminal: `pane` gives them the values in $_mc_pane, and `real` takes those back.
# A value that the script has set in between is kept.
_mc_use_terminal() {
    [ "$1" != "$_mc_terminal" ] || return 0
    _mc_terminal=$1
    eval "set -- $_mc_pane"
    for _mc_setting; do
        _mc_name=${_mc_setting%%=*}
        eval "_mc_value=\${$_mc_name-unset} _mc_saved=\${_mc_real_$_mc_name-}"
        if [ $_mc_terminal = pane ]; then
            eval "_mc_real_$_mc_name=\$_mc_value"
            export "$_mc_setting"
        elif [ "$_mc_value" != "${_mc_setting#*=}" ]; then
            continue
        elif [ "$_mc_saved" = unset ]; then
            unset "$_mc_name"
        else
            export "$_mc_name=$_mc_saved"
        fi
    done
}

# Runs blocks until it is told to return. An order is a verb, a number, a kind of terminal, and redirections.
_mc_serve() {
    $_mc_declare _mc_in_block=
    while _mc_busy= _mc_stopped= _mc_status=; do
        if ! IFS=' ' read -r _mc_order _mc_number _mc_kind _mc_streams <"$_mc_folder/orders"; then
            [ "$_mc_stopped" ] || _mc_exit 129
            continue
        fi
        _mc_use_terminal "$_mc_kind"
        case $_mc_order in
            return) _mc_busy=1; return "$_mc_number" ;;
            exit) _mc_exit "$_mc_number" ;;
            interrupt) kill -s INT "$_mc_pid"; _mc_exit 130 ;;
        esac
        # Not in a condition, which would turn `set -e` off.
        _mc_stopped= _mc_busy=1
        command eval "_mc_$_mc_number $_mc_arguments $_mc_streams"
        _mc_status=${_mc_status:-$?} _mc_busy=
        _mc_restore_errexit
        _mc_tell done "$_mc_status" "${_mc_stopped:+stopped}"
    done
}

_mc_is_serving_shell() {
    [ "$(exec /bin/sh -c 'echo $PPID')" = "$_mc_pid" ]
}

# `set -e` in dash, and some errors in bash, end the shell. But the trap on EXIT still has every variable and function,
# and so has a subshell that it starts. That subshell takes over, while this shell only waits for it.
_mc_on_exit() {
    _mc_status=$? _mc_in_block=
    if [ "$_mc_busy" ] && [ ! "$_mc_leaving" ] && _mc_is_serving_shell; then
        _mc_busy=
        exec </dev/tty >&7 2>/dev/tty
        trap >"$_mc_folder/traps"
        trap : INT HUP TERM QUIT
        (
            trap - INT HUP TERM QUIT
            unalias trap
            . "$_mc_folder/traps"
            alias trap=_mc_trap
            trap _mc_on_exit EXIT
            _mc_pid=$(exec /bin/sh -c 'echo $PPID')
            _mc_restore_errexit
            _mc_tell restarted "$_mc_status" "${_mc_stopped:+stopped}"
            _mc_serve
        )
        exit
    fi
    _mc_busy=
    (exit "$_mc_status") && :
    eval "$_mc_own_exit_trap"
}

# `exit` must be told from an error, and the script's own trap on EXIT must not replace the one above.
_mc_exit() {
    set -- "${1-$?}"
    _mc_leaving=1
    exit "$1"
}

_mc_trap() {
    trap "$@" || return
    [ "${1-}" != -- ] || shift
    case "$# $* " in
        '1 EXIT ' | '1 0 ') _mc_own_exit_trap= ;;
        *)
            _mc_action=${1-}
            [ $# = 0 ] || shift
            case " $* " in
                *' EXIT '* | *' exit '* | *' 0 '*) [ "$_mc_action" = - ] && _mc_own_exit_trap= || _mc_own_exit_trap=$_mc_action ;;
                *) return 0 ;;
            esac
            ;;
    esac
    trap _mc_on_exit EXIT
}

trap _mc_on_exit EXIT
trap '_mc_exit 129' HUP

# An action is abandoned by leaving every function that it is in, and no more. `command eval` is where an error stops;
# bash would exit on that, but lets a trap before each command return.
if [ "${BASH_VERSION-}" ]; then
    shopt -s expand_aliases
    set -T
    _mc_step_out='if [ "$_mc_in_block" ]; then return 130; else \trap - DEBUG; fi'
    _mc_abandon='\trap "$_mc_step_out" DEBUG'
else
    _mc_abandon='{ : "${_mc_never_set?}"; } 2>/dev/null'
fi

# `set -e` is off meanwhile, or the way out would count as an error.
_mc_suspend_errexit() {
    case $- in
        *e*) _mc_had_errexit=1; set +e ;;
    esac
}

_mc_restore_errexit() {
    [ ! "$_mc_had_errexit" ] || set -e
    _mc_had_errexit=
}

trap '_mc_stopped=1; [ ! "$_mc_busy" ] || { _mc_suspend_errexit; '"$_mc_abandon"'; }' INT

# Where there is a trap on ERR, it comes before `set -e` ends the shell. It returns from the function that has failed,
# and so fails its caller, as far as the block.
if (trap : ERR && set -E) 2>/dev/null; then
    set -E
    _mc_declare=local
    trap '_mc_failure=$?; case $_mc_busy$_mc_had_errexit$- in 11* | 1*e*) if _mc_is_serving_shell; then
        _mc_suspend_errexit; _mc_status=$_mc_failure; [ ! "$_mc_in_block" ] || return $_mc_failure
    fi ;; esac' ERR
fi

exec 7>&1
alias exit=_mc_exit trap=_mc_trap
