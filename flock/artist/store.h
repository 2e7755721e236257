// Naming and collecting the files of a flock.
#pragma once

#include <stdint.h>

#include "base/hash.h"
#include "flock/flock.h"

// Every file that the tool stores has a name that starts with this much of a hash. No sheep's name
// ever reaches the file system.
enum { STORED_DIGITS = 32 };

// To free.
char *stored_name(Hash hash, const char *ending);
// Removes the stored files whose names' keys are not in `kept`, and unfinished drafts. Other files
// are the artist's own, and stay.
void folder_collect(const char *path, const Index *kept);

// Fills in the size and hash of the clip from the file.
MUST_CHECK bool clip_measure(Clip *clip, const char *path, Error *error);
