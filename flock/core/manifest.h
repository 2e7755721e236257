// SPDX-License-Identifier: GPL-2.0-or-later
// Reads and writes a flock's manifest, FOLDER/flock.cfg, as docs/reference/flock-format.md
// describes it.
#pragma once

#include <stdio.h>

#include "flock/core/flock.h"

#define MANIFEST_FILE "flock.cfg"
// The newest. A flock is written in format 1 unless its profile has a noise level.
enum { MANIFEST_FORMAT = 2, MAX_MANIFEST_BYTES = 64 << 20 };

// The subfolders that hold the files that a manifest names.
extern const char *const SUBFOLDERS[3];
MUST_CHECK bool flock_make_subfolders(const char *folder, Error *error);

// Whether the folder has a manifest, good or bad.
bool flock_exists(const char *folder);

// The flock in a folder, or NULL. Reads the manifest alone, and so says nothing of whether the
// files that it names are there; but every one of them is a plain name inside the folder.
MUST_CHECK Flock *flock_load(const char *folder, Error *error);

// Replaces the manifest atomically, so a reader needs no lock.
MUST_CHECK bool flock_save(const Flock *flock, Error *error);

// The same two, for a manifest that travels as UTF-8 text.
MUST_CHECK Flock *flock_parse(const char *text, const char *folder, Error *error);
void flock_print(const Flock *flock, FILE *out);
// What that prints, to free.
char *flock_text(const Flock *flock);

// Of the manifest as it would be saved. Flocks are equal if this is.
Hash flock_hash(const Flock *flock);
bool flock_equals(const Flock *first, const Flock *second);
