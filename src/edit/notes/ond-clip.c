#include "edit/notes/ond-clip.h"

#include "edit/notes/ond-lane-builder.h"
#include "edit/notes/ond-notes.h"
#include "model/ond-error.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

#define HEADER "ondine-notes 1"
#define BYTE_ORDER_MARK "\xef\xbb\xbf"

/* A played note may run this many beats past a line without extending the span. */
#define OVERHANG 0.03

typedef struct {
  double low;
  double high;
  gboolean is_whole;
} Field;

typedef struct {
  guint channel;
  OndLane lane;
  OndEvent event;
} Item;

static double
round_up (double beats, double unit)
{
  return MAX (1, ceil ((beats - OVERHANG) / unit)) * unit;
}

OndBeatSpan
ond_clip_get_span (const OndSelectionInfo *info, const OndGrid *grid, OndSnap snap)
{
  const OndTime tolerance = snap == OND_SNAP_OFF ? 0 : OND_SNAP_TOLERANCE;
  const double start =
    ond_snap_floor (snap, grid, ond_grid_time_to_beat (grid, info->start + tolerance));
  /* A drum hit may have no length, and still takes up its step. */
  const double end = MAX (ond_grid_time_to_beat (grid, info->end),
                          ond_grid_time_to_beat (grid, info->last_start) + 2 * OVERHANG);
  const double bar = ond_snap_get_step (OND_SNAP_BAR, grid, start);
  const double step = ond_snap_get_step (snap, grid, start);
  const double length = end - start;

  if (snap == OND_SNAP_OFF)
    return (OndBeatSpan){ start, length };

  if (length > bar / 2 + OVERHANG)
    return (OndBeatSpan){ start, round_up (length, bar) };

  return (OndBeatSpan){ start, round_up (length, length > 1 + OVERHANG ? MAX (step, 1) : step) };
}

static void
append_beats (GString *text, double beats)
{
  char buffer[G_ASCII_DTOSTR_BUF_SIZE];

  g_string_append_c (text, ' ');
  g_string_append (text, g_ascii_formatd (buffer, sizeof buffer, "%.13g", beats));
}

static void
append_event (GString *text, const Item *item, const OndGrid *grid, double origin)
{
  const OndEvent *event = &item->event;
  const double start = ond_grid_time_to_beat (grid, event->time);

  g_string_append_printf (text, "%s %u", item->lane == OND_LANE_NOTES ? "note" : "wheel",
                          item->channel);
  append_beats (text, start - origin);

  if (item->lane == OND_LANE_NOTES) {
    g_string_append_printf (text, " %u %u", event->key, event->velocity);
    append_beats (text, ond_grid_time_to_beat (grid, ond_event_get_end (event)) - start);
  } else {
    g_string_append_printf (text, " %d", event->bend);
  }

  g_string_append_c (text, '\n');
}

char *
ond_clip_write (const OndSong *song, const OndSelection *selection, OndBeatSpan span)
{
  GString *text = g_string_new (HEADER);

  append_beats (text, span.length);
  g_string_append_c (text, '\n');

  for (guint channel = 0; channel < OND_N_TRACKS; channel++) {
    for (OndLane lane = 0; lane < OND_N_LANES; lane++) {
      const OndEvent *event;
      OndEventIter iter;

      ond_event_iter_init (&iter, song->events[channel][lane], 0);

      while ((event = ond_event_iter_next (&iter))) {
        if (ond_selection_has (selection, channel, lane, event))
          append_event (text, &(Item){ channel, lane, *event }, song->grid, span.start);
      }
    }
  }

  return g_string_free (text, FALSE);
}

/* Parses a line that holds @keyword followed by exactly these numbers. */
static gboolean
parse_line (const char *line,
            const char *keyword,
            const Field *fields,
            guint n_fields,
            double *values)
{
  if (g_ascii_strncasecmp (line, keyword, strlen (keyword)) != 0)
    return FALSE;

  line += strlen (keyword);

  for (guint i = 0; i < n_fields; i++) {
    char *end;

    values[i] = g_ascii_strtod (line, &end);

    if (!g_ascii_isspace (*line) || end == line ||
        !(values[i] >= fields[i].low && values[i] <= fields[i].high) ||
        (fields[i].is_whole && values[i] != floor (values[i])))
      return FALSE;

    line = end;
  }

  return *line == '\0';
}

static gboolean
parse_item (const char *line, const OndGrid *grid, double origin, Item *item)
{
  static const Field note[] = {
    { 0, OND_N_TRACKS - 1, TRUE }, { -1e9, 1e9 }, { 0, OND_N_KEYS - 1, TRUE },
    { 0, OND_MAX_VELOCITY, TRUE }, { 0, 1e9 },
  };
  static const Field wheel[] = {
    { 0, OND_N_TRACKS - 1, TRUE },
    { -1e9, 1e9 },
    { OND_BEND_MIN, OND_BEND_MAX, TRUE },
  };
  double values[G_N_ELEMENTS (note)] = { 0 };

  if (parse_line (line, "note", note, G_N_ELEMENTS (note), values)) {
    item->lane = OND_LANE_NOTES;
    item->event = (OndEvent){ .key = (guint8) values[2], .velocity = (guint8) values[3] };
  } else if (parse_line (line, "wheel", wheel, G_N_ELEMENTS (wheel), values)) {
    item->lane = OND_LANE_WHEEL;
    item->event = (OndEvent){ .bend = (gint16) values[2] };
  } else {
    return FALSE;
  }

  item->channel = (guint) values[0];
  ond_event_set_beats (&item->event, grid, origin + values[1], origin + values[1] + values[4]);

  return TRUE;
}

