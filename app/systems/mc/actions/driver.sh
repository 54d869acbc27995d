# The shell that runs a menu file's blocks, each of which is a function by now. See shell.py for the other end.
# They talk through named pipes in $_mc_folder, so that scripts may use any file descriptor but 7.

_mc_tell() {
    printf '%s\0' "$#" "$@" >"$_mc_folder/requests"
}

# The reply is a status on a line, and what to print is in a file.
_mc_dialog() {
    _mc_tell "$@"
    IFS= read -r _mc_reply <"$_mc_folder/replies" || return
    [ ! -s "$_mc_folder/answer" ] || command -p cat "$_mc_folder/answer"
    return "$_mc_reply"
}

message() { _mc_dialog message "$@"; }
ask() { _mc_dialog ask "$@"; }
confirm() { _mc_dialog confirm "$@"; }
checklist() { _mc_dialog checklist "$@"; }

progress() {
    case ${1-} in
        '' | *[!0-9]*)
            _mc_dialog progress 0 "$@"
            while read -r _mc_percent _mc_text; do
                _mc_dialog progress "$_mc_percent" "${_mc_text:-$*}"
            done
            ;;
        *) _mc_dialog progress "$@" ;;
    esac
}

menu() {
    _mc_dialog menu "$@" && _mc_serve nested
}

# Ctrl-C must leave every function that the action is in, and no more. `command eval` is where an error stops; bash
# would exit on that, but lets a trap before each command return.
if [ "${BASH_VERSION-}" ]; then
    set -T
    _mc_unwind='if [ "$FUNCNAME" = _mc_serve ]; then trap - DEBUG; else return 130; fi'
    trap '_mc_stopped=1; [ -z "$_mc_busy" ] || trap "$_mc_unwind" DEBUG' INT
else
    trap '_mc_stopped=1; [ -z "$_mc_busy" ] || { _mc_busy=; : "${_mc_never_set?}"; } 2>/dev/null' INT
fi

_mc_serve() {
    while _mc_busy= _mc_stopped=; do
        IFS=' ' read -r _mc_order _mc_block <"$_mc_folder/orders" || { [ "$_mc_stopped" ] && continue; } || exit
        _mc_stopped= _mc_call="_mc_busy=1; _mc_$_mc_block $_mc_arguments"
        case $_mc_order$1 in
            return*) _mc_busy=1; return 0 ;;
            held*) command eval "$_mc_call" </dev/null >"$_mc_folder/output" 2>&1 ;;
            lentnested) command eval "$_mc_call" </dev/tty >&7 2>/dev/tty ;;
            lent*) command eval "$_mc_call" ;;
        esac && _mc_status=0 || _mc_status=$?
        _mc_busy=
        _mc_tell done "$_mc_status" "$_mc_stopped"
    done
}

exec 7>&1
