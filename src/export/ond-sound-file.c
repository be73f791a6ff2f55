#include "export/ond-sound-file.h"

#include "export/ond-buffered-writer.h"
#include "model/ond-error.h"
#include "model/ond-key.h"

#include <gio/gio.h>
#include <ogg/ogg.h>
#include <string.h>

enum {
  N_TAGS = 2,
  PLACEHOLDER_SIZE = sizeof "album=" - 1,
  OGG_SERIAL_OFFSET = 14,
};

struct _OndSoundFile {
  SNDFILE *handle;
  int container;
  OndBufferedWriter *writer;
  char *tags[N_TAGS]; /* Whole comments; each is cleared once it is patched in. */
  ogg_sync_state pages;
};

/* Each tag is first written as one of these comments, whose keys have five letters. The comment's
 * value is the tag from its seventh byte, so only the first six have to be overwritten. */
static const int placeholders[N_TAGS] = { SF_STR_ALBUM, SF_STR_GENRE };

static void
patch_tags (OndSoundFile *self, guint8 *data, gsize size)
{
  for (guint i = 0; i < N_TAGS; i++) {
    const char *tag = self->tags[i];
    const gsize length = tag ? strlen (tag) : 0;

    for (gsize at = 0; tag && at + length <= size; at++) {
      if (memcmp (data + at + PLACEHOLDER_SIZE, tag + PLACEHOLDER_SIZE,
                  length - PLACEHOLDER_SIZE) == 0) {
        memcpy (data + at, tag, PLACEHOLDER_SIZE);
        g_clear_pointer (&self->tags[i], g_free);
        break;
      }
    }
  }
}

static void
write_ogg (OndSoundFile *self, const void *data, gsize size)
{
  static const guint8 serial[] = { 'O', 'n', 'd', 0 };
  ogg_page page;

  memcpy (ogg_sync_buffer (&self->pages, (long) size), data, size);
  ogg_sync_wrote (&self->pages, (long) size);

  while (ogg_sync_pageout (&self->pages, &page) > 0) {
    memcpy (page.header + OGG_SERIAL_OFFSET, serial, sizeof serial);
    patch_tags (self, page.body, (gsize) page.body_len);
    ogg_page_checksum_set (&page);
    ond_buffered_writer_write (self->writer, page.header, (gsize) page.header_len);
    ond_buffered_writer_write (self->writer, page.body, (gsize) page.body_len);
  }
}

static sf_count_t
write_cb (const void *data, sf_count_t count, void *user_data)
{
  OndSoundFile *self = user_data;
  const gsize size = (gsize) count;

  if (self->container == SF_FORMAT_OGG) {
    write_ogg (self, data, size);
  } else if (self->tags[0] || self->tags[1]) {
    g_autofree guint8 *copy = g_memdup2 (data, size);

    patch_tags (self, copy, size);
    ond_buffered_writer_write (self->writer, copy, size);
  } else {
    ond_buffered_writer_write (self->writer, data, size);
  }

  /* The encoders would lose the cause of a failure, so check_status() reports it instead. */
  return count;
}

static sf_count_t
seek_cb (sf_count_t offset, int whence, void *user_data)
{
  OndBufferedWriter *writer = ((OndSoundFile *) user_data)->writer;

  if (whence != SEEK_SET)
    offset += whence == SEEK_CUR ? ond_buffered_writer_get_offset (writer)
                                 : ond_buffered_writer_get_length (writer);

  ond_buffered_writer_seek (writer, offset);

  return offset;
}

static sf_count_t
read_cb (void *data, sf_count_t count, void *user_data)
{
  return 0;
}

static sf_count_t
tell_cb (void *user_data)
{
  return ond_buffered_writer_get_offset (((OndSoundFile *) user_data)->writer);
}

static sf_count_t
get_length_cb (void *user_data)
{
  return ond_buffered_writer_get_length (((OndSoundFile *) user_data)->writer);
}

