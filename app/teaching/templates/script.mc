#!/usr/bin/env -S menuapp mc --shell
# The blocks in braces are shell commands.
menu main, title "My menu";
	option "Date", action { date };
	option "Greet", action {
		name=$(ask "Your name?") &&
		echo "Hello, $name."
	};
	option "More", sub menu more;

menu more, title "More";
	option "Files", action { ls };
