# Lets Ctrl-C, `set -e` and shell errors end one block, where they would end a plain script. That takes the traps on
# INT, ERR and EXIT. The script may set those too, so `trap` is an alias that combines its commands with ours.
#
#   Ctrl-C                     the trap on INT leaves every function up to the block
#   set -e in bash, busybox    the trap on ERR does the same, before the shell can exit
#   an error in dash, busybox  `command eval` in _mc_run stops it
#   anything else              the shell exits, and the trap on EXIT carries on in a subshell

_mc_failing=        # whether `set -e` has struck, and the functions are being left
_mc_leaving=        # whether the script has asked to exit
_mc_in_block=       # a local variable that is set in each block, and cleared in _mc_serve
_mc_is_open=        # whether the opening block has ended
_mc_has_err_trap=   # whether the script has set a trap on ERR
_mc_errtrace=       # whether the script itself has asked for `set -E`

_mc_own_pid() {
    _mc_own=${BASHPID:-$(exec /bin/sh -c 'echo $PPID')}
}

_mc_is_serving_shell() {
    _mc_own_pid
    [ "$_mc_own" = "$_mc_pid" ]
}

# EXIT

# `exit` is an alias for this, so that it can be told from an error.
_mc_exit() {
    { set -- "${1-$?}"; _mc_pause; _mc_leaving=1; } 2>/dev/null
    [ "$_mc_pid" = "$$" ] || ! _mc_is_serving_shell || command true 2>/dev/null >|"$_mc_private/asked"
    exit "$1"
}

# bash runs the trap on EXIT under the redirections of the command that failed. So it keeps copies of the streams during
# each block, on numbers that the other shells lack and do not need.
if [ "${BASH_VERSION-}" ]; then
    _mc_keep_streams() {
        [ ! -e /dev/fd/0 ] || exec 197<&0
        [ ! -e /dev/fd/1 ] || exec 198>&1
        [ ! -e /dev/fd/2 ] || exec 199>&2
    }
    _mc_drop_streams() { exec 197<&- 198>&- 199>&-; }
    _mc_restore_streams() { eval 'exec 2>&199'; eval 'exec >&198'; eval 'exec <&197'; }
else
    _mc_keep_streams() { :; }
    _mc_drop_streams() { :; }
    _mc_restore_streams() { :; }
fi

# The trap on EXIT still has every variable and function, and so has a subshell that it starts. That subshell serves the
# orders from now on, while this shell only waits for it.
_mc_take_over() {
    _mc_restore_streams
    _mc_drop_streams
    _mc_busy= _mc_in_block= _mc_is_open=1
    trap >|"$_mc_private/traps"
    trap : INT HUP TERM QUIT
    (
        trap - INT HUP TERM QUIT
        _mc_own_pid
        _mc_pid=$_mc_own
        unalias trap
        . "$_mc_private/traps"
        alias trap=_mc_trap
        trap "$_mc_exit_trap" EXIT

        _mc_report_end restarted
        _mc_serve
    )

    # bash 3.2 runs no trap on EXIT in that subshell. The file is then still full, and the script's trap runs here.
    set -- "$?"
    if [ -s "$_mc_private/traps" ]; then
        [ "$1" != 0 ] || [ -e "$_mc_private/asked" ] || set -- 1
        (_mc_pid=; (exit "$1"); eval "$_mc_exit_trap")
    fi
    exit "$1"
}

_mc_on_exit() {
    _mc_exit_status=$1
    _mc_is_serving_shell || return 0

    # Under bash 3.2 the status is 0 after an unset variable, so an exit that nobody asked for is always a failure.
    if [ ! "$_mc_leaving" ] && [ "$_mc_exit_status" = 0 ]; then
        _mc_exit_status=1
    fi
    if [ "$_mc_busy" ] && [ ! "$_mc_leaving" ]; then
        _mc_status=$_mc_exit_status
        _mc_take_over
    fi

    _mc_busy=
    _mc_drop_streams
    [ ! -s "$_mc_private/traps" ] || : >|"$_mc_private/traps"
    [ ! -t 1 ] || command exec >&7
}

# INT

# bash would exit on an error, but lets a trap before each command return.
if [ "${BASH_VERSION-}" ]; then
    _mc_step_out='if [ "$_mc_in_block" ]; then return 130; else \trap - DEBUG; fi'
    _mc_abandon='\trap "$_mc_step_out" DEBUG'
else
    _mc_abandon='{ : "${_mc_never_set?}"; } 2>/dev/null'
fi

