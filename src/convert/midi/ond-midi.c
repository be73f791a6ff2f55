#include "convert/midi/ond-midi.h"

#include "codecs/smf/ond-smf.h"
#include "convert/midi/export/ond-midi-write.h"
#include "convert/midi/ond-midi-import.h"

#include <glib/gi18n.h>

static OndContent *
read_content (GBytes *bytes, const OndReadOptions *options, OndReport *report, GError **error)
{
  g_autoptr (OndMidiImport) import = ond_midi_import_new (bytes, error);
  g_autoptr (OndSong) song = NULL;
  OndMidiPlan plan = { .bank = options->bank };

  if (!import)
    return NULL;

  plan.revision = ond_midi_import_get_revision (import);

  if (!plan.revision)
    plan.revision = options->revision;

  song = ond_midi_import_build (import, &plan, report, error);

  return song ? ond_content_new_for_song (song) : NULL;
}

static GBytes *
write_content (const OndContent *content,
               const OndWriteOptions *options,
               OndReport *report,
               GError **error)
{
  return ond_midi_write (content->song, options, report, error);
}

const OndFormat ond_format_midi = {
  .id = "midi",
  .label = N_ ("MIDI"),
  .extensions = (const char *const[]){ "mid", "midi", "kar", "rmi", "smf", NULL },
  .recognize = ond_smf_recognize,
  .read = read_content,
  .write = write_content,
};
