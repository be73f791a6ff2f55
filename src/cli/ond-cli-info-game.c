/* ondine-cli info GAME: lists and measures a game's songs and sounds, as a table or JSON. */

#include "cli/ond-cli.h"

#include "game/ond-batch.h"
#include "game/ond-conventions.h"
#include "game/ond-measurement.h"

#include <glib/gi18n.h>
#include <math.h>

typedef enum {
  COLUMN_TYPE,
  COLUMN_ID,
  COLUMN_NAME,
  COLUMN_LENGTH, /* This and the later ones are numbers, like the id. */
  COLUMN_SIZE,
  COLUMN_LOUDNESS,
  COLUMN_PEAK,
  N_COLUMNS,
} Column;

typedef struct {
  OndMeasurement measurement;
  GError *error;
} Result;

typedef struct {
  const OndGame *game;
  OndRevision revision;
  Result *results; /* One for each item. */
  OndCliProgress progress;
  gboolean has_failed;
} Listing;

static void
measure_item (guint index, gpointer data)
{
  const Listing *self = data;
  const OndGameItem *item = self->game->items->pdata[index];
  Result *result = &self->results[index];
  g_autoptr (OndOriginal) original = ond_cli_read_item (item, self->revision, NULL, &result->error);

  if (original &&
      !ond_game_item_measure (item, original, &result->measurement, NULL, &result->error))
    g_prefix_error (&result->error, "%s: ", item->label);
}

static void
finish_item (guint index, gpointer data)
{
  Listing *self = data;

  if (self->results[index].error) {
    ond_cli_progress_finish (&self->progress);
    ond_cli_print_error (self->results[index].error);
    self->has_failed = TRUE;
  }

  ond_cli_progress_update ((index + 1.0) / self->game->items->len, &self->progress);
}

static double
get_peak_db (const OndMeasurement *measurement)
{
  return 20 * log10 (measurement->peak);
}

static void
set_decibels (JsonObject *object, const char *member, double decibels)
{
  if (isfinite (decibels))
    json_object_set_double_member (object, member, decibels);
  else
    json_object_set_null_member (object, member);
}

static JsonObject *
describe_item (const OndGameItem *item, const Result *result)
{
  static const char *const measured[] = { "length_ms", "rom_bytes", "lufs", "peak_db" };
  JsonObject *object = json_object_new ();

  json_object_set_string_member (object, "type", ond_item_type_get_id (item->type));
  json_object_set_int_member (object, "id", item->id);
  json_object_set_string_member (object, "name", item->name);

  if (result->error) {
    for (guint i = 0; i < G_N_ELEMENTS (measured); i++)
      json_object_set_null_member (object, measured[i]);

    if (item->bytes)
      json_object_set_int_member (object, "rom_bytes", (gint64) item->size);
  } else {
    json_object_set_int_member (object, "length_ms", ond_time_to_ms (result->measurement.length));
    json_object_set_int_member (object, "rom_bytes", (gint64) result->measurement.rom_size);
    set_decibels (object, "lufs", result->measurement.lufs);
    set_decibels (object, "peak_db", get_peak_db (&result->measurement));
  }

  json_object_set_string_member (object, "file", item->file ? item->label : NULL);
  json_object_set_string_member (object, "error", result->error ? result->error->message : NULL);

  return object;
}

static void
print_json (const Listing *self)
{
  g_autoptr (JsonObject) object = json_object_new ();
  g_autoptr (JsonNode) root = json_node_init_object (json_node_alloc (), object);
  JsonArray *items = json_array_new ();

  json_object_set_string_member (object, "title", self->game->title);

  if (self->revision)
    json_object_set_int_member (object, "revision", self->revision);
  else
    json_object_set_null_member (object, "revision");

  for (guint i = 0; i < self->game->items->len; i++)
    json_array_add_object_element (items,
                                   describe_item (self->game->items->pdata[i], &self->results[i]));

  json_object_set_array_member (object, "items", items);
  ond_cli_print_json (root);
}

