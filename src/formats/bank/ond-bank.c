#include "ond-bank.h"

#include "ond-bank-resources.h"
#include "ond-eau-text.h"

static gpointer
load_builtin (gpointer data)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GBytes) text =
    g_resource_lookup_data (ond_bank_get_resource (), "/org/ondine/Ondine/banks/starter.eaut",
                            G_RESOURCE_LOOKUP_FLAGS_NONE, &error);
  OndSong *bank = text ? ond_eau_text_read (text, NULL, &error) : NULL;

  if (!bank)
    g_error ("The built-in bank is broken: %s", error->message);

  return bank;
}

const OndSong *
ond_bank_get_builtin (void)
{
  static GOnce once = G_ONCE_INIT;

  return g_once (&once, load_builtin, NULL);
}

const OndChannel *
ond_bank_get_instrument (guint8 id)
{
  return ond_song_get_channel (ond_bank_get_builtin (), id);
}
