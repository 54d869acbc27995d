# Whether the matches differ at the first character that has not been typed. If not, fish has something to add.
function __menuapp_is_ambiguous
    set -l typed (commandline -ot | string collect)
    set -l plain (string unescape -- $argv)
    set -l start (string sub -l (math (string length -- "$typed") + 1) -- "$plain[1]")
    set -l pattern '^'(string escape --style=regex -- "$start")
    test "$start" = "$typed"; or string match -qrv -- $pattern $plain
    or not string match -qri -- '^'(string escape --style=regex -- "$typed")'.*' "$start"
end

function menuapp-complete
    set -l least 2
    # Inside a word, and in its own pager, fish is left to itself.
    while not commandline --paging-mode; and test "$(commandline -t)" = "$(commandline -ct)"
        set -l matches (complete --escape --do-complete="$(commandline -cp)")
        set -l words (string replace -r '\t.*' '' -- $matches)
        if test (count $matches) -lt $least; or begin; test $least = 2; and not __menuapp_is_ambiguous $words; end
            break
        end
        set -l chosen (printf '%s\n' $matches |
            command menuapp complist --once --quoted --files --fields word,description --ls-colors --height @HEIGHT@ 2>/dev/null)
        set -l ended $status
        if contains $ended 0 3
            set -l rest (string sub -s (math (commandline -C) + 1) -- (commandline | string collect) | string collect)
            set -l space ' '
            string match -qr -- '[/=@:.,-]["\']?$' $chosen[-1]; or string match -qr '^ ' -- "$rest"; and set space ''
            commandline -rt -- (string join -- ' ' $chosen)$space
        end
        if test $ended != 3
            menuapp-restore-paste
            return
        end
        set least 1
    end
    test $least = 2; and commandline -f complete; or menuapp-restore-paste
end
bind \t menuapp-complete
bind -M insert \t menuapp-complete
