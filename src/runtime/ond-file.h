/* ond-file.h: reads files within the size limit, and replaces them whole or not at all.
 *
 * Any thread may call these. Their errors name the file.
 */

#pragma once

#include <gio/gio.h>

/* A UTF-8 name for messages: the path, relative if it is below the working folder. */
char *ond_file_dup_name (GFile *file);

GBytes *ond_stream_load_bytes (GInputStream *stream,
                               const char *name,
                               GCancellable *cancellable,
                               GError **error);
GBytes *ond_file_load_bytes (GFile *file, GCancellable *cancellable, GError **error);

/* New contents on their way to a file. They are written beside it and take its
 * place, and its permissions, only on commit. Symbolic links are followed. A
 * device or a pipe is written to directly. */
typedef struct _OndReplacement OndReplacement;

OndReplacement *ond_replacement_new (GFile *file, GError **error);
/* A descriptor to write to, which can seek unless the file is a device or a pipe. */
int ond_replacement_get_fd (const OndReplacement *self);
gboolean ond_replacement_write (OndReplacement *self,
                                gconstpointer data,
                                gsize size,
                                GError **error);
/* For a large file that can be made again: the commit then does not wait for the disk. */
void ond_replacement_skip_sync (OndReplacement *self);
gboolean ond_replacement_commit (OndReplacement *self, GError **error);
/* Without a commit, leaves the old file as it was and nothing else behind. */
void ond_replacement_free (OndReplacement *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (OndReplacement, ond_replacement_free)

gboolean ond_file_save_bytes (GFile *file, GBytes *bytes, GError **error);
