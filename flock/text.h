// Text as editors save it, turned into UTF-8 with plain newlines.
#pragma once

#include <stddef.h>

#include "base/error.h"

// The file's text, to free, ending in a newline. Takes UTF-8 with or without a byte-order mark,
// UTF-16 with one, and any line ending. Anything else is refused, naming the line.
MUST_CHECK char *text_read(const char *path, size_t limit, Error *error);

// Whether the string is well-formed UTF-8.
bool text_is_utf8(const char *text);

// Turns control characters into spaces, so that text from elsewhere cannot drive a terminal.
void text_make_printable(char *text);
