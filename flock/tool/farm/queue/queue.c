// SPDX-License-Identifier: GPL-2.0-or-later
#include "flock/tool/farm/queue/queue.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/file.h"
#include "base/log.h"
#include "flock/tool/renderer/renderer.h"
#include "flock/tool/store/file_store.h"

Arguments queue_command(const RenderQueue *queue, const Chunk *chunk, int threads, bool progress)
{
    const Profile *profile = &queue->profile;
    char *const *genomes = chunk->job->genomes;
    Arguments command = renderer_command(genomes[1] ? "transition" : "loop");
    for (int i = 0; i < 2 && genomes[i]; i++)
        arguments_add(&command, "%s", genomes[i]);
    arguments_add(&command, "-o%s", chunk->path);
    arguments_add(&command, "--size=%dx%d", profile->width, profile->height);
    arguments_add(&command, "--quality=%d", profile->quality);
    if (profile->noise > 0)
        arguments_add(&command, "--noise=%g", profile->noise);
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

bool queue_collect(RenderQueue *queue, Chunk *chunk)
{
    if (!chunk->done && file_size(chunk->path) >= 0) {
        chunk->done = true;
        queue->frames_drawn += chunk->count;
    }
    return chunk->done;
}

double queue_fraction(const RenderQueue *queue, int frames_in_flight)
{
    int64_t drawn = queue->frames_drawn + frames_in_flight;
    return drawn < queue->frames_to_draw ? (double)drawn / (double)queue->frames_to_draw : 1;
}

bool queue_check_clip(const RenderQueue *queue, const char *path, int frames, Error *error)
{
    ClipFormat shape;
    if (!renderer_probe(path, &shape, error))
        return false;
    return (shape.width == queue->profile.width && shape.height == queue->profile.height &&
            shape.frames == frames) ||
           error_set(error, "%s: has %d frames of %dx%d, not %d of %dx%d", path, shape.frames,
                     shape.width, shape.height, frames, queue->profile.width,
                     queue->profile.height);
}

// Returns how many there were.
static int discard_damaged_chunks(RenderQueue *queue, ClipJob *job)
{
    int damaged = 0;
    for (Chunk *chunk = job->chunks; chunk < job->chunks + job->chunk_count; chunk++) {
        Error error;
        if (queue_check_clip(queue, chunk->path, chunk->count, &error))
            continue;
        log_warning("%s; drawing it again", error.message);
        unlink(chunk->path);
        chunk->done = false;
        queue->frames_to_draw += chunk->count;
        damaged++;
    }
    return damaged;
}

bool queue_join(RenderQueue *queue, ClipJob *job, Error *error)
{
    if (job->joined)
        return true;
    for (int i = 0; i < job->chunk_count; i++)
        if (!job->chunks[i].done)
            return true;
    Arguments command = renderer_command("join");
    for (int i = 0; i < job->chunk_count; i++)
        arguments_add(&command, "%s", job->chunks[i].path);
    arguments_add(&command, "-o%s", job->path);
    arguments_add(&command, "--frames=%d", queue->profile.frames);
    // Joining checks the chunks, so they need a look one by one only when it fails.
    if (!subprocess_run(&command, NULL, NULL, error))
        return discard_damaged_chunks(queue, job) > 0 || error_prefix(error, "%s", job->label);
    job->joined = true;
    for (int i = 0; i < job->chunk_count; i++)
        unlink(job->chunks[i].path);
    return true;
}

// Chunks for another profile or genome stay, with the genomes that tasks in a cluster may be
// reading.
static void clear_work_folder(const RenderQueue *queue)
{
    HashIndex finished = {0};
    for (const ClipJob *job = queue->jobs; job < queue->jobs + queue->job_count; job++)
        hash_index_put(&finished, key_of_stored(job->file), 0);
    FileList files = file_list(queue->folder, RENDERING_FOLDER);
    bool others = false;
    for (int i = 0; i < files.count; i++)
        others = others || (strcmp(path_extension(files.names[i]), ".mp4") == 0 &&
                            hash_index_get(&finished, key_of_stored(files.names[i])) < 0);
    for (int i = 0; i < files.count; i++) {
        char *path = file_list_path(&files, i);
        if (!others || hash_index_get(&finished, key_of_stored(files.names[i])) >= 0)
            unlink(path);
        free(path);
    }
    file_list_free(&files);
    hash_index_free(&finished);
    rmdir(queue->work);
}

bool queue_close(RenderQueue *queue, bool ok, Error *error)
{
    ok = queue_commit(queue, ok ? error : &(Error){0}) && ok;
    if (ok)
        clear_work_folder(queue);
    trash_counts_report(&queue->trashed, queue->folder);
    for (ClipJob *job = queue->jobs; job < queue->jobs + queue->job_count; job++) {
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
