/* ond-sound-file.h: the bytes that libsndfile writes, on their way to a descriptor.
 *
 * Two things are changed in passing, since libsndfile has no setting for them:
 * loop points become the LOOPSTART and LOOPLENGTH comments that game engines
 * read, and an Ogg stream gets a fixed serial number in place of a random one.
 */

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

/* A promise that the file will have @size bytes or more, which makes writing it quicker. */
void ond_sound_file_expect (OndSoundFile *self, goffset size);

/* Before the first frame. Returns %FALSE if the format has no place for them. */
gboolean ond_sound_file_set_loop (OndSoundFile *self, gint64 start, gint64 end);

/* Whether all has gone well so far. Errors give the cause and leave out the file's name. */
gboolean ond_sound_file_check (OndSoundFile *self, GError **error);
gboolean ond_sound_file_close (OndSoundFile *self, GError **error);
