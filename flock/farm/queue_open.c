// Finds what a flock lacks, and what earlier renders have done toward it.
#include "flock/farm/queue.h"

#include <stdlib.h>
#include <string.h>

#include "base/clock.h"
#include "base/file.h"
#include "base/log.h"
#include "base/memory.h"
#include "flock/artist/change.h"
#include "flock/artist/recipe.h"
#include "flock/artist/renderer.h"
#include "flock/artist/store.h"
#include "flock/artist/verify.h"
#include "flock/manifest.h"

#define WORK_FOLDER "rendering"

// Checks the genomes that the wanted clips need, and only then copies them into the work folder.
// `copies` gets their paths there.
static bool copy_genomes(const Queue *queue, const Flock *flock, const Hash *genomes,
                         const bool *wanted, char **copies, Error *error)
{
    char **sources = allocate(flock->sheep_count, sizeof *sources);
    bool ok = true;
    for (int end = 0; ok && end < 2 * flock_clip_count(flock); end++) {
        Link ends = flock_clip_ends(flock, end / 2);
        int sheep = end % 2 ? ends.to : ends.from;
        if (!wanted[end / 2] || sources[sheep])
            continue;
        sources[sheep] = flock_path(flock, GENOMES_FOLDER, flock->sheep[sheep].genome);
        ok = renderer_check(sources[sheep], error) &&
             (*genomes[sheep].hex || error_set(error, "%s: cannot be read", sources[sheep]));
    }
    for (int s = 0; s < flock->sheep_count; s++) {
        if (ok && sources[s]) {
            copies[s] = format_string("%s/%.*s%s", queue->work, STORED_DIGITS, genomes[s].hex,
                                      path_extension(sources[s]));
            ok = file_size(copies[s]) >= 0 ||
                 (folder_make(queue->work, error) && file_copy(sources[s], copies[s], error));
        }
        free(sources[s]);
    }
    free(sources);
    return ok;
}

static void cut_into_chunks(Queue *queue, Job *job, int chunk_frames)
{
    int64_t frames = queue->profile.frames;
    job->chunk_count = frames < chunk_frames ? 1 : (int)(frames / chunk_frames);
    job->chunks = allocate(job->chunk_count, sizeof(Chunk));
    job->joined = file_size(job->path) >= 0;
    for (int i = 0; i < job->chunk_count; i++) {
        Chunk *chunk = &job->chunks[i];
        chunk->job = job;
        chunk->first = (int)(frames * i / job->chunk_count);
        chunk->count = (int)(frames * (i + 1) / job->chunk_count) - chunk->first;
        chunk->path = format_string("%.*s.%d+%d.mp4", (int)(path_extension(job->path) - job->path),
                                    job->path, chunk->first, chunk->count);
        chunk->done = job->joined || file_size(chunk->path) >= 0;
        queue->frames_to_draw += chunk->done ? 0 : chunk->count;
    }
}

// Takes over `file`.
static void add_job(Queue *queue, const Flock *flock, int clip, char *file, char **genomes,
                    int chunk_frames)
{
    Link ends = flock_clip_ends(flock, clip);
    Job *job = &queue->jobs[queue->job_count++];
    *job = (Job){.file = file,
                 .path = format_string("%s/%s", queue->work, file),
                 .label = flock_clip_label(flock, clip)};
    string_set(&job->genomes[0], genomes[ends.from]);
    string_set(&job->genomes[1], ends.to == ends.from ? NULL : genomes[ends.to]);
    cut_into_chunks(queue, job, chunk_frames);
}

static bool is_damaged(const Flock *flock, int clip, const RenderOptions *options)
{
    const Clip *stored = flock_clip(flock, clip);
    if (!stored->file)
        return false;
    char *path = flock_clip_path(flock, clip);
    Error error;
    bool suspect = options->verify || file_size(path) != stored->bytes;
    bool damaged = suspect && !verify_clip(flock, clip, &error);
    if (damaged)
        log_warning("%s; %s", error.message,
                    flock_can_render(flock, clip) ? "rendering it again"
                                                  : "there is no genome to render it from");
    free(path);
    return damaged;
}

// Flags the clips to render; to free.
static bool *find_wanted(const Queue *queue, const Flock *flock, const Hash *genomes,
                         const RenderOptions *options)
{
    bool *wanted = allocate(flock_clip_count(flock), sizeof *wanted);
    int older = 0;
    for (int clip = 0; clip < flock_clip_count(flock); clip++) {
        const char *stored = flock_clip(flock, clip)->file;
        char *file = recipe_file(flock, genomes, clip, queue->version);
        wanted[clip] = (is_damaged(flock, clip, options) && flock_can_render(flock, clip)) ||
                       needs_render(flock, genomes, clip);
        if (!wanted[clip] && file && stored && strcmp(file, stored) != 0) {
            wanted[clip] = options->refresh;
            older += !options->refresh;
        }
        free(file);
    }
    if (older > 0)
        log_warning("another version of the renderer drew %d of the clips, which may not join new "
                    "ones exactly; --refresh draws them again",
                    older);
    return wanted;
}

static bool list_jobs(Queue *queue, const Flock *flock, const RenderOptions *options, Error *error)
{
    Hash *genomes = genome_hashes(flock);
    bool *wanted = find_wanted(queue, flock, genomes, options);
    char **copies = allocate(flock->sheep_count, sizeof *copies);
    bool ok = copy_genomes(queue, flock, genomes, wanted, copies, error);
    Index listed = {0}; // two sheep with one genome share their clips
    queue->jobs = allocate(flock_clip_count(flock), sizeof(Job));
    for (int clip = 0; ok && clip < flock_clip_count(flock); clip++) {
        char *file = wanted[clip] ? recipe_file(flock, genomes, clip, queue->version) : NULL;
        if (file && index_get(&listed, key_of_text(file)) < 0) {
            index_put(&listed, key_of_text(file), clip);
            add_job(queue, flock, clip, file, copies, options->chunk_frames);
        } else {
            free(file);
        }
    }
    for (int s = 0; s < flock->sheep_count; s++)
        free(copies[s]);
    index_free(&listed);
    free(copies);
    free(wanted);
    free(genomes);
    return ok;
}

bool queue_open(Queue *queue, const char *folder, const RenderOptions *options, Error *error)
{
    *queue = (Queue){.folder = folder, .lock = flock_lock(folder, LOCK_RENDER, error)};
    Flock *flock = queue->lock < 0 ? NULL : flock_load(folder, error);
    if (!flock)
        return false;
    char *absolute = realpath(folder, NULL);
    queue->work = format_string("%s/" WORK_FOLDER, absolute ? absolute : folder);
    queue->profile = flock->profile;
    bool ok = renderer_version(&queue->version, error) && list_jobs(queue, flock, options, error);
    queue->started = clock_seconds();
    free(absolute);
    flock_free(flock);
    return ok;
}
