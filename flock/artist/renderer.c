#include "flock/artist/renderer.h"

#include <math.h>
#include <stdlib.h>
#include <unistd.h>

#include "base/file.h"
#include "base/memory.h"
#include "flock/artist/store.h"

enum { THUMBNAIL_SIDE = 320, THUMBNAIL_QUALITY = 100 };

Arguments renderer_command(const char *command)
{
    char *self = realpath("/proc/self/exe", NULL), *folder = path_folder(self ? self : "/");
    char *beside = format_string("%s/dreams-render", folder);
    Arguments arguments = {0};
    arguments_add(&arguments, "%s", access(beside, X_OK) == 0 ? beside : "dreams-render");
    arguments_add(&arguments, "%s", command);
    free(self);
    free(folder);
    free(beside);
    return arguments;
}

json_t *renderer_ask(Arguments *command, Error *error)
{
    char *output;
    bool ok = program_run(command, NULL, &output, error);
    json_t *answer = ok ? json_loads(output, 0, NULL) : NULL;
    if (ok && !answer)
        error_write(error, "dreams-render gave an answer that is not JSON");
    free(output);
    return answer;
}

bool renderer_version(int *version, Error *error)
{
    Arguments command = renderer_command("recipe");
    char *output, *end;
    bool ok = program_run(&command, NULL, &output, error);
    *version = (int)strtol(output, &end, 10);
    ok = ok && (end > output || error_set(error, "dreams-render gave no recipe number"));
    free(output);
    return ok;
}

static Arguments command_on(const char *command, const char *path)
{
    Arguments arguments = renderer_command(command);
    arguments_add(&arguments, "--");
    arguments_add(&arguments, "%s", path);
    return arguments;
}

bool renderer_probe(const char *path, ClipShape *shape, Error *error)
{
    Arguments command = command_on("probe", path);
    json_t *answer = renderer_ask(&command, error);
    bool ok = answer;
    if (ok && json_unpack(answer, "{si si si}", "width", &shape->width, "height", &shape->height,
                          "frames", &shape->frames) != 0)
        ok = error_set(error, "%s: dreams-render did not describe it", path);
    json_decref(answer);
    return ok;
}

bool renderer_check(const char *path, Error *error)
{
    Arguments command = command_on("check", path);
    return program_run(&command, NULL, NULL, error);
}

Size thumbnail_size(const Profile *profile)
{
    double scale = fmin(1, THUMBNAIL_SIDE / fmax(profile->width, profile->height));
    return (Size){(int)rint(fmax(2, profile->width * scale)),
                  (int)rint(fmax(2, profile->height * scale))};
}

static bool draw_thumbnail(const Flock *flock, const Sheep *sheep, const char *path, Error *error)
{
    const Profile *profile = &flock->profile;
    Size size = thumbnail_size(profile);
    Arguments command = renderer_command("still");
    arguments_add(&command, "--size=%dx%d", size.width, size.height);
    if (!sheep->loop.file)
        arguments_add(&command, "--quality=%.0f", fmin(profile->quality, THUMBNAIL_QUALITY));
    arguments_add(&command, "-o%s", path);
    arguments_add(&command, "--");
    arguments_add(&command, "%s/%s/%s", flock->folder,
                  sheep->loop.file ? CLIPS_FOLDER : GENOMES_FOLDER,
                  sheep->loop.file ? sheep->loop.file : sheep->genome);
    return program_run(&command, NULL, NULL, error);
}

bool renderer_thumbnail(const Flock *flock, Sheep *sheep, Error *error)
{
    // Were this cut short, the draft would be collected with the other unused files.
    char *draft = flock_path(flock, THUMBNAILS_FOLDER, "00000000000000000000000000000000.png");
    Hash hash;
    bool ok = draw_thumbnail(flock, sheep, draft, error) && hash_file(draft, &hash, error);
    if (ok) {
        char *name = stored_name(hash, ".png"), *path = flock_path(flock, THUMBNAILS_FOLDER, name);
        ok = file_share(draft, path, error);
        if (ok)
            string_set(&sheep->thumbnail, name);
        free(name);
        free(path);
    }
    unlink(draft);
    free(draft);
    return ok;
}
