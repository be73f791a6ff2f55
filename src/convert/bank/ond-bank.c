#include "convert/bank/ond-bank.h"

#include "codecs/eau-text/ond-eau-text.h"
#include "ond-bank-resources.h"

/* A file of data/banks. It holds the ids from its own first to the next part's. */
typedef struct {
  guint8 first_id;
  const char *name;
} Part;

/* clang-format off */
static const Part parts[] = {
  { 0x00, "pianos" },        { 0x08, "chromatic-percussion" },
  { 0x10, "organs" },        { 0x18, "guitars" },
  { 0x20, "basses" },        { 0x28, "solo-strings" },
  { 0x30, "ensembles" },     { 0x38, "brass" },
  { 0x40, "reeds" },         { 0x48, "pipes" },
  { 0x50, "synth-leads" },   { 0x58, "synth-pads" },
  { 0x60, "synth-effects" }, { 0x68, "world" },
  { 0x70, "percussion" },    { 0x78, "sound-effects" },
  { 0x80, "standard-kit" },  { 0x88, "8-bit-kit" },
  { 0x89, "noise-kit" },     { 0x90, "happy-sounds" },
  { 0x91, "sci-fi-sounds" }, { 0x92, "natural-sounds" },
  { 0xa0, "tuned-drums" },   { 0xb0, "simple-synths" },
  { 0xb8, "lead-guitars" },
};
/* clang-format on */

static gpointer
load_part (gpointer name)
{
  g_autofree char *path = g_strdup_printf ("/org/ondine/Ondine/banks/%s.eaut", (char *) name);
  g_autoptr (GError) error = NULL;
  g_autoptr (GBytes) text =
    g_resource_lookup_data (ond_bank_get_resource (), path, G_RESOURCE_LOOKUP_FLAGS_NONE, &error);
  OndSong *song = text ? ond_eau_text_read (text, NULL, &error) : NULL;

  if (!song)
    g_error ("The built-in bank is broken: %s:%s", path, error->message);

  return song;
}

const OndChannel *
ond_bank_get_instrument (guint8 id)
{
  static GOnce loaded[G_N_ELEMENTS (parts)];
  guint i = G_N_ELEMENTS (parts) - 1;

  while (i > 0 && parts[i].first_id > id)
    i--;

  return ond_song_get_channel (g_once (&loaded[i], load_part, (gpointer) parts[i].name), id);
}

static gpointer
join_parts (gpointer data)
{
  OndSong *bank = ond_song_new (OND_REVISION_1);

  for (guint id = 0; id < OND_N_CHANNELS; id++) {
    const OndChannel *instrument = ond_bank_get_instrument (id);

    if (instrument)
      ond_song_set_channel (bank, instrument);
  }

  return bank;
}

const OndSong *
ond_bank_get_builtin (void)
{
  static GOnce once = G_ONCE_INIT;

  return g_once (&once, join_parts, NULL);
}
