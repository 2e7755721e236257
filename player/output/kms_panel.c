#include "player/output/kms_panel.h"

#include <drm_fourcc.h>
#include <fcntl.h>
#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#include <xf86drm.h>

#include "base/file.h"
#include "player/output/kms_mode.h"
#include "player/output/kms_property.h"

// Detaches whatever the firmware or an earlier program left on. Later settings override these.
static void clear_device(KmsChange *change)
{
    drmModeRes *resources = drmModeGetResources(change->device);
    for (int i = 0; resources && i < resources->count_connectors; i++)
        kms_change_set(change, resources->connectors[i], "CRTC_ID", 0);
    for (int i = 0; resources && i < resources->count_crtcs; i++) {
        kms_change_set(change, resources->crtcs[i], "ACTIVE", 0);
        kms_change_set(change, resources->crtcs[i], "MODE_ID", 0);
    }
    drmModeFreeResources(resources);
    drmModePlaneRes *planes = drmModeGetPlaneResources(change->device);
    for (uint32_t i = 0; planes && i < planes->count_planes; i++) {
        kms_change_set(change, planes->planes[i], "CRTC_ID", 0);
        kms_change_set(change, planes->planes[i], "FB_ID", 0);
    }
    drmModeFreePlaneResources(planes);
}

// False if the plane cannot be told how our YUV is encoded: its guess may be BT.601.
static bool place_plane(KmsChange *change, const KmsPanel *panel, int buffer)
{
    uint64_t width = panel->mode.hdisplay, height = panel->mode.vdisplay;
    const struct {
        const char *name;
        uint64_t value;
    } values[] = {
        {"CRTC_ID", panel->crtc},
        {"FB_ID", panel->buffers[buffer].framebuffer},
        {"SRC_X", 0},
        {"SRC_Y", 0},
        {"SRC_W", width << 16},
        {"SRC_H", height << 16},
        {"CRTC_X", 0},
        {"CRTC_Y", 0},
        {"CRTC_W", width},
        {"CRTC_H", height},
        {"rotation", DRM_MODE_ROTATE_0},
    };
    for (size_t i = 0; i < COUNT(values); i++)
        kms_change_set(change, panel->plane, values[i].name, values[i].value);
    return panel->format == DRM_FORMAT_XRGB8888 ||
           (kms_change_choose(change, panel->plane, "COLOR_ENCODING", "ITU-R BT.709 YCbCr") &&
            kms_change_choose(change, panel->plane, "COLOR_RANGE", "YCbCr limited range"));
}

static bool set_mode(const KmsPanel *panel, int buffer, uint32_t flags, void *tag)
{
    KmsChange change = kms_change_begin(panel->device);
    clear_device(&change);
    kms_change_set(&change, panel->connector, "CRTC_ID", panel->crtc);
    kms_change_set(&change, panel->connector, "link-status", DRM_MODE_LINK_STATUS_GOOD);
    kms_change_set(&change, panel->crtc, "MODE_ID", panel->mode_blob);
    kms_change_set(&change, panel->crtc, "ACTIVE", 1);
    bool placed = place_plane(&change, panel, buffer);
    return kms_change_commit(&change, flags | DRM_MODE_ATOMIC_ALLOW_MODESET, tag) && placed;
}

static bool plane_offers(const drmModePlane *plane, int crtc_index, uint32_t format)
{
    bool offers = false;
    for (uint32_t i = 0; plane && i < plane->count_formats; i++)
        offers |= plane->formats[i] == format;
    return offers && plane->possible_crtcs & 1U << crtc_index;
}

// Keeps the buffers if the driver accepts the whole arrangement.
static bool try_plane(KmsPanel *panel)
{
    Size size = {panel->mode.hdisplay, panel->mode.vdisplay};
    if (kms_buffer_create(&panel->buffers[0], panel->device, size, panel->format) &&
        set_mode(panel, 0, DRM_MODE_ATOMIC_TEST_ONLY, NULL) &&
        kms_buffer_create(&panel->buffers[1], panel->device, size, panel->format))
        return true;
    for (int i = 0; i < 2; i++)
        kms_buffer_destroy(&panel->buffers[i], panel->device);
    return false;
}

static bool find_plane(KmsPanel *panel, int crtc_index, uint32_t format, uint64_t type)
{
    bool found = false;
    panel->format = format;
    drmModePlaneRes *planes = drmModeGetPlaneResources(panel->device);
    for (uint32_t i = 0; planes && !found && i < planes->count_planes; i++) {
        panel->plane = planes->planes[i];
        drmModePlane *plane = drmModeGetPlane(panel->device, panel->plane);
        found = plane_offers(plane, crtc_index, format) &&
                kms_property_value(panel->device, panel->plane, "type", UINT64_MAX) == type &&
                try_plane(panel);
        drmModeFreePlane(plane);
    }
    drmModeFreePlaneResources(planes);
    return found;
}

static bool find_crtc(KmsPanel *panel, const drmModeRes *resources, uint32_t possible_crtcs)
{
    // YUV spares the conversion and is 3/8 of the bytes.
    static const struct {
        uint32_t format, type;
    } preferences[] = {
        {DRM_FORMAT_NV12, DRM_PLANE_TYPE_PRIMARY},     {DRM_FORMAT_YUV420, DRM_PLANE_TYPE_PRIMARY},
        {DRM_FORMAT_NV12, DRM_PLANE_TYPE_OVERLAY},     {DRM_FORMAT_YUV420, DRM_PLANE_TYPE_OVERLAY},
        {DRM_FORMAT_XRGB8888, DRM_PLANE_TYPE_PRIMARY},
    };
    for (int i = 0; i < resources->count_crtcs; i++) {
        panel->crtc = resources->crtcs[i];
        for (size_t p = 0; possible_crtcs & 1U << i && p < COUNT(preferences); p++)
            if (find_plane(panel, i, preferences[p].format, preferences[p].type))
                return true;
    }
    return false;
}

