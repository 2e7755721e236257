#include "base/text_buffer.h"

#include <stdlib.h>

#include "base/file.h"
#include "base/memory.h"

FILE *text_open(TextBuffer *buffer)
{
    buffer->stream = open_memstream(&buffer->bytes, &buffer->size);
    require_memory(buffer->stream);
    return buffer->stream;
}

char *text_close(TextBuffer *buffer)
{
    require_memory(!ferror(buffer->stream) && fclose(buffer->stream) == 0);
    return buffer->bytes;
}

bool text_save(TextBuffer *buffer, const char *path, size_t limit, Error *error)
{
    char *text = text_close(buffer);
    bool ok =
        buffer->size <= limit
            ? file_write(path, text, buffer->size, error)
            : error_set(error, "%s: would be larger than the limit of %zu bytes", path, limit);
    free(text);
    return ok;
}
