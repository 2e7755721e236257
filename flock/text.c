#include "flock/text.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "base/memory.h"

// The length of the character that starts here, or 0 for a zero byte or malformed UTF-8.
static int character_length(const char *text)
{
    static const uint32_t smallest[] = {0, 0, 0x80, 0x800, 0x10000};
    const unsigned char *bytes = (const unsigned char *)text;
    if (bytes[0] < 0xc0 || bytes[0] > 0xf4)
        return bytes[0] > 0 && bytes[0] < 0x80;
    int length = bytes[0] < 0xe0 ? 2 : bytes[0] < 0xf0 ? 3 : 4;
    uint32_t code = bytes[0] & 0x7f >> length;
    for (int i = 1; i < length; i++) {
        if ((bytes[i] & 0xc0) != 0x80)
            return 0;
        code = code << 6 | (bytes[i] & 0x3f);
    }
    bool surrogate = code >= 0xd800 && code < 0xe000;
    return code >= smallest[length] && code <= 0x10ffff && !surrogate ? length : 0;
}

bool text_is_utf8(const char *text)
{
    for (int length; (length = character_length(text)) > 0;)
        text += length;
    return !*text;
}

static char *put_character(char *out, uint32_t code)
{
    static const unsigned char leads[] = {0, 0xc0, 0xe0, 0xf0};
    int following = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
    *out++ = (char)(leads[following] | code >> 6 * following);
    while (following-- > 0)
        *out++ = (char)(0x80 | (code >> 6 * following & 0x3f));
    return out;
}

// Not iconv, whose UTF-16 module a frame does not carry.
static char *from_utf16(const unsigned char *bytes, size_t *size)
{
    int high = bytes[0] == 0xff;
    char *text = allocate(*size + 1, 2), *out = text;
    for (size_t i = 0; i + 1 < *size; i += 2) {
        uint32_t code = bytes[i + high] << 8 | bytes[i + !high];
        if (code >> 10 == 0x36 && i + 3 < *size && bytes[i + 2 + high] >> 2 == 0x37) {
            i += 2;
            code = 0x10000 + ((code & 0x3ff) << 10 | (bytes[i + high] & 3) << 8 | bytes[i + !high]);
        }
        out = put_character(out, code);
    }
    *size = (size_t)(out - text);
    return text;
}

static char *normalise(const char *bytes, size_t size, const char *path, Error *error)
{
    char *text = allocate(size + 2, 1), *out = text;
    int line = 1;
    for (size_t i = strncmp(bytes, "\xef\xbb\xbf", 3) == 0 ? 3 : 0; i < size;) {
        int length = character_length(bytes + i);
        if (length == 0) {
            error_write(error, "%s:%d: not UTF-8 text; save the file as UTF-8", path, line);
            free(text);
            return NULL;
        }
        if (bytes[i] == '\r' || bytes[i] == '\n') {
            length += bytes[i] == '\r' && bytes[i + 1] == '\n';
            *out++ = '\n';
            line++;
        } else {
            out = mempcpy(out, bytes + i, length);
        }
        i += length;
    }
    if (out == text || out[-1] != '\n')
        *out = '\n';
    return text;
}

char *text_read(const char *path, size_t limit, Error *error)
{
    size_t size;
    char *bytes = file_read(path, limit, &size, error);
    if (!bytes)
        return NULL;
    if (strncmp(bytes, "\xff\xfe", 2) == 0 || strncmp(bytes, "\xfe\xff", 2) == 0) {
        char *converted = from_utf16((const unsigned char *)bytes, &size);
        free(bytes);
        bytes = converted;
    }
    char *text = normalise(bytes, size, path, error);
    free(bytes);
    return text;
}

void text_make_printable(char *text)
{
    for (unsigned char *c = (unsigned char *)text; *c; c++) {
        if (c[0] == 0xc2 && c[1] >= 0x80 && c[1] < 0xa0)
            c[0] = c[1] = ' ';
        else if (*c < ' ' || *c == 0x7f)
            *c = ' ';
    }
}
