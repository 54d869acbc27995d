# Runs a menu file's blocks in the script's own shell. process.py is the other end, and traps.sh handles how blocks end.
#
# The script may change IFS, set any option, and define functions that are named like commands. So the code here splits
# no words, calls built-ins through `command`, and runs between _mc_pause and _mc_resume. It talks to menuapp through
# named pipes in $_mc_private, so that the script may use any file descriptor but 7.

_mc_pid=$$          # the shell that serves orders; see _mc_take_over
_mc_paused=1        # whether the script's options are off
_mc_options=$-      # the script's options, while they are off
_mc_hidden=         # an option that is off for the whole of the running block
_mc_status=0        # the script's $? when it was paused
_mc_busy=           # whether a block is running, other than the opening one
_mc_stopped=        # whether Ctrl-C has come since the last order
_mc_terminal=real
set +aeuvx

# Turn off the options that would trace, export or abort the code here. Call both as `{ NAME; } 2>/dev/null`, or
# `set -x` would show the call.
_mc_pause() {
    set -- "$?" "$-"
    set +aeuvx
    if [ ! "$_mc_paused" ]; then
        _mc_paused=1 _mc_status=$1 _mc_options=$2
    fi
}

# Turn the script's options on again, and return $1.
_mc_resume() {
    _mc_paused= _mc_letters=
    for _mc_letter in a e u v x; do
        case $_mc_options in
            *"$_mc_letter"*) [ "$_mc_letter" = "$_mc_hidden" ] || _mc_letters=$_mc_letters$_mc_letter ;;
        esac
    done
    [ ! "$_mc_letters" ] || set "-$_mc_letters"
    return "${1-0}"
}

_mc_report() {
    command printf '%s %s %s\n' "$1" "${2-}" "${3-} ${4-}" 1<>"$_mc_private/requests"
}

# Report the end of a block. $1 is `done` or `restarted`.
_mc_report_end() {
    _mc_options=$_mc_options$_mc_hidden _mc_hidden= _mc_busy=
    _mc_piped=
    [ ! -p /dev/fd/1 ] && [ ! -p /dev/fd/2 ] || _mc_piped=piped
    _mc_report "$1" "$_mc_status" "${_mc_stopped:+stopped}" "$_mc_piped"
}

# Dialogs are programs, so that any script can open them. As functions they come before other programs of their names.
for _mc_name in message ask confirm choose checklist progress; do
    eval "$_mc_name() ( { set +x; } 2>/dev/null; exec \"\$_mc_private/bin/$_mc_name\" \"\$@\" )"
done

# A pager in the pane passes its text through, as it does into a pipe.
for _mc_name in less more; do
    eval "$_mc_name() (
        { set +x; } 2>/dev/null
        [ \"\$_mc_terminal\" = pane ] || exec $_mc_name \"\$@\"
        command $_mc_name \"\$@\" | command -p cat
    )"
done

# After `exec > >(tee log)`, that tee must outlive the Ctrl-C that stops one action. In a pipeline it ends with its input.
tee() (
    { set +x; } 2>/dev/null
    [ -t 0 ] || trap '' INT
    exec tee "$@"
)

menu() {
    { _mc_pause; } 2>/dev/null
    case $#:${1-} in
        1:*[!A-Za-z0-9_]* | [!1]:*) _mc_report menu ;;
        *) _mc_report menu "$1" ;;
    esac

    set -- "$_mc_busy"
    _mc_serve
    _mc_busy=$1
    [ ! "$_mc_busy" ] || _mc_keep_streams
    { _mc_resume "$_mc_number" && :; } 2>/dev/null
}

# Set the variables that describe the terminal: `pane` gives them the values in $_mc_pane, and `real` takes those back.
# A value that the script has set in between is kept.
_mc_use_terminal() {
    [ "$1" != "$_mc_terminal" ] || return 0
    _mc_terminal=$1

    eval "set -- $_mc_pane"
    for _mc_setting; do
        _mc_name=${_mc_setting%%=*}
        eval "_mc_value=\${$_mc_name-unset} _mc_saved=\${_mc_real_$_mc_name-}"
        if [ "$_mc_terminal" = pane ]; then
            eval "_mc_real_$_mc_name=\$_mc_value"
            command export "$_mc_setting"
        elif [ "$_mc_value" != "${_mc_setting#*=}" ]; then
            continue
        elif [ "$_mc_saved" = unset ]; then
            command unset "$_mc_name"
        else
            command export "$_mc_name=$_mc_saved"
        fi
    done 2>/dev/null  # the script may have made one read-only
}

# The opening block is sourced from a directory in which it has the menu file's name; see process.py.
_mc_enter_mirror() {
    _mc_directory=$PWD _mc_old_directory=${OLDPWD-}
    command cd -- "$1"
}

_mc_leave_mirror() {
    command cd -- "$_mc_directory" || exit 1
    OLDPWD=$_mc_old_directory
    [ "$OLDPWD" ] || unset OLDPWD
}

# Called after the opening block, with the arguments as that has left them. Every later block gets those.
_mc_opened() {
    _mc_pause
    _mc_arguments= _mc_count=0
    for _mc_value; do
        _mc_count=$((_mc_count + 1))
        eval "_mc_argument_$_mc_count=\$_mc_value"
        _mc_arguments="$_mc_arguments \"\$_mc_argument_$_mc_count\""
    done

    _mc_catch_errors
    _mc_report_end done
}

# Run the block that an order names.
_mc_run() {
    if [ "$_mc_order" = capture ] && [ -t 2 ]; then
        # Errors belong in a label's text, but a trace does not.
        _mc_streams="$_mc_streams 2>&1"
        case $_mc_options in
            *x*) _mc_hidden=x ;;
        esac
    fi
    _mc_keep_streams

    # The block is not called in a condition, which would turn `set -e` off. It is defined only now, so that the
    # script's aliases and shell options apply to it. `command eval` is where dash and busybox stop after an error.
    _mc_busy=1 _mc_status=2
    command eval "_mc_define $_mc_number; _mc_block_$_mc_number ${_mc_arguments-} $_mc_streams"
    { _mc_pause; } 2>/dev/null

    _mc_drop_streams
    _mc_report_end done
}

# Serve orders until one says `return`. An order is a verb, a number, a kind of terminal, and redirections.
_mc_serve() {
    "$_mc_local" _mc_in_block=
    while _mc_busy= _mc_stopped= _mc_leaving= _mc_failing=; do
        if ! IFS=' ' command read -r _mc_order _mc_number _mc_kind _mc_streams <"$_mc_private/orders"; then
            # A trapped signal interrupts the read too, so look whether menuapp has really gone.
            [ -p "$_mc_private/orders" ] && command kill -0 "$_mc_menuapp" 2>/dev/null || _mc_exit 129
            continue
        fi

        _mc_stopped=
        _mc_use_terminal "$_mc_kind"
        case $_mc_order in
            return) return 0 ;;
            exit) _mc_exit "$_mc_number" ;;
            interrupt)
                command kill -s INT "$_mc_pid"
                _mc_exit 130
                ;;
            *) _mc_run ;;
        esac
    done
}

if command -v local >/dev/null; then _mc_local=local; else _mc_local=:; fi
