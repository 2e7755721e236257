#include <linux/magic.h>
#include <stdlib.h>
#include <sys/vfs.h>
#include <unistd.h>

#include "base/log.h"
#include "base/memory.h"
#include "flock/artist/change.h"
#include "flock/commands/commands.h"
#include "flock/commands/remote.h"
#include "flock/frame/stick_write.h"

static const char HELP[] =
    "Usage: dreams-flock stick DIR STICK --serial TEXT [--secret TEXT]\n"
    "Puts a flock on a USB stick for one frame, which imports it when it is plugged in. STICK is\n"
    "where a FAT32 or exFAT stick is mounted. Its other files stay, as do other frames' flocks.\n\n"
    "  --serial TEXT   the frame's serial number, from its label\n"
    "  --secret TEXT   its secret, from the label. Or set DREAMS_SECRET, or be asked\n"
    "\nExample: dreams-flock stick meadow /media/me/STICK --serial DR-0042\n";

// FAT32 holds no file of 4 GiB.
enum { PIECE_BYTES = 1 << 30 };

static bool check_stick(const char *root, Error *error)
{
    struct statfs disk;
    char *inside = format_string("%s/.", root);
    bool ok = statfs(inside, &disk) == 0 ||
              error_errno(error, "%s: give the folder where the stick is mounted", root);
    free(inside);
    if (ok && disk.f_type != MSDOS_SUPER_MAGIC && disk.f_type != EXFAT_SUPER_MAGIC)
        log_warning("%s: a frame reads only FAT and exFAT, and this seems to be neither", root);
    return ok;
}

static bool check_playable(const Flock *flock, Error *error)
{
    if (!flock_has_a_loop(flock))
        return error_set(error, "%s: no sheep has been rendered", flock->folder);
    int unrendered = flock_count_unrendered(flock);
    if (unrendered > 0)
        log_warning("%d of the flock's clips have not been rendered, and will not play",
                    unrendered);
    return true;
}

int command_stick(int argc, char **argv)
{
    StickOptions stick = {.piece_bytes = PIECE_BYTES};
    const char *secret = NULL;
    const Option options[] = {{"serial", .text = &stick.serial}, {"secret", .text = &secret}, {0}};
    char **words = read_arguments(argc, argv, options, 2, 2, HELP).items;
    if (!stick.serial || !serial_is_valid(stick.serial))
        options_misuse("give the serial number from the frame's label: --serial TEXT");
    if (!*words[1])
        options_misuse("the stick's folder has an empty name");
    stick.secret = read_secret(secret);
    Error error;
    int lock = check_stick(words[1], &error) ? flock_lock(words[0], LOCK_CHANGE, &error) : -1;
    if (lock < 0)
        return log_failure(&error);
    Progress progress = progress_start("Writing");
    Watcher watcher = watch(&progress);
    stick.watcher = &watcher;
    Inventory *inventory = inventory_take(words[0], &error);
    bool ok = inventory && check_playable(inventory->flock, &error) &&
              stick_write(inventory, words[1], &stick, &error);
    progress_finish(&progress);
    close(lock);
    if (ok)
        printf("Eject the stick, and plug it into frame %s\n", stick.serial);
    inventory_free(inventory);
    return exit_status(ok, &error);
}
