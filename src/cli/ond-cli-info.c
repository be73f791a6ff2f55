/* ondine-cli info: describes a file, as text or JSON. */

#include "cli/ond-cli.h"

#include "codecs/aaf/ond-aaf.h"
#include "edit/time/ond-tempo-fit.h"
#include "model/ond-quantized-event.h"

#include <glib/gi18n.h>

static gboolean as_json;

static const GOptionEntry options[] = {
  { "json", 0, 0, G_OPTION_ARG_NONE, &as_json, N_ ("Print JSON"), NULL },
  { NULL },
};

static guint
count_events (const OndSong *song, guint id, OndLane lane)
{
  return id < OND_N_TRACKS ? ond_event_list_get_length (song->events[id][lane]) : 0;
}

static guint
count_column_notes (const OndAafSong *aaf_song, guint column)
{
  guint n_cells;
  const OndCell *cells = ond_aaf_song_get_cells (aaf_song, column, &n_cells);
  guint count = 0;

  for (guint i = 0; i < n_cells; i++)
    count += cells[i].kind == OND_CELL_NOTE;

  return count;
}

static guint
count_notes (const OndContent *content)
{
  guint count = content->song ? ond_song_count_events (content->song, OND_LANE_NOTES) : 0;

  for (guint i = 0; content->aaf_song && i < content->aaf_song->columns->len; i++)
    count += count_column_notes (content->aaf_song, i);

  return count;
}

static double
get_bpm (const OndSong *song)
{
  g_autoptr (OndSong) fitted = ond_song_fit_tempo (song);

  return 60.0 * OND_SECOND / ond_grid_get_tempo_at (fitted->grid, 0)->beat_length;
}

static JsonArray *
add_array (JsonObject *object, const char *member)
{
  JsonArray *array = json_array_new ();

  json_object_set_array_member (object, member, array);

  return array;
}

static JsonObject *
add_object (JsonArray *array)
{
  JsonObject *object = json_object_new ();

  json_array_add_object_element (array, object);

  return object;
}

static void
describe_channel (JsonObject *object, const OndSong *song, const OndChannel *channel)
{
  const GPtrArray *drums = ond_channel_get_drums (channel);
  JsonArray *array;

  json_object_set_int_member (object, "id", channel->id);
  json_object_set_string_member (object, "name", channel->name);
  json_object_set_string_member (object, "mode", channel->mode->type->keyword);
  json_object_set_int_member (object, "trim", channel->trim);
  json_object_set_int_member (object, "pan", channel->pan);
  json_object_set_int_member (object, "notes", count_events (song, channel->id, OND_LANE_NOTES));
  json_object_set_int_member (object, "wheel_moves",
                              count_events (song, channel->id, OND_LANE_WHEEL));

  array = add_array (object, "post");

  for (guint i = 0; i < channel->post->len; i++)
    json_array_add_string_element (array,
                                   ((const OndModule *) channel->post->pdata[i])->type->keyword);

  array = add_array (object, "drums");

  for (guint i = 0; drums && i < drums->len; i++) {
    const OndDrum *drum = drums->pdata[i];
    JsonObject *entry = add_object (array);

    json_object_set_int_member (entry, "note", drum->key);
    json_object_set_string_member (entry, "name", drum->name);
    json_object_set_int_member (entry, "length_ms", ond_song_get_length_ms (drum->song));
  }
}

static void
describe_song (JsonObject *object, const OndSong *song)
{
  JsonArray *sections;
  JsonArray *channels;

  json_object_set_int_member (object, "revision", song->revision);
  json_object_set_int_member (object, "tempo_ms", song->tempo_ms);
  json_object_set_double_member (object, "bpm", get_bpm (song));
  json_object_set_int_member (object, "loop_ms", ond_time_to_ms (song->loop));
  sections = add_array (object, "sections");

  for (guint i = 0; i < song->sections->len; i++) {
    const OndSection *section = song->sections->pdata[i];
    JsonObject *entry = add_object (sections);

    json_object_set_string_member (entry, "name", section->name);
    json_object_set_int_member (entry, "start_ms", ond_time_to_ms (section->time));
  }

  channels = add_array (object, "channels");

  for (guint i = 0; i < song->channels->len; i++)
    describe_channel (add_object (channels), song, song->channels->pdata[i]);
}

