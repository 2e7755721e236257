// Root's part in what goes over the USB cable. Once the board has a device port, it sets up the
// gadget and the steward, and keeps `dreamsd serve` running as a user of its own.
#pragma once

#include "firmware/identity.h"
#include "firmware/supervisor.h"

typedef struct {
    Identity identity;
    bool has_port;
    Service api; // its command is NULL until the gadget is up
} Cable;

// Call it after player_service(), and before the player starts.
Cable cable_prepare(Identity identity);
// As service_tend(). Call it also whenever a device has come.
int cable_tend(Cable *cable, double now);
