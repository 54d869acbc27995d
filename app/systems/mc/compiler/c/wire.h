/* The conversation with the application: one line a message. See wire.py for the other end. */

/* Send a name and fields. Each letter of `fields` takes an argument: d an int, w a window, s a string. */
void mc_tell(const char *name, const char *fields, ...);

/* The same, and wait for a line of numbers. Returns the first. */
enum { MC_REPLY_FIELDS = 8 };
extern int mc_reply[MC_REPLY_FIELDS];
int mc_ask(const char *name, const char *fields, ...);

/* Take the terminal for the menus, unless they have it. */
void mc_resume(void);

/* Write a character as UTF-8, with a NUL. Returns its length. */
int mc_encode(unsigned code, char *into);

/* The body of a call like printw(), once the cursor has been placed. */
#define MC_FORMATTED(call, win, placed) \
	va_list arguments; \
	int result; \
	va_start(arguments, format); \
	result = (placed) == ERR ? ERR : call(win, format, arguments); \
	va_end(arguments); \
	return result
