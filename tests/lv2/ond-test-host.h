/* ond-test-host.h: a host for one instance of the built plug-in, which it loads through lilv.
 *
 * The worker's jobs run between blocks. The test fails if a block allocates or frees memory. */

#pragma once

#include "ond-test-sound.h"

#include <lilv/lilv.h>

#define OND_TEST_LV2_URI "urn:ondine:instrument"

typedef struct _OndTestHost OndTestHost;

/* What the plug-in has told the host. */
typedef struct {
  GString *log;
  char *path;      /* The last value of the file property, or %NULL. */
  guint n_changes; /* Of its state. */
} OndTestHostInbox;

char *ond_test_dup_bundle_path (const char *name);

/* Each host loads the module, and unloads it when it is freed. */
OndTestHost *ond_test_host_new (guint rate, guint block_size);
void ond_test_host_free (OndTestHost *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (OndTestHost, ond_test_host_free)

OndTestHostInbox *ond_test_host_get_inbox (OndTestHost *self);
/* Deactivates the instance and activates it again. */
void ond_test_host_restart (OndTestHost *self);

/* These queue an event. @frame counts from the start of the next ond_test_host_run(). */
void ond_test_host_send_midi (OndTestHost *self,
                              gint64 frame,
                              guint8 status,
                              int first,
                              int second);
void ond_test_host_send_position (OndTestHost *self, gint64 frame, gint64 position, float speed);
void ond_test_host_send_get (OndTestHost *self);
void ond_test_host_send_path (OndTestHost *self, const char *path);
/* Queues the notes and wheel moves of @song, as its file would hold them. */
void ond_test_host_send_song (OndTestHost *self, const OndSong *song);

/* Sets the file property, and runs empty blocks until the file has loaded. */
void ond_test_host_open (OndTestHost *self, const char *path);
OndSound *ond_test_host_run (OndTestHost *self, double seconds);

/* The state is Turtle. */
char *ond_test_host_save (OndTestHost *self);
void ond_test_host_restore (OndTestHost *self, const char *turtle);
void ond_test_host_load_preset (OndTestHost *self, const char *uri);
