#include "flock/farm/slurm.h"

#include <dirent.h>
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/clock.h"
#include "base/file.h"
#include "base/log.h"
#include "base/memory.h"
#include "base/text_buffer.h"

enum {
    MAX_ARRAY = 1000,    // within Slurm's default MaxArraySize
    MAX_QUEUED = 4000,   // well within its default MaxJobCount
    MAX_SILENCES = 10,   // failures in a row to list the queue
    POLLS_TO_APPEAR = 2, // shared storage may show a file a little after its task has ended
    MAX_SCRIPT_BYTES = 4 << 20,
};

typedef struct {
    Chunk *chunk;
    int array, index; // where it is in Slurm's queue; `array` is 0 if it is not
    int polls_absent;
} Task;

typedef struct {
    Queue *queue;
    const RenderOptions *options;
    char name[32]; // of the flock's jobs, the same in every render
    Task *tasks;
    int task_count, array_size;
    int queued;     // tasks in Slurm's queue, or just out of it
    bool strangers; // an earlier render's tasks are still there
    Error last_failure;
} Farm;

static int array_size(void)
{
    Arguments command = {0};
    arguments_add_words(&command, "scontrol show config");
    char *output;
    const char *line =
        program_run(&command, NULL, &output, &(Error){0}) ? strstr(output, "MaxArraySize") : NULL;
    long size = line ? strtol(line + strcspn(line, "0123456789"), NULL, 10) : 0;
    free(output);
    return size > 0 && size < MAX_ARRAY ? (int)size : MAX_ARRAY;
}

static void print_for_shell(FILE *out, const char *word)
{
    fputs(" '", out);
    for (; *word; word++)
        *word == '\'' ? fputs("'\\''", out) : fputc(*word, out);
    fputc('\'', out);
}

static char *log_path(const Task *task)
{
    return format_string("%s.log", task->chunk->path);
}

static bool write_script(const Farm *farm, Task **tasks, int count, const char *path, Error *error)
{
    int threads = farm->options->threads > 0 ? farm->options->threads : 1;
    TextBuffer text;
    FILE *out = text_open(&text);
    fprintf(out, "#!/bin/sh\n#SBATCH --cpus-per-task=%d\ncase $SLURM_ARRAY_TASK_ID in\n", threads);
    for (int i = 0; i < count; i++) {
        Arguments command = queue_command(farm->queue, tasks[i]->chunk, threads, false);
        char *log = log_path(tasks[i]);
        unlink(log);
        fprintf(out, "%d) exec", i);
        for (int word = 0; word < command.count; word++)
            print_for_shell(out, command.items[word]);
        fputs(" 2>", out);
        print_for_shell(out, log);
        fputs(" ;;\n", out);
        free(log);
        arguments_free(&command);
    }
    fputs("esac\n", out);
    return text_save(&text, path, MAX_SCRIPT_BYTES, error);
}

static bool run_sbatch(const Farm *farm, const char *script, int count, int *array, Error *error)
{
    Arguments command = {0};
    arguments_add_words(&command, "sbatch --parsable --output=/dev/null");
    arguments_add_words(&command,
                        farm->options->sbatch_options ? farm->options->sbatch_options : "");
    arguments_add(&command, "--job-name=%s", farm->name);
    arguments_add(&command, "--chdir=%s", farm->queue->work);
    arguments_add(&command, "--array=0-%d", count - 1);
    arguments_add(&command, "%s", script);
    char *output;
    bool ok = program_run(&command, NULL, &output, error) || error_prefix(error, "sbatch");
    *array = (int)strtol(output, NULL, 10);
    free(output);
    return ok && (*array > 0 || error_set(error, "sbatch gave no job number"));
}

// Submits one array of the chunks that are waiting, and says how many that was.
static bool submit_array(Farm *farm, int *count, Error *error)
{
    Task *chosen[MAX_ARRAY];
    *count = 0;
    for (Task *task = farm->tasks; task < farm->tasks + farm->task_count; task++)
        if (*count < farm->array_size && !task->array && task->chunk->attempts < MAX_ATTEMPTS &&
            !queue_collect(farm->queue, task->chunk))
            chosen[(*count)++] = task;
    if (*count == 0)
        return true;
    char *script = format_string("%s/array.sh", farm->queue->work);
    int array;
    bool ok = write_script(farm, chosen, *count, script, error) &&
              run_sbatch(farm, script, *count, &array, error);
    unlink(script); // Slurm keeps a copy
    free(script);
    if (!ok)
        return false;
    for (int i = 0; i < *count; i++) {
        *chosen[i] = (Task){chosen[i]->chunk, array, i, 0};
        chosen[i]->chunk->attempts++;
    }
    farm->queued += *count;
    log_info("submitted %d chunks as Slurm job %d, named %s", *count, array, farm->name);
    return true;
}

static bool submit(Farm *farm, Error *error)
{
    for (int count = 1; count > 0 && farm->queued + farm->array_size <= MAX_QUEUED;) {
        if (submit_array(farm, &count, error))
            continue;
        // A site may limit how many jobs one user queues; then there will be room later.
        return farm->queued > 0;
    }
    return true;
}

