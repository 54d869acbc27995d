#!/usr/bin/env -S menuapp mc --shell
# Everyday chores in a folder. Only the archive writes anything, and it asks first.
{
pack() {
	packed=0
	for name; do
		progress $((100 * packed / $#)) "$name"
		tar -rf "$archive" "./$name" || return
		packed=$((packed + 1))
	done
}
}

menu toolbox, title "Toolbox", w=36, exitstring "Quit";
	option { echo "Folder: ${PWD##*/}" }, action { folder=$(ask "Go to which folder?" "$PWD") && cd -- "$folder" };
	option "Go into a folder", action {
		folder=$({ echo ..; find . -maxdepth 1 -type d ! -name '.*' | sort; } | choose "Which folder?") && cd -- "$folder"
	};
	option "What takes the space here?", action { du -sk ./* | sort -rn | head -n 15 };
	option "Changed since yesterday", action { find . -type f -mtime -1 ! -path '*/.*' | head -n 500 };
	option "Search the files", action {
		text=$(ask "Search for what?") && { grep --color -rnIF -e "$text" . || echo "Nothing has $text." ; }
	};
	option "Pack some into an archive", action {
		names=$(ls | checklist "Pack which?") && [ "$names" ] || return 0
		packer=$(choose -l "Compress it?" true "Plain, and quick" gzip "With gzip, and small") || return
		archive=archive-$(date +%Y%m%d-%H%M%S).tar
		confirm -y "Write $archive?" || return
		set --
		while IFS= read -r name; do set -- "$@" "$name"; done <<END
$names
END
		pack "$@" && "$packer" "$archive" && ls -l "$archive"*
	};
	option "This machine", sub menu machine;
	option "A shell here", action (endwin) { echo "exit comes back to the menu."; "${SHELL:-sh}" || true };

menu machine, title "This machine", exitstring "Back";
	display action { uptime };
	option "Disks", action { df -h };
	option "The busiest processes", action { ps -A -o pcpu= -o pid= -o comm= | sort -rn | head -n 15 };
	option "Who is logged in", action { who | grep . || echo "Nobody." };
