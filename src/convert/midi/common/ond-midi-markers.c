#include "convert/midi/common/ond-midi-markers.h"

#include "codecs/ond-byte-writer.h"
#include "codecs/ond-encoding.h"
#include "convert/midi/common/ond-midi-loop.h"
#include "model/ond-limits.h"

#include <string.h>

gboolean
ond_midi_is_section (const OndSmfMessage *message)
{
  return ond_smf_message_is_meta (message, OND_META_MARKER) &&
         (ond_midi_get_loop_mark (message) == OND_LOOP_MARK_NONE ||
          message->data[message->size - 1] == ' ');
}

void
ond_midi_read_section (GPtrArray *sections,
                       OndTime time,
                       const OndSmfMessage *message,
                       OndMidiLosses *losses)
{
  g_autofree char *name = ond_decode_name (message->data, message->size);
  const guint n_before = sections->len;

  if (n_before < OND_MAX_SONG_SECTIONS)
    ond_section_list_add (sections, time, name ? name : "");

  ond_midi_losses_add (losses, OND_LOSS_MARKER, sections->len == n_before);
}

OndSmfMessage
ond_midi_make_marker (const OndSection *section, GByteArray *payload)
{
  OndSmfMessage message = { .kind = OND_SMF_META,
                            .first = OND_META_MARKER,
                            .data = (const guint8 *) section->name,
                            .size = (guint) strlen (section->name) };

  ond_put_data (payload, message.data, message.size);

  /* A space, which reading strips, keeps a section called Loop from becoming the loop point. */
  if (!ond_midi_is_section (&message))
    ond_put_data (payload, " ", 1);

  message.data = payload->len > 0 ? payload->data : (const guint8 *) "";
  message.size = payload->len;

  return message;
}
