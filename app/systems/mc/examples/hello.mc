{ static int times; }

menu hello, title "Hello";
	option "Say it", action { mvprintw(1, 2, "Hello, number %d!", ++times); refresh(); };
	option "Say it and go", action (endwin) { puts("Hello, and goodbye."); }, exit;
