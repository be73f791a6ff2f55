#include "game/ond-game-calls.h"

#define SLOT "1"

static gboolean
has_own_name (const OndGame *game, const OndGameItem *item)
{
  if (!item->name || !ond_item_name_is_identifier (item->name))
    return FALSE;

  for (guint i = 0; i < game->items->len; i++) {
    const OndGameItem *other = game->items->pdata[i];

    if (other->type == item->type && other->id != item->id &&
        g_strcmp0 (other->name, item->name) == 0)
      return FALSE;
  }

  return TRUE;
}

static char *
dup_id (const OndGame *game, const OndGameItem *item)
{
  if (has_own_name (game, item))
    return g_strdup_printf ("RID_%s_%s", ond_item_type_get_id (item->type), item->name);

  return g_strdup_printf ("%u", item->id);
}

/* Three decimals tell all 256 values apart. */
static void
add_argument (GString *code, OndFaderKind kind, guint8 value)
{
  char number[G_ASCII_DTOSTR_BUF_SIZE];

  g_ascii_formatd (number, sizeof number, "%.3f", ond_fader_to_float (kind, value));
  g_string_append_printf (code, ", %sf", number);
}

static void
finish_with_trim_and_pan (GString *code, guint8 trim, guint8 pan)
{
  add_argument (code, OND_FADER_TRIM, trim);
  add_argument (code, OND_FADER_PAN, pan);
  g_string_append (code, ");\n");
}

static void
add_channel_faders (GString *code, const OndFaders *faders, guint id)
{
  for (OndFaderKind kind = 0; kind < OND_N_FADER_KINDS; kind++) {
    if (!faders->strips[id][kind].is_set)
      continue;

    g_string_append_printf (code, "egg_song_set(" SLOT ", %u, EGG_SONG_PROP_%s", id,
                            kind == OND_FADER_TRIM ? "TRIM" : "PAN");
    add_argument (code, kind, faders->strips[id][kind].value);
    g_string_append (code, ");\n");
  }
}

void
ond_calls_add_song (GString *code,
                    const OndGame *game,
                    OndRevision revision,
                    const OndGameItem *item,
                    const OndSong *song,
                    const OndFaders *faders)
{
  g_autofree char *id = dup_id (game, item);

  if (revision == OND_REVISION_1) {
    g_string_append_printf (code, "egg_play_song(%s, 0, 1);\n", id);

    if (!ond_faders_equal (faders, &(OndFaders){ 0 }))
      g_string_append (code, "/* The faders need the Egg of EAU 2. */\n");

    return;
  }

  g_string_append_printf (code, "egg_play_song(" SLOT ", %s, 1", id);
  finish_with_trim_and_pan (code, ond_faders_get (faders, song, OND_STRIP_SONG, OND_FADER_TRIM),
                            ond_faders_get (faders, song, OND_STRIP_SONG, OND_FADER_PAN));

  for (guint channel = 0; channel < OND_N_TRACKS; channel++) {
    if (ond_song_get_channel (song, channel))
      add_channel_faders (code, faders, channel);
  }
}

void
ond_calls_add_sound (GString *code,
                     const OndGame *game,
                     const OndGameItem *item,
                     guint8 trim,
                     guint8 pan)
{
  g_autofree char *id = dup_id (game, item);

  g_string_append_printf (code, "egg_play_sound(%s", id);
  finish_with_trim_and_pan (code, trim, pan);
}

void
ond_calls_add_note (GString *code, OndRevision revision, const OndLiveNote *note)
{
  if (revision == OND_REVISION_1) {
    g_string_append (code, "/* The held note needs the Egg of EAU 2. */\n");
    return;
  }

  g_string_append_printf (code, "egg_song_event_note_on(" SLOT ", %u, %u, %u);\n", note->channel,
                          note->key, note->velocity);
  g_string_append_printf (code, "egg_song_event_wheel(" SLOT ", %u, %d);\n", note->channel,
                          note->wheel);

  if (!note->is_held)
    g_string_append_printf (code, "egg_song_event_note_off(" SLOT ", %u, %u);\n", note->channel,
                            note->key);
}
