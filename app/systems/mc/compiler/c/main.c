/* For a menu file that has no main() of its own. */

#include "menu_defs.h"

__attribute__((weak)) int
main(void)
{
	process_menu(atoi(getenv("MENUAPP_START")), NULL);
	endwin();
	return 0;
}
