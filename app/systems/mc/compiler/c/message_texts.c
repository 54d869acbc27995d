/* The messages' texts: built in or translated, and as formats. */

enum { MC_MESSAGE_COUNT = sizeof mc_messages / sizeof *mc_messages, MC_FIELD = 8 };

static char *mc_translation;
static size_t mc_translation_size;

/* The file starts with a mark, a count, and each message's offset. -1 for a field that is no number. */
static long
mc_msg_field(const char *file, size_t size, size_t index)
{
	const char *field = file + index * MC_FIELD;

	if ((index + 1) * MC_FIELD > size || field[MC_FIELD - 1] != '\0')
		return -1;
	return field[strspn(field, " 0123456789")] == '\0' ? atol(field) : -1;
}

int
msg_file(const char *path)
{
	FILE *file = path != NULL ? fopen(path, "rb") : NULL;
	long size = file != NULL && fseek(file, 0, SEEK_END) == 0 ? ftell(file) : 0;
	char *text = size >= 2 * MC_FIELD && size < 1L << 26 ? calloc(size + 1, 1) : NULL;
	int is_good = text != NULL && fseek(file, 0, SEEK_SET) == 0 && fread(text, size, 1, file) == 1 &&
	    strcmp(text, "MSGTXTS") == 0 && mc_msg_field(text, size, 1) >= 0;

	if (file != NULL)
		fclose(file);
	if (!is_good)
		free(text);
	/* The one before is not freed: the program may still hold its texts. */
	mc_translation = is_good ? text : NULL;
	mc_translation_size = size;
	return is_good || path == NULL ? 0 : -1;
}

const char *
msg_string(msg text)
{
	size_t number = (uintptr_t)text;
	long offset;

	if (number == 0 || number >= MC_MESSAGE_COUNT)
		return text;
	if (mc_translation == NULL || (long)number > mc_msg_field(mc_translation, mc_translation_size, 1))
		return mc_messages[number];
	offset = mc_msg_field(mc_translation, mc_translation_size, number + 1);
	return offset > 0 && (size_t)offset < mc_translation_size ? mc_translation + offset : mc_messages[number];
}

msg
mc_msg_as_format(msg text, int has_arguments)
{
	static char *format;
	const char *from = msg_string(text);
	char *to;

	if (has_arguments || from == NULL || strchr(from, '%') == NULL)
		return text;
	if ((to = format = realloc(format, 2 * strlen(from) + 1)) == NULL)
		abort();
	while ((*to++ = *from) != '\0') {
		if (*from++ == '%') {
			*to++ = '%';
			from += *from == '%';
		}
	}
	return format;
}

/* Write what the next conversion takes: its stars, its size and a letter for its kind. Returns what follows it. */
static const char *
mc_msg_conversion(const char *format, char kind[8])
{
	int length = 0;

	while ((format = strchr(format, '%')) != NULL && format[1] == '%')
		format += 2;
	if (format == NULL)
		return NULL;
	while (*++format != '\0' && strchr("#-+ '.0123456789*hlLqjzt", *format) != NULL)
		if (strchr("*lLqjzt", *format) != NULL && length < 6)
			kind[length++] = *format;
	kind[length++] = *format == '\0' ? '?' : strchr("diouxXc", *format) ? 'd' : strchr("aAeEfFgG", *format) ? 'f' : *format;
	kind[length] = '\0';
	return format + (*format != '\0');
}

msg
mc_msg_like(msg text, const char *sample)
{
	const char *own = msg_string(text), *wanted = sample;
	char kind[8], wanted_kind[8];

	while (own != NULL && (own = mc_msg_conversion(own, kind)) != NULL)
		if ((wanted = mc_msg_conversion(wanted, wanted_kind)) == NULL || strcmp(kind, wanted_kind) != 0)
			return sample;
	return text;
}
