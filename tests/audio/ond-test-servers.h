/* ond-test-servers.h: servers that a test starts for itself, so that it can take them away. */

#pragma once

#include <gio/gio.h>

/* Points the process at them, and away from any other. Call it before there is a second thread. */
void ond_test_servers_init (void);

/* Marks the test as skipped on a machine whose own devices would stand in for those that go. */
gboolean ond_test_skips_for_sound_card (void);

/* Each returns once the server answers. It ends with the test's process at the latest. */
GSubprocess *ond_test_start_pulse (void);
GSubprocess *ond_test_start_jack (guint rate);
/* A D-Bus at @address, with no service on it. */
GSubprocess *ond_test_start_bus (const char *address);

/* Waits until it has gone, and releases it. */
void ond_test_stop_server (GSubprocess *server);

/* Runs the current test again in a child process, since PortAudio and JACK cannot forget a dead
 * server. Returns %TRUE in the child. The parent checks that the child passed, and printed only
 * PortAudio's own lines about failed ALSA calls. */
gboolean ond_test_enter_subprocess (void);