# Succeed if there is a block to abandon.
_mc_on_interrupt() {
    _mc_pause
    _mc_stopped=1 _mc_status=130
    [ "$_mc_busy" ] || [ "$_mc_is_open" ] || _mc_exit 130
    [ "$_mc_busy" ]
}

# ERR

# Blocks are functions, which see the trap on ERR only under `set -E`.
_mc_catch_errors() {
    _mc_is_open=1
    case $- in
        *E*) _mc_errtrace=1 ;;
    esac
    if (trap : ERR && set -E) 2>/dev/null; then
        set -E
        _mc_compose - ERR
        [ "$_mc_has_err_trap" ] || trap "$_mc_handler" ERR
    fi
}

# Succeed if a plain script would run its trap on ERR now. $1 is the function in which a command has failed.
_mc_is_scripts_error() {
    _mc_failure=$?
    [ ! "$_mc_paused" ] || return 1
    case ${_mc_errtrace:-$_mc_is_open:$1} in
        1 | :*) return 0 ;;
        1:_mc_block_*) _mc_is_serving_shell ;;
        *) return 1 ;;
    esac
}

_mc_failed() {
    return "$_mc_failure"
}

# Succeed if the function must return because of `set -e`. That fails its caller in turn, as far as the block.
_mc_must_return() {
    case $_mc_busy:$_mc_failing:$- in
        1:1:* | 1::*e*) _mc_is_serving_shell || return 1 ;;
        *) return 1 ;;
    esac
    _mc_pause
    _mc_failing=1 _mc_status=$_mc_failure
    [ "$_mc_in_block" ]
}

# The script's traps

# Set _mc_handler to the text for the trap on $2, given the script's commands in $1, or `-` for none.
_mc_compose() {
    _mc_handler=$1
    case $1 in
        '{ _mc_'* | 'if { _mc_'* | 'case ${FUNCNAME-} in _mc_'*) return ;;  # one that the script has saved
        -) set -- '' "$2" - ;;
    esac

    case $2:${3-} in
        EXIT:*)
            _mc_handler='{ _mc_exit_status=$?; _mc_pause; } 2>/dev/null; _mc_on_exit "$_mc_exit_status"'
            _mc_handler="$_mc_handler"'; { _mc_resume "$_mc_exit_status" && :; } 2>/dev/null; '"$1"
            ;;
        INT:-) _mc_handler="if { _mc_on_interrupt; } 2>/dev/null; then $_mc_abandon; fi" ;;
        ERR:*)
            _mc_handler='if { _mc_is_scripts_error "${FUNCNAME-}"; } 2>/dev/null; then { _mc_failed && :; } 2>/dev/null; '"$1"'
                fi; if { _mc_must_return; } 2>/dev/null; then return "$_mc_failure"; fi'
            ;;
        RETURN:) _mc_handler='case ${FUNCNAME-} in _mc_*) ;; *) '"$1"'
            esac' ;;
    esac
}

_mc_trap() {
    { _mc_pause; } 2>/dev/null
    [ "${1-}" != -- ] || shift
    _mc_result=0
    case $#:${1-} in
        0:* | *:-?*)
            trap "$@"
            _mc_result=$?
            set -- -
            ;;
        1:* | *:[0-9] | *:[0-9][0-9]) set -- - "$@" ;;
    esac

    _mc_commands=$1
    shift
    for _mc_signal; do
        case $_mc_signal in
            0 | [Ee][Xx][Ii][Tt]) _mc_signal=EXIT ;;
            2 | [Ii][Nn][Tt] | [Ss][Ii][Gg][Ii][Nn][Tt]) _mc_signal=INT ;;
            [Ee][Rr][Rr]) _mc_signal=ERR _mc_has_err_trap=1 ;;
        esac

        _mc_handler=$_mc_commands
        if [ "$_mc_signal" = RETURN ] || _mc_is_serving_shell; then
            _mc_compose "$_mc_commands" "$_mc_signal"
        fi
        [ "$_mc_signal" != EXIT ] || _mc_exit_trap=$_mc_handler
        trap -- "$_mc_handler" "$_mc_signal" || _mc_result=$?
    done
    { _mc_resume "$_mc_result" && :; } 2>/dev/null
}

if [ "${BASH_VERSION-}" ]; then
    shopt -s expand_aliases
    declare -ft _mc_trap  # or bash would undo its changes to the traps on RETURN and DEBUG
fi

_mc_trap - EXIT INT
trap '_mc_exit 129' HUP
alias exit=_mc_exit trap=_mc_trap
