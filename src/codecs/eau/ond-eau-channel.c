/* Channel headers: the mix, the mode and the post chain. */

#include "codecs/eau/ond-eau-parts.h"

#include <glib/gi18n.h>

enum {
  STAGE_LENGTH_SIZE = 1,
};

static GPtrArray *
read_post (OndEauReading *reading, OndByteReader *in, GError **error)
{
  g_autoptr (GPtrArray) post = ond_module_list_new ();
  guint8 code;

  while (ond_byte_reader_read_u8 (in, "", &code, NULL)) {
    OndByteReader fields;
    OndModule *stage;

    if (post->len == OND_MAX_CHAIN_LENGTH) {
      ond_fail_at (error, OND_ERROR_LIMIT, in->offset - 1,
                   _ ("a post chain is past the limit of %d stages"), OND_MAX_CHAIN_LENGTH);
      return NULL;
    }

    if (!ond_byte_reader_take_sized (in, STAGE_LENGTH_SIZE, _ ("a post stage"), &fields, error))
      return NULL;

    stage = ond_eau_read_module (reading, &fields, OND_ROLE_STAGE, code, error);

    if (!stage)
      return NULL;

    g_ptr_array_add (post, stage);
  }

  return g_steal_pointer (&post);
}

/* An EAU 1 header may stop between any two fields; EAU 2 needs them all. */
static gboolean
has_field (const OndEauReading *reading, const OndByteReader *in)
{
  return reading->revision == OND_REVISION_2 || ond_byte_reader_get_left (in) > 0;
}

static gboolean
take_config (const OndEauReading *reading,
             OndByteReader *in,
             const char *what,
             OndByteReader *config,
             GError **error)
{
  *config = *in;

  return !has_field (reading, in) ||
         ond_byte_reader_take_sized (in, OND_EAU_CONFIG_LENGTH_SIZE, what, config, error);
}

static OndChannel *
read_channel (OndEauReading *reading, OndByteReader *in, GError **error)
{
  g_autoptr (OndChannel) channel = ond_channel_new (reading->revision, 0);
  g_autoptr (OndModule) mode = NULL;
  g_autoptr (GPtrArray) post = NULL;
  guint8 code = channel->mode->code;
  guint8 *const fields[] = { &channel->id, &channel->trim, &channel->pan, &code };
  OndByteReader config;

  for (guint i = 0; i < G_N_ELEMENTS (fields) && has_field (reading, in); i++) {
    if (!ond_byte_reader_read_u8 (in, _ ("a channel header"), fields[i], error))
      return NULL;
  }

  if (!take_config (reading, in, _ ("a mode config"), &config, error))
    return NULL;

  mode = ond_eau_read_module (reading, &config, OND_ROLE_MODE, code, error);

  if (!mode || !take_config (reading, in, _ ("a post chain"), &config, error))
    return NULL;

  post = read_post (reading, &config, error);

  if (!post)
    return NULL;

  ond_channel_set_mode (channel, mode);
  ond_channel_set_post (channel, post);

  if (reading->revision == OND_REVISION_1)
    channel->extra = ond_byte_reader_dup_rest (in);

  return g_steal_pointer (&channel);
}

void
ond_eau_add_channel (OndEauReading *reading, OndSong *song, const OndChannel *channel)
{
  if (ond_song_get_channel (song, channel->id)) {
    ond_report_add (reading->report, OND_REPORT_DROPPED, 1,
                    _ ("A repeated header for channel %u was dropped"), channel->id);
    return;
  }

  ond_song_set_channel (song, channel);

  if (reading->layouts)
    ond_put_number (ond_eau_layouts_ensure (reading->layouts, song)->ids, 1, channel->id);
}

gboolean
ond_eau_read_channels (OndEauReading *reading, OndByteReader *in, OndSong *song, GError **error)
{
  while (ond_byte_reader_get_left (in) > 0) {
    g_autoptr (OndChannel) channel = read_channel (reading, in, error);

    if (!channel)
      return FALSE;

    ond_eau_add_channel (reading, song, channel);
  }

  return TRUE;
}

static gboolean
end_part (const OndEauWriting *writing,
          GByteArray *out,
          guint length_size,
          guint start,
          const char *what,
          GError **error)
{
  if (ond_end_sized (out, length_size, start) || writing->measuring)
    return TRUE;

  /* Translators: the first placeholder is a part of a file, such as "the post chain". */
  g_set_error (error, OND_ERROR, OND_ERROR_CANNOT_HOLD,
               _ ("%s takes %u bytes, and EAU holds %u at most"), what, out->len - start,
               (1U << 8 * length_size) - 1);

  return FALSE;
}

static gboolean
write_sized_module (const OndEauWriting *writing,
                    GByteArray *out,
                    const OndChannel *channel,
                    const OndModule *module,
                    GError **error)
{
  const gboolean is_mode = module->type->role == OND_ROLE_MODE;
  const guint length_size = is_mode ? OND_EAU_CONFIG_LENGTH_SIZE : STAGE_LENGTH_SIZE;
  guint start;

  if (module->type->revision == OND_REVISION_2 && module->type->kind == OND_KIND_UNKNOWN &&
      channel->id < OND_N_TRACKS && !writing->measuring) {
    g_set_error (
      error, OND_ERROR, OND_ERROR_CANNOT_HOLD,
      is_mode ? _ ("Egg would refuse the file for its unknown mode %u; choose another mode")
              : _ ("Egg would refuse the file for its unknown post stage %u; remove that stage"),
      module->code);
    return FALSE;
  }

  ond_put_number (out, 1, module->code);
  start = ond_begin_sized (out, length_size);

  return ond_eau_write_module (writing, out, module, error) &&
         end_part (writing, out, length_size, start,
                   is_mode ? _ ("the mode config") : _ ("a post stage"), error);
}

static gboolean
write_post (const OndEauWriting *writing,
            GByteArray *out,
            const OndChannel *channel,
            GError **error)
{
  const guint start = ond_begin_sized (out, OND_EAU_CONFIG_LENGTH_SIZE);

  for (guint i = 0; i < channel->post->len; i++) {
    if (!write_sized_module (writing, out, channel, channel->post->pdata[i], error))
      return FALSE;
  }

  return end_part (writing, out, OND_EAU_CONFIG_LENGTH_SIZE, start, _ ("the post chain"), error);
}

gboolean
ond_eau_write_channel (const OndEauWriting *writing,
                       GByteArray *out,
                       const OndChannel *channel,
                       GError **error)
{
  const guint8 fields[] = { channel->id, channel->trim, channel->pan };

  ond_put_data (out, fields, sizeof fields);

  if (!write_sized_module (writing, out, channel, channel->mode, error) ||
      !write_post (writing, out, channel, error)) {
    g_prefix_error (error, _ ("channel %u: "), channel->id);
    return FALSE;
  }

  if (channel->mode->type->revision == OND_REVISION_1)
    ond_put_bytes (out, channel->extra);

  return TRUE;
}