static void
describe_aaf_song (JsonObject *object, const OndAafSong *aaf_song)
{
  const OndAafSummary summary = ond_aaf_summarize (aaf_song);
  g_auto (GStrv) ids = ond_aaf_summary_dup_capability_ids (&summary);
  JsonArray *capabilities = add_array (object, "capabilities");
  JsonArray *channels;

  for (guint i = 0; ids[i]; i++)
    json_array_add_string_element (capabilities, ids[i]);

  json_object_set_string_member (object, "level", ond_aaf_level_get_id (summary.level));
  json_object_set_int_member (object, "fragments", summary.n_fragments);
  channels = add_array (object, "channels");

  for (guint i = 0; i < aaf_song->columns->len; i++) {
    JsonObject *entry = add_object (channels);
    guint n_cells;

    ond_aaf_song_get_cells (aaf_song, i, &n_cells);
    json_object_set_int_member (entry, "id", i);
    json_object_set_int_member (entry, "notes", count_column_notes (aaf_song, i));
    json_object_set_int_member (entry, "cells", n_cells);
  }
}

static void
print_json (const OndContent *content, const OndFormat *format)
{
  g_autoptr (JsonObject) object = json_object_new ();
  g_autoptr (JsonNode) root = json_node_init_object (json_node_alloc (), object);

  json_object_set_string_member (object, "format", format->id);
  json_object_set_int_member (object, "length_ms",
                              ond_time_to_ms (ond_content_get_length (content)));
  json_object_set_int_member (object, "notes", count_notes (content));

  if (content->song)
    describe_song (object, content->song);
  else
    describe_aaf_song (object, content->aaf_song);

  ond_cli_print_json (root);
}

static void
print_channel (const OndSong *song, const OndChannel *channel)
{
  g_autofree char *name = ond_cli_dup_printable (channel->name ? channel->name : "");
  g_autoptr (GString) chain = g_string_new (_ (channel->mode->type->label));

  for (guint i = 0; i < channel->post->len; i++)
    g_string_append_printf (chain, " > %s",
                            _ (((const OndModule *) channel->post->pdata[i])->type->label));

  g_print ("%7u %7u %5u %4u  %s%s%s\n", channel->id,
           count_events (song, channel->id, OND_LANE_NOTES), channel->trim, channel->pan, name,
           *name ? ": " : "", chain->str);
}

static void
print_aaf_song (const OndAafSong *aaf_song)
{
  const OndAafSummary summary = ond_aaf_summarize (aaf_song);
  g_autofree char *capabilities = ond_aaf_summary_dup_capabilities (&summary);
  g_autofree char *players = ond_aaf_summary_dup_players (&summary);

  g_print (_ ("Channels:  %u\n"), summary.n_channels);
  g_print (_ ("Fragments: %u\n"), summary.n_fragments);
  g_print (_ ("Uses:      %s\n"), capabilities);
  g_print (_ ("Plays on:  %s\n"), players);
}

static void
print_text (const OndContent *content, const OndFormat *format)
{
  g_autofree char *length = ond_time_format (ond_content_get_length (content));
  g_autofree char *loop = content->song ? ond_time_format (content->song->loop) : NULL;
  const OndSong *song = content->song;

  g_print (_ ("Format:    %s\n"), _ (format->label));
  g_print (_ ("Length:    %s\n"), length);
  g_print (_ ("Notes:     %u\n"), count_notes (content));

  if (!song) {
    print_aaf_song (content->aaf_song);
    return;
  }

  g_print (_ ("Revision:  EAU %d\n"), song->revision);
  g_print (_ ("Tempo:     %.5g BPM, stored as %u ms a beat\n"), get_bpm (song), song->tempo_ms);
  g_print (_ ("Loop from: %s\n"), loop);

  for (guint i = 0; i < song->sections->len; i++) {
    const OndSection *section = song->sections->pdata[i];
    g_autofree char *start = ond_time_format (section->time);
    g_autofree char *name = ond_cli_dup_printable (section->name);

    /* Translators: a time, and the name of the section that starts there. */
    g_print (_ ("Section:   %s %s\n"), start, name);
  }

  if (song->channels->len > 0)
    g_print (_ ("\nChannel   Notes  Trim  Pan  Instrument\n"));

  for (guint i = 0; i < song->channels->len; i++)
    print_channel (song, song->channels->pdata[i]);
}

static gboolean
run (const char *const *inputs, GError **error)
{
  const OndFormat *format;
  g_autoptr (OndContent) content = NULL;

  if (ond_cli_is_game (inputs[0]))
    return ond_cli_describe_game (inputs[0], as_json, error);

  content = ond_cli_load_and_warn (inputs[0], &format, error);

  if (content)
    (as_json ? print_json : print_text) (content, format);

  return content != NULL;
}

const OndCommand ond_command_info = {
  .name = "info",
  .synopsis = N_ ("IN"),
  .summary = N_ ("Say what a file or a game holds"),
  .options = options,
  .run = run,
};