// Lists the flock's tasks that are waiting or running.
static bool list_queue(const Farm *farm, Index *listed, Error *error)
{
    Arguments command = {0};
    arguments_add_words(&command, "squeue --noheader --all --array --format=%F,%K");
    arguments_add(&command, "--name=%s", farm->name);
    char *output;
    bool ok = program_run(&command, NULL, &output, error) || error_prefix(error, "squeue");
    for (char *rest = output, *line, *end; ok && (line = strsep(&rest, "\n"));) {
        int array = (int)strtol(line, &end, 10);
        if (*end == ',')
            index_put(listed, key_of_pair(array, (int)strtol(end + 1, NULL, 10)), 0);
    }
    free(output);
    return ok;
}

static void note_failure(Farm *farm, const Task *task)
{
    const Chunk *chunk = task->chunk;
    char *path = log_path(task);
    size_t size;
    char *said = file_read(path, 1 << 16, &size, &(Error){0});
    if (said)
        said[strcspn(said, "\n")] = 0;
    error_write(&farm->last_failure, "%s, frames %d to %d (task %d_%d): %s", chunk->job->label,
                chunk->first, chunk->first + chunk->count - 1, task->array, task->index,
                said && *said ? said : "cancelled, out of time or memory, or unable to start");
    log_warning("%s; %s", farm->last_failure.message,
                chunk->attempts < MAX_ATTEMPTS ? "submitting it again" : "giving up on it");
    free(path);
    free(said);
}

// Collects the results of the tasks that have left Slurm's queue.
static void review(Farm *farm, const Index *listed)
{
    // Opening the folder makes an NFS client look at it afresh.
    DIR *folder = opendir(farm->queue->work);
    if (folder)
        closedir(folder);
    int ours = 0;
    for (Task *task = farm->tasks; task < farm->tasks + farm->task_count; task++) {
        if (!task->array) {
            if (farm->strangers)
                queue_collect(farm->queue, task->chunk);
            continue;
        }
        if (index_get(listed, key_of_pair(task->array, task->index)) >= 0) {
            ours++;
            continue;
        }
        if (!queue_collect(farm->queue, task->chunk)) {
            if (++task->polls_absent < POLLS_TO_APPEAR)
                continue;
            note_failure(farm, task);
        }
        task->array = 0;
        farm->queued--;
    }
    // Only before the first submission, so that a task that Slurm itself requeues holds nothing up.
    farm->strangers = farm->strangers && listed->count > ours;
}

static bool join_finished(Queue *queue, Error *error)
{
    for (int j = 0; j < queue->job_count; j++)
        if (!queue_join(queue, &queue->jobs[j], error))
            return false;
    return queue_commit_soon(queue, error);
}

static bool supervise(Farm *farm, Error *error)
{
    Queue *queue = farm->queue;
    for (int polls = 0, silences = 0;; polls++) {
        Index listed = {0};
        silences = list_queue(farm, &listed, error) ? 0 : silences + 1;
        if (silences == 0)
            review(farm, &listed);
        index_free(&listed);
        if (silences > (polls == 0 ? 0 : MAX_SILENCES))
            return false;
        if (polls == 0 && farm->strangers)
            log_info("waiting for the jobs named %s, from an earlier render", farm->name);
        if (!join_finished(queue, error) ||
            (silences == 0 && !farm->strangers && !submit(farm, error)))
            return false;
        if (silences == 0 && farm->queued == 0 && !farm->strangers)
            return true;
        if (!watcher_tell(farm->options->watcher, queue_fraction(queue, 0)))
            return error_set(error, "stopped; the jobs named %s run on", farm->name);
        // A long render asks seldom, to spare the controller.
        usleep((useconds_t)(1e6 * fmin(fmax((clock_seconds() - queue->started) / 20, 0.3), 30)));
    }
}

bool render_on_slurm(Queue *queue, const RenderOptions *options, Error *error)
{
    if (queue->job_count == 0)
        return true;
    Farm farm = {.queue = queue, .options = options, .array_size = array_size(), .strangers = true};
    error_write(&farm.last_failure, "their chunks keep coming out damaged");
    snprintf(farm.name, sizeof farm.name, "dreams-%012" PRIx64, key_of_text(queue->work) >> 16);
    farm.tasks = allocate((size_t)queue->job_count * queue->jobs[0].chunk_count, sizeof(Task));
    for (Job *job = queue->jobs; job < queue->jobs + queue->job_count; job++)
        for (int i = 0; i < job->chunk_count; i++)
            farm.tasks[farm.task_count++].chunk = &job->chunks[i];
    bool ok = supervise(&farm, error) && join_finished(queue, error);
    int unfinished = 0;
    for (int j = 0; j < queue->job_count; j++)
        unfinished += !queue->jobs[j].joined;
    free(farm.tasks);
    return ok &&
           (unfinished == 0 || error_set(error, "%d of %d clips could not be rendered: %s",
                                         unfinished, queue->job_count, farm.last_failure.message));
}