/* The next line of *@text without the space around it, or %NULL at the end. */
static char *
take_line (const char **text)
{
  const char *start = *text;

  if (*start == '\0')
    return NULL;

  *text += strcspn (start, "\r\n");

  if (g_str_has_prefix (*text, "\r\n"))
    *text += 2;
  else if (**text != '\0')
    *text += 1;

  return g_strstrip (g_strndup (start, (gsize) (*text - start)));
}

static GArray *
parse_clip (const char *text, const OndGrid *grid, OndBeatSpan *span, GError **error)
{
  g_autoptr (GArray) items = g_array_new (FALSE, FALSE, sizeof (Item));
  gboolean has_header = FALSE;

  if (g_str_has_prefix (text, BYTE_ORDER_MARK))
    text += strlen (BYTE_ORDER_MARK);

  for (guint number = 1; *text != '\0' && items->len <= OND_MAX_EVENTS; number++) {
    g_autofree char *line = take_line (&text);
    Item item;

    if (*line == '\0')
      continue;

    if (!has_header) {
      if (!(has_header = parse_line (line, HEADER, &(Field){ 0, 1e9 }, 1, &span->length)))
        break;
    } else if (parse_item (line, grid, span->start, &item)) {
      g_array_append_val (items, item);
    } else {
      g_set_error (error, OND_ERROR, OND_ERROR_DAMAGED,
                   _ ("Line %u of the clipboard is not a valid note or wheel move"), number);
      return NULL;
    }
  }

  if (items->len == 0) {
    g_set_error_literal (error, OND_ERROR, OND_ERROR_UNKNOWN_FORMAT,
                         _ ("The clipboard holds no notes"));
    return NULL;
  }

  return g_steal_pointer (&items);
}

static void
retarget (GArray *items, guint channel)
{
  for (guint i = 1; i < items->len; i++) {
    if (g_array_index (items, Item, i).channel != g_array_index (items, Item, 0).channel)
      return;
  }

  for (guint i = 0; i < items->len; i++)
    g_array_index (items, Item, i).channel = channel;
}

static gboolean
add_lane (OndSong *song, const GArray *items, guint channel, OndLane lane, OndSelection *added)
{
  g_autoptr (GArray) events = ond_event_array_new ();

  for (guint i = 0; i < items->len; i++) {
    const Item *item = &g_array_index (items, Item, i);

    if (item->channel != channel || item->lane != lane)
      continue;

    if (item->event.time >= OND_MAX_SONG_LENGTH)
      return FALSE;

    g_array_append_val (events, item->event);
  }

  return ond_lane_add (song, channel, lane, events, added);
}

/* Removes from @span what @items replace. */
static OndSong *
clear_span (const OndSong *song, const GArray *items, OndBeatSpan span)
{
  g_autoptr (OndSelection) replaced = ond_selection_new ();
  guint channels[OND_N_LANES] = { 0 };

  for (guint i = 0; i < items->len; i++)
    channels[g_array_index (items, Item, i).lane] |= 1U << g_array_index (items, Item, i).channel;

  for (OndLane lane = 0; lane < OND_N_LANES; lane++) {
    OndRegion region = ond_region_whole (channels[lane], 1U << lane);

    region.start = ond_grid_get_boundary (song->grid, span.start);
    region.end = ond_grid_get_boundary (song->grid, span.start + span.length);
    ond_selection_add_region (replaced, song, &region);
  }

  return ond_notes_delete (song, replaced);
}

static OndSong *
paste (const OndSong *song,
       const char *text,
       guint channel,
       gboolean replaces,
       OndBeatSpan *span,
       OndSelection *selection,
       GError **error)
{
  g_autoptr (GArray) items = parse_clip (text, song->grid, span, error);
  g_autoptr (OndSelection) added = ond_selection_new ();
  g_autoptr (OndSong) result = NULL;

  if (!items)
    return NULL;

  retarget (items, channel);
  result = replaces ? clear_span (song, items, *span) : ond_song_copy (song);

  for (guint i = 0; i < OND_N_TRACKS * OND_N_LANES; i++) {
    if (!add_lane (result, items, i / OND_N_LANES, i % OND_N_LANES, added)) {
      g_set_error (error, OND_ERROR, OND_ERROR_LIMIT,
                   _ ("A song holds at most %d hours, and %d notes and wheel moves"),
                   OND_MAX_SONG_HOURS, OND_MAX_EVENTS);
      return NULL;
    }
  }

  ond_selection_assign (selection, added);

  return g_steal_pointer (&result);
}

OndSong *
ond_clip_paste (const OndSong *song,
                const char *text,
                guint channel,
                OndBeatSpan *span,
                OndSelection *selection,
                GError **error)
{
  return paste (song, text, channel, FALSE, span, selection, error);
}

OndSong *
ond_clip_paste_replacing (const OndSong *song,
                          const char *text,
                          guint channel,
                          OndBeatSpan *span,
                          OndSelection *selection,
                          GError **error)
{
  return paste (song, text, channel, TRUE, span, selection, error);
}
