#include "flock/farm/queue.h"

#include <stdlib.h>
#include <unistd.h>

#include "base/clock.h"
#include "base/file.h"
#include "base/log.h"
#include "flock/artist/change.h"
#include "flock/artist/recipe.h"
#include "flock/artist/renderer.h"
#include "flock/artist/store.h"

Arguments queue_command(const Queue *queue, const Chunk *chunk, int threads, bool progress)
{
    const Profile *profile = &queue->profile;
    char *const *genomes = chunk->job->genomes;
    Arguments command = renderer_command(genomes[1] ? "transition" : "loop");
    for (int i = 0; i < 2 && genomes[i]; i++)
        arguments_add(&command, "%s", genomes[i]);
    arguments_add(&command, "-o%s", chunk->path);
    arguments_add(&command, "--size=%dx%d", profile->width, profile->height);
    arguments_add(&command, "--quality=%d", profile->quality);
    arguments_add(&command, "--oversample=%d", profile->oversample);
    arguments_add(&command, "--frames=%d", profile->frames);
    arguments_add(&command, "--range=%d:%d", chunk->first, chunk->count);
    arguments_add(&command, "--seed=1");
    if (threads > 0)
        arguments_add(&command, "--threads=%d", threads);
    if (progress)
        arguments_add(&command, "--progress");
    return command;
}

bool queue_collect(Queue *queue, Chunk *chunk)
{
    if (!chunk->done && file_size(chunk->path) >= 0) {
        chunk->done = true;
        queue->frames_drawn += chunk->count;
    }
    return chunk->done;
}

double queue_fraction(const Queue *queue, int frames_in_flight)
{
    int64_t drawn = queue->frames_drawn + frames_in_flight;
    return drawn < queue->frames_to_draw ? (double)drawn / (double)queue->frames_to_draw : 1;
}

static bool check_shape(const Queue *queue, const char *path, int frames, Error *error)
{
    ClipShape shape;
    if (!renderer_probe(path, &shape, error))
        return false;
    return (shape.width == queue->profile.width && shape.height == queue->profile.height &&
            shape.frames == frames) ||
           error_set(error, "%s: has %d frames of %dx%d, not %d of %dx%d", path, shape.frames,
                     shape.width, shape.height, frames, queue->profile.width,
                     queue->profile.height);
}

// Returns how many there were.
static int discard_damaged_chunks(Queue *queue, Job *job)
{
    int damaged = 0;
    for (Chunk *chunk = job->chunks; chunk < job->chunks + job->chunk_count; chunk++) {
        Error error;
        if (check_shape(queue, chunk->path, chunk->count, &error))
            continue;
        log_warning("%s; drawing it again", error.message);
        unlink(chunk->path);
        chunk->done = false;
        queue->frames_to_draw += chunk->count;
        damaged++;
    }
    return damaged;
}

bool queue_join(Queue *queue, Job *job, Error *error)
{
    for (int i = 0; i < job->chunk_count; i++)
        if (job->joined || !job->chunks[i].done)
            return true;
    Arguments command = renderer_command("join");
    for (int i = 0; i < job->chunk_count; i++)
        arguments_add(&command, "%s", job->chunks[i].path);
    arguments_add(&command, "-o%s", job->path);
    arguments_add(&command, "--frames=%d", queue->profile.frames);
    // Joining checks the chunks, so they need a look one by one only when it fails.
    if (!program_run(&command, NULL, NULL, error))
        return discard_damaged_chunks(queue, job) > 0 || error_prefix(error, "%s", job->label);
    job->joined = true;
    for (int i = 0; i < job->chunk_count; i++)
        unlink(job->chunks[i].path);
    return true;
}

static bool enter_clip(Flock *flock, int clip, const Job *job, Error *error)
{
    Clip rendered = {.file = job->file, .frames = flock->profile.frames};
    char *path = flock_path(flock, CLIPS_FOLDER, job->file);
    bool ok = clip_measure(&rendered, job->path, error) && file_share(job->path, path, error);
    free(path);
    if (ok)
        clip_set(flock_clip(flock, clip), &rendered);
    if (ok && clip < flock->sheep_count && !renderer_thumbnail(flock, &flock->sheep[clip], error))
        log_warning("%s", error->message);
    return ok;
}

// The flock may have changed since the jobs were listed, so they are matched to it by recipe.
static bool enter_clips(const Queue *queue, Flock *flock, const Index *joined, Error *error)
{
    Hash *genomes = genome_hashes(flock);
    bool ok = true;
    for (int clip = 0; ok && clip < flock_clip_count(flock); clip++) {
        char *file = recipe_file(flock, genomes, clip, queue->version);
        int job = file ? index_get(joined, key_of_text(file)) : -1;
        ok = job < 0 || enter_clip(flock, clip, &queue->jobs[job], error);
        if (job >= 0 && queue->frames_drawn > 0)
            flock->seconds_per_frame =
                (clock_seconds() - queue->started) / (double)queue->frames_drawn;
        free(file);
    }
    free(genomes);
    return ok;
}

static bool commit(Queue *queue, Error *error)
{
    Index joined = {0};
    for (int j = 0; j < queue->job_count; j++)
        if (queue->jobs[j].joined && !queue->jobs[j].committed)
            index_put(&joined, key_of_text(queue->jobs[j].file), j);
    if (joined.count == 0)
        return true;
    Change change;
    bool ok = change_begin(&change, queue->folder, error) &&
              enter_clips(queue, change.flock, &joined, error);
    ok = change_end(&change, ok, error);
    index_free(&joined);
    for (Job *job = queue->jobs; ok && job < queue->jobs + queue->job_count; job++) {
        if (job->joined && !job->committed)
            unlink(job->path);
        job->committed = job->joined;
    }
    return ok;
}

bool queue_commit_soon(Queue *queue, Error *error)
{
    double before = clock_seconds();
    if (before < queue->next_commit)
        return true;
    bool ok = commit(queue, error);
    queue->next_commit = before + 10 * (clock_seconds() - before);
    return ok;
}

bool queue_close(Queue *queue, bool ok, Error *error)
{
    ok = commit(queue, ok ? error : &(Error){0}) && ok;
    if (ok) {
        folder_collect(queue->work, &(Index){0});
        rmdir(queue->work);
    }
    for (Job *job = queue->jobs; job < queue->jobs + queue->job_count; job++) {
        for (int i = 0; i < job->chunk_count; i++)
            free(job->chunks[i].path);
        free(job->chunks);
        free(job->file);
        free(job->path);
        free(job->label);
        free(job->genomes[0]);
        free(job->genomes[1]);
    }
    free(queue->jobs);
    free(queue->work);
    if (queue->lock >= 0)
        close(queue->lock);
    return ok;
}