static char *
format_decibels (double decibels)
{
  return isfinite (decibels) ? g_strdup_printf ("%.1f", decibels) : g_strdup ("-");
}

static void
add_row (GPtrArray *cells, const OndGameItem *item, const Result *result)
{
  const OndMeasurement *measurement = &result->measurement;

  g_ptr_array_add (cells, g_strdup (ond_item_type_get_id (item->type)));
  g_ptr_array_add (cells, g_strdup_printf ("%u", item->id));
  g_ptr_array_add (cells, ond_cli_dup_printable (item->name ? item->name : ""));

  if (result->error) {
    for (Column column = COLUMN_LENGTH; column < N_COLUMNS; column++)
      g_ptr_array_add (cells, g_strdup ("?"));

    return;
  }

  g_ptr_array_add (cells, g_strdup_printf ("%.3f", ond_time_to_seconds (measurement->length)));
  g_ptr_array_add (cells, g_strdup_printf ("%" G_GSIZE_FORMAT, measurement->rom_size));
  g_ptr_array_add (cells, format_decibels (measurement->lufs));
  g_ptr_array_add (cells, format_decibels (get_peak_db (measurement)));
}

static void
print_cells (const GPtrArray *cells)
{
  glong widths[N_COLUMNS] = { 0 };

  for (guint i = 0; i < cells->len; i++)
    widths[i % N_COLUMNS] = MAX (widths[i % N_COLUMNS], g_utf8_strlen (cells->pdata[i], -1));

  for (guint i = 0; i < cells->len; i++) {
    const Column column = i % N_COLUMNS;
    const gboolean is_text = column == COLUMN_TYPE || column == COLUMN_NAME;
    const char *cell = cells->pdata[i];
    const int padding = (int) (widths[column] - g_utf8_strlen (cell, -1));

    g_print ("%*s%s%*s%s", is_text ? 0 : padding, "", cell, is_text ? padding : 0, "",
             column == N_COLUMNS - 1 ? "\n" : "  ");
  }
}

static void
print_table (const Listing *self)
{
  static const char *const headings[N_COLUMNS] = {
    N_ ("Type"),      N_ ("Id"),   N_ ("Name"),    N_ ("Seconds"),
    N_ ("ROM bytes"), N_ ("LUFS"), N_ ("Peak dB"),
  };
  g_autoptr (GPtrArray) cells = g_ptr_array_new_with_free_func (g_free);
  g_autofree char *title = ond_cli_dup_printable (self->game->title);
  gulong rom_size = 0;

  for (Column column = 0; column < N_COLUMNS; column++)
    g_ptr_array_add (cells, g_strdup (_ (headings[column])));

  for (guint i = 0; i < self->game->items->len; i++) {
    add_row (cells, self->game->items->pdata[i], &self->results[i]);
    rom_size += self->results[i].measurement.rom_size;
  }

  g_print (_ ("Game:      %s\n"), title);

  if (self->revision)
    g_print (_ ("Revision:  EAU %d\n"), self->revision);

  g_print (_ ("ROM bytes: %lu\n"), rom_size);
  g_print ("\n");
  print_cells (cells);
}

gboolean
ond_cli_describe_game (const char *path, gboolean as_json, GError **error)
{
  g_autoptr (OndGame) game = ond_cli_open_game (path, error);
  g_autofree Result *results = game ? g_new0 (Result, game->items->len) : NULL;
  Listing self = { game, 0, results, ond_cli_progress_start (_ ("Measuring…")) };

  if (!game)
    return FALSE;

  self.revision = ond_game_find_revision (game);
  ond_batch_run (game->items->len, 0, measure_item, finish_item, &self);
  ond_cli_progress_finish (&self.progress);
  (as_json ? print_json : print_table) (&self);

  for (guint i = 0; i < game->items->len; i++)
    g_clear_error (&results[i].error);

  return !self.has_failed;
}
