#!/usr/bin/env -S menuapp mc --shell
# The tea house of example.mc, with shell in its blocks. Run it with: menuapp mc tea.mc
{ tea=nothing sugars=0 cups=0 guest=stranger }

menu counter, title "The Tea House", w=30, exitstring "Leave";
	# A block in place of a text prints its own line.
	option { echo "Tea: $tea" }, sub menu teas;
	option { echo "Sugar: $sugars" }, action { sugars=$(( (sugars + 1) % 4 )) };
	option "Order", action {
		cups=$((cups + 1))
		echo "Cup $cups for $guest: $tea, sugar $sugars."
	};
	option "Sign the guest book", action { name=$(ask "Your name?") && guest=$name };
	# (endwin) hands the terminal to the action.
	exit action (endwin) { echo "Goodbye, $guest. Cups served: $cups." };
	help {
Move with the arrows, or with an item's letter. Enter runs the line.
x goes to the last line, which leaves the menu.
};

menu teas, title "Which tea?", no exit;
	option "Assam", action { tea=Assam }, exit;
	option "Sencha", action { tea=Sencha }, exit;
	option "Something herbal", next menu herbal;

menu herbal, title "No caffeine", exitstring "Never mind";
	option "Camomile", action { tea=camomile }, exit;
	option "Peppermint", action { tea=peppermint }, exit;
