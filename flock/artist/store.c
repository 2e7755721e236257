#include "flock/artist/store.h"

#include <dirent.h>
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

#include "base/file.h"
#include "base/memory.h"

char *stored_name(Hash hash, const char *ending)
{
    return format_string("%.*s%s", STORED_DIGITS, hash.hex, ending);
}

void folder_collect(const char *path, const Index *kept)
{
    // A folder that is a link may be shared with another flock.
    int descriptor = open(path, O_RDONLY | O_DIRECTORY | O_NOFOLLOW | O_CLOEXEC);
    DIR *folder = descriptor < 0 ? NULL : fdopendir(descriptor);
    if (!folder)
        return;
    for (struct dirent *entry; (entry = readdir(folder));) {
        const char *name = entry->d_name;
        bool draft = *name == '.' && strcmp(path_extension(name), ".part") == 0;
        bool stored = strspn(name, "0123456789abcdef") == STORED_DIGITS;
        if (draft || (stored && index_get(kept, key_of_text(name)) < 0))
            unlinkat(descriptor, name, 0);
    }
    closedir(folder);
}

bool clip_measure(Clip *clip, const char *path, Error *error)
{
    clip->bytes = file_size(path);
    return hash_file(path, &clip->sha256, error);
}
