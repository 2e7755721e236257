#include "flock/studio/editor.h"

#include <pthread.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/text_buffer.h"
#include "flock/artist/change.h"
#include "flock/artist/recipe.h"
#include "flock/studio/attic.h"

// A step is a whole copy of the flock, so a very large one has fewer.
enum { MOST_STEPS = 200, MOST_CLIPS_REMEMBERED = 500000 };

typedef struct {
    Flock *flock;
    char *label;
    int gesture;
} Snapshot;

typedef struct {
    Snapshot items[MOST_STEPS];
    int count;
} Stack;

struct Editor {
    const char *folder;
    pthread_mutex_t mutex;
    Attic attic;
    Stack stacks[2]; // by Direction
    Hash design;     // of the flock as this last saved it
};

// Covers all that an artist decides, and nothing that a render changes.
static Hash design_of(const Flock *flock)
{
    TextBuffer buffer;
    FILE *out = text_open(&buffer);
    const Profile *profile = &flock->profile;
    fprintf(out, "%s\n%d %d %d %d %d %.15g\n", flock->title, profile->width, profile->height,
            profile->quality, profile->oversample, profile->frames, profile->frame_rate);
    for (const Sheep *s = flock->sheep; s < flock->sheep + flock->sheep_count; s++)
        fprintf(out, "%s\n%s\n%s\n%s\n%s\n%.15g %d\n", s->name, s->genome ? s->genome : "",
                s->credit, s->licence, s->url, s->weight, s->dwell);
    for (int i = 0; i < flock->transition_count; i++) {
        const Transition *t = &flock->transitions[i];
        fprintf(out, "%d %d %.15g %d\n", t->from, t->to, t->weight, t->pinned);
    }
    for (int i = 0; i < flock->ban_count; i++)
        fprintf(out, "%d %d\n", flock->bans[i].from, flock->bans[i].to);
    char *text = text_close(&buffer);
    Hash hash = hash_bytes(text, strlen(text));
    free(text);
    return hash;
}

static Snapshot *top(Stack *stack)
{
    return stack->count ? &stack->items[stack->count - 1] : NULL;
}

static void drop(Stack *stack, int position)
{
    Snapshot *snapshot = &stack->items[position];
    flock_free(snapshot->flock);
    free(snapshot->label);
    memmove(snapshot, snapshot + 1, (--stack->count - position) * sizeof *snapshot);
}

static void clear(Stack *stack)
{
    while (stack->count > 0)
        drop(stack, stack->count - 1);
}

static void push(Stack *stack, const Flock *flock, const char *label, int gesture)
{
    while (stack->count == MOST_STEPS ||
           stack->count * flock_clip_count(flock) > MOST_CLIPS_REMEMBERED)
        drop(stack, 0);
    stack->items[stack->count++] = (Snapshot){flock_copy(flock), copy_string(label), gesture};
}

Editor *editor_new(const char *folder, const char *attic_folder)
{
    Editor *editor = allocate(1, sizeof *editor);
    editor->folder = folder;
    editor->attic.folder = attic_folder;
    pthread_mutex_init(&editor->mutex, NULL);
    return editor;
}

// Returns a copy of the flock, or NULL. Call finish() either way.
static Flock *begin(Editor *editor, Change *change, Error *error)
{
    pthread_mutex_lock(&editor->mutex);
    if (!change_begin(change, editor->folder, error))
        return NULL;
    Hash design = design_of(change->flock);
    if (!hash_equals(design, editor->design)) {
        clear(&editor->stacks[UNDO]);
        clear(&editor->stacks[REDO]);
        editor->design = design;
    }
    return flock_copy(change->flock);
}

static bool save(Editor *editor, Change *change, const Flock *before, bool ok, Error *error)
{
    ok = ok && attic_furnish(&editor->attic, before, change->flock, error) &&
         attic_keep(&editor->attic, before, change->flock, error);
    Hash design = ok ? design_of(change->flock) : editor->design;
    ok = change_end(change, ok, error);
    if (ok)
        editor->design = design;
    return ok;
}

static void finish(Editor *editor, Flock *before)
{
    flock_free(before);
    pthread_mutex_unlock(&editor->mutex);
}

bool editor_do(Editor *editor, const Edit *edit, Error *error)
{
    Change change;
    Flock *before = begin(editor, &change, error);
    Hash design = editor->design;
    bool ok = before && edit->apply(edit->context, change.flock, error);
    ok = save(editor, &change, before, ok, error);
    if (ok && !hash_equals(design, editor->design)) {
        const Snapshot *last = top(&editor->stacks[UNDO]);
        if (!last || !edit->gesture || last->gesture != edit->gesture)
            push(&editor->stacks[UNDO], before, edit->label, edit->gesture);
        clear(&editor->stacks[REDO]);
    }
    finish(editor, before);
    return ok;
}

bool editor_travel(Editor *editor, Direction direction, Error *error)
{
    Change change;
    Flock *before = begin(editor, &change, error);
    Stack *stack = &editor->stacks[direction];
    const Snapshot *step = top(stack);
    if (before && !step)
        error_write(error, "there is nothing to %s, or the flock was changed outside the studio",
                    direction == UNDO ? "undo" : "redo");
    if (before && step) {
        flock_free(change.flock);
        change.flock = flock_copy(step->flock);
        if (profiles_alike(&before->profile, &step->flock->profile))
            change.flock->seconds_per_frame = before->seconds_per_frame;
    }
    bool ok = save(editor, &change, before, before && step, error);
    if (ok && step) {
        push(&editor->stacks[direction == UNDO ? REDO : UNDO], before, step->label, 0);
        drop(stack, stack->count - 1);
    }
    finish(editor, before);
    return ok;
}

json_t *editor_label(Editor *editor, Direction direction)
{
    pthread_mutex_lock(&editor->mutex);
    const Snapshot *step = top(&editor->stacks[direction]);
    json_t *label = step ? json_string(step->label) : json_null();
    pthread_mutex_unlock(&editor->mutex);
    return label;
}
