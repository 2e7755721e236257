#include "firmware/attendant/sticks.h"

#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mount.h>
#include <unistd.h>

#include "base/file.h"
#include "base/log.h"
#include "base/memory.h"
#include "firmware/attendant/import.h"

#define MOUNT_POINT "/run/stick"

// The frame may itself run from a USB disk.
static bool is_volume(const char *folder, const char *uevent)
{
    char *real = realpath(folder, NULL);
    glob_t partitions = files_matching("%s/*/partition", folder);
    bool is = real && strstr(real, "/usb") && !strstr(uevent, "\nPARTNAME=dreams-") &&
              partitions.gl_pathc == 0;
    globfree(&partitions);
    free(real);
    return is;
}

static void add_if_volume(Sticks *found, const char *uevent_path)
{
    size_t size;
    char *uevent = file_read(uevent_path, 4096, &size, &(Error){0});
    char *folder = path_folder(uevent_path);
    if (uevent && is_volume(folder, uevent)) {
        Volume *volume = &found->volumes[found->count++];
        snprintf(volume->name, sizeof volume->name, "%s", path_name(folder));
        volume->uevent = hash_bytes(uevent, size); // DISKSEQ is in it
    }
    free(folder);
    free(uevent);
}

static Sticks find_volumes(void)
{
    Sticks found = {0};
    glob_t devices = files_matching("/sys/class/block/sd*/uevent");
    for (size_t i = 0; i < devices.gl_pathc && found.count < MAX_VOLUMES; i++)
        add_if_volume(&found, devices.gl_pathv[i]);
    globfree(&devices);
    return found;
}

static bool mount_volume(const Volume *volume, Error *error)
{
    unsigned long flags = MS_RDONLY | MS_NODEV | MS_NOEXEC | MS_NOSUID | MS_SILENT;
    char *device = format_string("/dev/%s", volume->name);
    umount2(MOUNT_POINT, MNT_DETACH); // if an earlier run ended with it mounted
    bool ok = folder_make(MOUNT_POINT, error) &&
              (mount(device, MOUNT_POINT, "vfat", flags, "umask=022") == 0 ||
               mount(device, MOUNT_POINT, "exfat", flags, "umask=022") == 0 ||
               error_errno(error, "%s: cannot read it as FAT or exFAT", device));
    free(device);
    return ok;
}

static void try_volume(const Volume *volume)
{
    Error error;
    if (!mount_volume(volume, &error)) {
        log_info("%s", error.message);
        return;
    }
    import_from(MOUNT_POINT);
    umount2(MOUNT_POINT, MNT_DETACH);
}

// A volume is tried when it is seen for the second time, so that a disk's partitions have been
// found.
void sticks_tend(Sticks *sticks)
{
    Sticks found = find_volumes();
    for (Volume *volume = found.volumes; volume < found.volumes + found.count; volume++)
        for (const Volume *old = sticks->volumes; old < sticks->volumes + sticks->count; old++) {
            if (!hash_equals(old->uevent, volume->uevent))
                continue;
            if (!old->tried)
                try_volume(volume);
            volume->tried = true;
        }
    *sticks = found;
}
