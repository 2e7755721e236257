// Takes in the clips that the Electric Sheep screen saver has downloaded.
#pragma once

#include "base/watcher.h"
#include "flock/artist/edit.h"

typedef struct {
    int loops, transitions; // that were new
    int skipped;            // damaged files
} Imported;

// Copies every GENERATION=ID=FIRST=LAST.avi in or below the cache folder into the flock in
// `folder`, which is made if need be. Sheep are named GENERATION.ID. What the flock has already is
// left alone.
MUST_CHECK bool import_cache(const char *folder, const char *cache_folder, Credits credits,
                             const Watcher *watcher, Imported *imported, Error *error);
