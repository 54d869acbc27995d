/* Each block calls functions of shop.py. */
menu shop, title "The corner shop", exitstring "Leave";
	option { basket_label(); }, action { show_basket(); };
	option "Bread", action { add("bread", 2); };
	option "Cheese", action { add("cheese", 7); };
	option "Something else", action (endwin) { ask(); };
	option "Pay", action { pay(); };
