/* ond-file.h: reads files within the size limit, and replaces them whole or not at all.
 *
 * Any thread may call these. Their errors name the file.
 */

#pragma once

#include <gio/gio.h>

/* Returns a UTF-8 path for messages, which is relative if it is below the working folder. */
char *ond_file_dup_name (GFile *file);
/* Returns the last part of the path, in UTF-8. */
char *ond_file_dup_basename (GFile *file);

GBytes *ond_stream_load_bytes (GInputStream *stream,
                               const char *name,
                               GCancellable *cancellable,
                               GError **error);
GBytes *ond_file_load_bytes (GFile *file, GCancellable *cancellable, GError **error);
/* Returns the first few bytes, to recognize a file by, or %NULL if there are none to be read. */
GBytes *ond_file_load_head (GFile *file);
/* Returns the content with spaces in place of NULs and of a byte order mark, or "" if @file is not
 * a plain file that can be read. */
char *ond_file_load_text (GFile *file, GCancellable *cancellable);

/* An atomic replacement of a file. The data goes to a temporary file, which takes the file's name
 * and permissions on commit. Symbolic links are followed. A device or a pipe is written to
 * directly. A file with several hard links keeps them: the commit copies the data over it, which
 * only SIGKILL or a power cut can interrupt.
 *
 * A hidden file among a game's data stops Egg's build, so a crash must not leave one. Where the
 * file system allows, the temporary file has no name until the commit. Elsewhere it is hidden
 * beside the file, and the next replacement in that folder deletes it if its writer has died. */
typedef struct _OndReplacement OndReplacement;

OndReplacement *ond_replacement_new (GFile *file, GError **error);
/* Returns the descriptor to write to. It can seek, unless the file is a device or a pipe. */
int ond_replacement_get_fd (const OndReplacement *self);
gboolean ond_replacement_write (OndReplacement *self,
                                gconstpointer data,
                                gsize size,
                                GError **error);
/* Returns once the data and its name are on the disk. */
gboolean ond_replacement_commit (OndReplacement *self, GError **error);
/* If there was no commit, deletes the temporary file and leaves the old file unchanged. */
void ond_replacement_free (OndReplacement *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (OndReplacement, ond_replacement_free)

gboolean ond_file_save_bytes (GFile *file, GBytes *bytes, GError **error);
