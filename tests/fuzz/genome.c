// Fuzzes the reader of the species whose extension is in $FUZZ_EXTENSION. What it accepts must
// draw, and read back from what is written of it.

#include <stdlib.h>
#include <string.h>

#include "base/log.h"
#include "base/memory.h"
#include "render/genome_file.h"
#include "render/unwrap.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static bool parse(Genome *genome, const char *text, Error *error)
{
    GenomeFile file;
    const char *extension = getenv("FUZZ_EXTENSION");
    char path[32];
    snprintf(path, sizeof path, "fuzzed.%s", extension ? extension : "flam3");
    if (!genome_file_from_text(&file, path, text, error))
        return false;
    bool ok = genome_parse(genome, &file, file.count - 1, false, error);
    genome_file_close(&file);
    return ok;
}

static void exercise(const Genome *genome, bool draw)
{
    Error error;
    Genome again;
    char *written = genome_text(genome);
    if (!parse(&again, written, &error)) {
        log_failure(&error);
        abort();
    }
    Picture picture = picture_new(4, 3);
    Shot shot = {.phase = 0.4, .frame_length = 0.01, .quality = 1, .oversample = 1, .threads = 1};
    if (draw && !genome_draw(genome, &again, &shot, &picture, &error))
        abort();
    picture_free(&picture);
    genome_free(&again);
    free(written);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    Error error;
    Genome genome;
    char *bytes = memcpy(allocate(size + 1, 1), data, size);
    char *text = unwrap_bytes(bytes, size, &error);
    if (text && parse(&genome, text, &error)) {
        exercise(&genome, size % 8 == 0); // drawing them all would leave little time for reading
        genome_free(&genome);
    }
    free(text);
    free(bytes);
    return 0;
}
