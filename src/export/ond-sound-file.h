/* ond-sound-file.h: passes the output of libsndfile to a descriptor.
 *
 * It patches two things for which libsndfile has no setting. Loop points become the LOOPSTART and
 * LOOPLENGTH comments that game engines read, and an Ogg stream gets a fixed serial number. */

#pragma once

#include <glib.h>
#include <sndfile.h>

typedef struct _OndSoundFile OndSoundFile;

/* @fd is borrowed. If it cannot seek, or is not at its start, a format whose
 * header holds the length goes through a temporary file. */
OndSoundFile *ond_sound_file_new (int fd, const SF_INFO *info, GError **error);
void ond_sound_file_free (OndSoundFile *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (OndSoundFile, ond_sound_file_free)

SNDFILE *ond_sound_file_get_handle (OndSoundFile *self);

/* Call it before the first frame. Returns %FALSE if the format cannot store loop points. */
gboolean ond_sound_file_set_loop (OndSoundFile *self, gint64 start, gint64 end);

/* Returns %FALSE if a write has failed. Errors give the cause without the file's name. */
gboolean ond_sound_file_check (OndSoundFile *self, GError **error);
gboolean ond_sound_file_close (OndSoundFile *self, GError **error);
