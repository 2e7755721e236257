#include "firmware/usb/cable.h"

#include <errno.h>
#include <ftw.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/file.h"
#include "base/log.h"
#include "base/memory.h"
#include "firmware/layout.h"
#include "firmware/player.h"
#include "firmware/steward.h"
#include "firmware/usb/addresses.h"
#include "firmware/usb/gadget.h"

#define PRIVATE_FOLDER "/run/api"
#define SECRET_FILE PRIVATE_FOLDER "/secret"
#define STEWARD_SOCKET PRIVATE_FOLDER "/steward.sock"

static bool share_folder(const char *path, mode_t mode, Error *error)
{
    return ((mkdir(path, mode) == 0 || errno == EEXIST) && chown(path, -1, API_USER) == 0 &&
            chmod(path, mode) == 0) ||
           error_errno(error, "%s: cannot share it with the API", path);
}

Cable cable_prepare(Identity identity)
{
    // The player's socket takes its group from the folder. So the API can use it without being in
    // the player's group, which has the panel and the keys.
    Error error;
    if (!share_folder(PLAYER_SOCKET_FOLDER, S_ISGID | 0750, &error))
        log_warning("%s", error.message);
    return (Cable){.identity = identity, .api.user = API_USER};
}

static int give_entry(const char *path, const struct stat *status, int kind, struct FTW *walk)
{
    (void)walk;
    return kind == FTW_NS || status->st_uid == API_USER ? 0 : lchown(path, API_USER, API_USER);
}

static bool give(const char *path, Error *error)
{
    return nftw(path, give_entry, 8, FTW_PHYS | FTW_MOUNT) == 0 || errno == ENOENT ||
           error_errno(error, "%s: cannot give it to the API", path);
}

// A failure is only logged: with a damaged disk, the status and the log are needed most.
static void give_storage(void)
{
    Error error;
    // Sticky, so that it can replace only what is its own.
    if (!share_folder(STORAGE_FOLDER, S_ISVTX | 0775, &error) ||
        !give(STORED(FLOCK_FOLDER), &error) || !give(STORED(SETTINGS_FILE), &error))
        log_warning("%s", error.message);
}

static bool start(Cable *cable, const char *controller, Error *error)
{
    static char interface[IF_NAMESIZE];
    static const char *command[] = {
        "/usr/bin/dreamsd",
        "serve",
        STORAGE_FOLDER,
        "--listen=" FRAME_ADDRESS ":80",
        "--secret-file=" SECRET_FILE,
        "--player=" PLAYER_SOCKET,
        "--steward=" STEWARD_SOCKET,
        "--dhcp",
        interface,
        "--serial",
        NULL,
        NULL,
    };
    const Identity *identity = &cable->identity;
    const char *secret = identity->secret.text;
    if (!share_folder(PRIVATE_FOLDER, 0750, error) ||
        !file_write(SECRET_FILE, secret, strlen(secret), error) ||
        !steward_start(STEWARD_SOCKET, API_USER, error) ||
        !gadget_start(controller, identity_is_known(identity) ? identity->serial : "UNPROVISIONED",
                      interface, error))
        return false;
    give_storage();
    command[COUNT(command) - 2] = identity->serial;
    cable->api.command = command;
    return true;
}

int cable_tend(Cable *cable, double now)
{
    char *controller = cable->has_port ? NULL : gadget_find_controller();
    Error error;
    if (controller && !start(cable, controller, &error))
        log_warning("the USB port cannot be used: %s", error.message);
    cable->has_port |= controller != NULL;
    free(controller);
    return cable->api.command ? service_tend(&cable->api, now) : -1;
}