// NULL unless a panel is there. Some virtual and analogue connectors cannot tell, but have modes.
static const drmModeModeInfo *mode_on(const drmModeConnector *connector, Size wanted)
{
    if (!connector || connector->connection == DRM_MODE_DISCONNECTED)
        return NULL;
    return kms_mode_choose(connector->modes, connector->count_modes, wanted);
}

static bool use_connector(KmsPanel *panel, const char *path, const drmModeRes *resources,
                          const drmModeConnector *connector, Error *error)
{
    const drmModeModeInfo *mode = mode_on(connector, panel->wanted);
    if (!mode)
        return false;
    uint32_t type = connector->connector_type;
    const char *type_name = drmModeGetConnectorTypeName(type);
    snprintf(panel->name, sizeof panel->name, "%s %s-%u", path, type_name ? type_name : "Unknown",
             connector->connector_type_id);
    panel->connector = connector->connector_id;
    panel->mode = *mode;
    panel->built_in = type == DRM_MODE_CONNECTOR_eDP || type == DRM_MODE_CONNECTOR_LVDS ||
                      type == DRM_MODE_CONNECTOR_DSI || type == DRM_MODE_CONNECTOR_DPI;
    if (drmModeCreatePropertyBlob(panel->device, mode, sizeof *mode, &panel->mode_blob) != 0 ||
        !find_crtc(panel, resources, drmModeConnectorGetPossibleCrtcs(panel->device, connector)))
        return error_set(error, "%s: the driver refuses %s", panel->name, mode->name);
    panel->framebuffer_property = kms_property_id(panel->device, panel->plane, "FB_ID");
    return true;
}

// Leaves the error as it is if the device is sound and merely has no panel.
static bool use_device(KmsPanel *panel, const char *path, Error *error)
{
    panel->device = open(path, O_RDWR | O_CLOEXEC | O_NONBLOCK);
    if (panel->device < 0)
        return error_errno(error, "%s", path);
    drmModeRes *resources = drmModeGetResources(panel->device);
    bool usable = resources != NULL; // a device that only renders has none
    if (usable && drmSetClientCap(panel->device, DRM_CLIENT_CAP_ATOMIC, 1) != 0)
        usable = error_set(error, "%s: the driver lacks atomic mode setting", path);
    if (usable && !drmIsMaster(panel->device))
        usable = error_set(error, "%s: another program is using the display", path);
    bool found = false;
    for (int i = 0; usable && !found && i < resources->count_connectors; i++) {
        drmModeConnector *connector = drmModeGetConnector(panel->device, resources->connectors[i]);
        found = use_connector(panel, path, resources, connector, error);
        drmModeFreeConnector(connector);
    }
    drmModeFreeResources(resources);
    if (!found)
        close(panel->device);
    return found;
}

KmsPanel *kms_panel_find(Size wanted, Error *error)
{
    glob_t cards = files_matching("/dev/dri/card*");
    if (cards.gl_pathc == 0) {
        error_write(error, "/dev/dri: there is no display device");
        return NULL;
    }
    error_write(error, "no panel is connected");
    KmsPanel *panel = allocate(1, sizeof *panel);
    panel->wanted = wanted;
    bool found = false;
    for (size_t i = 0; !found && i < cards.gl_pathc; i++)
        found = use_device(panel, cards.gl_pathv[i], error);
    globfree(&cards);
    if (found)
        return panel;
    free(panel);
    return NULL;
}

bool kms_panel_is_unchanged(const KmsPanel *panel, bool probe)
{
    drmModeConnector *connector = probe
                                      ? drmModeGetConnector(panel->device, panel->connector)
                                      : drmModeGetConnectorCurrent(panel->device, panel->connector);
    const drmModeModeInfo *mode = mode_on(connector, panel->wanted);
    bool same_timings = mode && memcmp(mode, &panel->mode, offsetof(drmModeModeInfo, type)) == 0;
    drmModeFreeConnector(connector);
    return same_timings &&
           kms_property_value(panel->device, panel->connector, "link-status",
                              DRM_MODE_LINK_STATUS_GOOD) == DRM_MODE_LINK_STATUS_GOOD;
}

bool kms_panel_flip(KmsPanel *panel, int buffer, void *tag)
{
    if (!panel->lit)
        return panel->lit = set_mode(panel, buffer, DRM_MODE_PAGE_FLIP_EVENT, tag);
    KmsChange change = kms_change_begin(panel->device);
    drmModeAtomicAddProperty(change.request, panel->plane, panel->framebuffer_property,
                             panel->buffers[buffer].framebuffer);
    return kms_change_commit(&change, DRM_MODE_PAGE_FLIP_EVENT | DRM_MODE_ATOMIC_NONBLOCK, tag);
}

bool kms_panel_power_down(KmsPanel *panel)
{
    panel->lit = false;
    KmsChange change = kms_change_begin(panel->device);
    clear_device(&change);
    return kms_change_commit(&change, DRM_MODE_ATOMIC_ALLOW_MODESET, NULL);
}

void kms_panel_close(KmsPanel *panel)
{
    if (!panel)
        return;
    for (int i = 0; i < 2; i++)
        kms_buffer_destroy(&panel->buffers[i], panel->device);
    close(panel->device);
    free(panel);
}
