#pragma once

#include <stdio.h>

#include "base/error.h"

// Text that is built up by printing to `stream`. It must not be moved while it is open.
typedef struct {
    FILE *stream;
    char *bytes;
    size_t size;
} TextBuffer;

FILE *text_open(TextBuffer *buffer);
// The text, to free.
char *text_close(TextBuffer *buffer);
// Closes the buffer and writes its text atomically, unless it is longer than `limit`.
MUST_CHECK bool text_save(TextBuffer *buffer, const char *path, size_t limit, Error *error);
