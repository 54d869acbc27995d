# Prints the matches that fish prefers: those that begin exactly as typed, or else all.
# `complete` also gives those in another case, and in fish 4 options that merely contain the letters.
function __menuapp_best_matches
    # A match goes on inside a closing quote.
    set -l typed "$(commandline -ct | string replace -r -- '[\'"]$' '')"
    set -l pattern "^$(string escape --style=regex -- "$typed")"
    string match -er -- $pattern $argv; or string join -- \n $argv
end

# Succeeds if the matches differ at the first character that has not been typed. If not, fish has something to add.
function __menuapp_is_ambiguous
    set -l typed (commandline -ot | string collect)
    set -l plain (string unescape -- $argv)
    set -l start (string sub -l (math (string length -- "$typed") + 1) -- "$plain[1]")
    set -l pattern '^'(string escape --style=regex -- "$start")
    test "$start" = "$typed"; or string match -qrv -- $pattern $plain
    or not string match -qri -- '^'(string escape --style=regex -- "$typed")'.*' "$start"
end

# Puts words in the place of the one at the cursor, with a blank after them where fish would put one.
function __menuapp_insert
    set -l rest (string sub -s (math (commandline -C) + 1) -- (commandline | string collect) | string collect)
    set -l name (string unescape -- $argv[-1] | string collect)
    set -l blank ' '
    if string match -qr -- '[/=@:.,-]$' "$name"; and not test -f "$name"
        set blank ''
    end
    if test -n "$blank"; and string match -qr '^ ' -- "$rest"
        commandline -rt -- (string join -- ' ' $argv)
        commandline -C (math (commandline -C) + 1)
    else
        commandline -rt -- (string join -- ' ' $argv)$blank
    end
end

# Does what a key is bound to. The key is given as `bind` writes it.
function __menuapp_press
    set -l binding (bind -M $fish_bind_mode -- (string unescape -- $argv | string collect) 2>/dev/null)[-1]
    string replace -r '^bind (--preset )?(-[Mm] \S+ |-k )*\S+ ' '' -- $binding | read -lat actions
    for action in $actions
        if contains -- $action (bind -f)
            commandline -f $action
        else
            eval $action
        end
    end
end

# Opens the menu on these matches. The status is 3 if it went into a folder, and 1 if it could not be opened.
# Its answer has a line each for the kind of result, the letters and the key that it hands back, and each word.
function __menuapp_open_menu
    # fish 4 draws the keys that came with the Tab only before an input function. This one changes nothing.
    commandline -f end-selection
    set -l answer (printf '%s\n' $argv | __menuapp_run shell fish --widget tab --height @HEIGHT@ 2>/dev/null)
    or return 1
    if set -q answer[4]; and string match -qr -- '^[|;&]' $answer[2]
        # As in zsh, the end of a command replaces the space or slash after a match.
        commandline -rt -- (string join -- ' ' $answer[4..] | string replace -r '/$' '')
    else if set -q answer[4]
        __menuapp_insert $answer[4..]
    end
    test "$answer[1]" = folder; and return 3
    commandline -i -- $answer[2]
    menuapp-restore-paste
    test -n "$answer[3]"; and __menuapp_press $answer[3]
    return 0
end

# Inside a word, in its own pager, and on a word that it expands or treats specially, fish is left to itself.
function __menuapp_is_left_to_fish
    commandline --paging-mode; or test "$(commandline -t)" != "$(commandline -ct)"
    or string match -qr -- '(?<!\\\\)[*?{}()]|\\\\$' (commandline -t)
end

function menuapp-complete
    set -l has_descended false
    while not __menuapp_is_left_to_fish
        set -l offered (complete --escape --do-complete="$(commandline -cp | string collect)")
        set -l matches (__menuapp_best_matches $offered)
        set -l words (string replace -r '\t.*' '' -- $matches)
        if not set -q words[1]
            $has_descended; and menuapp-restore-paste
            return
        else if $has_descended; or begin; set -q words[2]; and __menuapp_is_ambiguous $words; end
            __menuapp_open_menu $matches
            switch $status
                case 0
                    return
                case 1
                    break
            end
            set has_descended true
        else if set -q words[2]
            commandline -f complete cancel # adds the shared start, and closes the pager that it opens
            return
        else if string match -qr -- '\$\w*$|^~[^/]*$' $words
            break
        else if set -q offered[2]; and test "$words" = "$(commandline -ct)"
            break # the word is whole: fish 3 adds a space, and fish 4 lists the other matches
        else
            __menuapp_insert $words
            return
        end
    end
    commandline -f complete
end
bind \t menuapp-complete
bind -M insert \t menuapp-complete