OndSoundFile *
ond_sound_file_new (int fd, const SF_INFO *info, GError **error)
{
  SF_VIRTUAL_IO io = { get_length_cb, seek_cb, read_cb, write_cb, tell_cb };
  g_autoptr (OndSoundFile) self = g_new0 (OndSoundFile, 1);
  SF_INFO wanted = *info;

  ogg_sync_init (&self->pages);
  self->container = info->format & SF_FORMAT_TYPEMASK;
  self->writer = ond_buffered_writer_new (fd, self->container != SF_FORMAT_OGG, error);

  if (!self->writer)
    return NULL;

  self->handle = sf_open_virtual (&io, SFM_WRITE, &wanted, self);

  if (!self->handle) {
    g_set_error_literal (error, OND_ERROR, OND_ERROR_AUDIO, sf_strerror (NULL));
    return NULL;
  }

  return g_steal_pointer (&self);
}

void
ond_sound_file_free (OndSoundFile *self)
{
  /* A file that was never closed is abandoned, and must not get a complete header. */
  if (self->writer)
    ond_buffered_writer_cancel (self->writer);

  g_clear_pointer (&self->handle, sf_close);
  g_clear_pointer (&self->writer, ond_buffered_writer_free);

  for (guint i = 0; i < N_TAGS; i++)
    g_free (self->tags[i]);

  ogg_sync_clear (&self->pages);
  g_free (self);
}

SNDFILE *
ond_sound_file_get_handle (OndSoundFile *self)
{
  return self->handle;
}

gboolean
ond_sound_file_set_loop (OndSoundFile *self, gint64 start, gint64 end)
{
  if (self->container == SF_FORMAT_RF64 || self->container == SF_FORMAT_MPEG)
    return FALSE;

  if (self->container == SF_FORMAT_WAV) {
    SF_INSTRUMENT sampler = {
      .basenote = OND_MIDDLE_C,
      .loop_count = 1,
      .loops = { { .mode = SF_LOOP_FORWARD, .start = (guint32) start, .end = (guint32) end } },
    };

    return sf_command (self->handle, SFC_SET_INSTRUMENT, &sampler, sizeof sampler) == SF_TRUE;
  }

  self->tags[0] = g_strdup_printf ("LOOPSTART=%" G_GINT64_FORMAT, start);
  self->tags[1] = g_strdup_printf ("LOOPLENGTH=%" G_GINT64_FORMAT, end - start);

  for (guint i = 0; i < N_TAGS; i++)
    sf_set_string (self->handle, placeholders[i], self->tags[i] + PLACEHOLDER_SIZE);

  return TRUE;
}

static gboolean
check_status (const OndSoundFile *self, int status, GError **error)
{
  const int saved_errno = ond_buffered_writer_get_errno (self->writer);

  if (saved_errno)
    g_set_error_literal (error, G_IO_ERROR, (int) g_io_error_from_errno (saved_errno),
                         g_strerror (saved_errno));
  else if (status != SF_ERR_NO_ERROR)
    g_set_error_literal (error, OND_ERROR, OND_ERROR_AUDIO, sf_error_number (status));

  return !saved_errno && status == SF_ERR_NO_ERROR;
}

gboolean
ond_sound_file_check (OndSoundFile *self, GError **error)
{
  return check_status (self, sf_error (self->handle), error);
}

gboolean
ond_sound_file_close (OndSoundFile *self, GError **error)
{
  int status;

  /* Without a frame, the FLAC encoder would not even write its header. */
  if (self->container == SF_FORMAT_FLAC && ond_buffered_writer_get_length (self->writer) == 0)
    sf_command (self->handle, SFC_UPDATE_HEADER_NOW, NULL, 0);

  status = sf_close (g_steal_pointer (&self->handle));

  if (status == SF_ERR_NO_ERROR)
    ond_buffered_writer_finish (self->writer);

  return check_status (self, status, error);
}
