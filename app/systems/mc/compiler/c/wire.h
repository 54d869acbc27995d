/* The conversation with the application: one line a message. See wire.py for the other end. */

/* Send a name and fields. Each letter of `fields` takes an argument: d an int, w a window, s a string. */
void mc_tell(const char *name, const char *fields, ...);

/* Wait for a line of numbers. Returns the first. */
enum { MC_REPLY_FIELDS = 8 };
extern int mc_reply[MC_REPLY_FIELDS];
int mc_listen(void);

/* Take the terminal for the menus, unless they have it. */
void mc_resume(void);
