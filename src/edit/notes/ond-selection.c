#include "edit/notes/ond-selection.h"

#include <string.h>

/* Drawing tests every visible note, so ids are kept in a bit set. The ids of one lane lie close
 * together, so the set is split into pages that are allocated on demand. */
enum {
  PAGE_IDS = 1 << 16,
  FIRST_RADIUS = 64, /* The events searched on each side of the hint, at first. */
  RADIUS_FACTOR = 8,
};

typedef struct {
  guint8 bits[PAGE_IDS / 8];
} Page;

typedef struct {
  GPtrArray *pages; /* This and its elements may be %NULL. */
  guint n_ids;
  OndTime hint; /* The time of the event that was last set, where a search starts. */
} Lane;

struct _OndSelection {
  Lane lanes[OND_N_TRACKS][OND_N_LANES];
};

OndRegion
ond_region_whole (guint channels, guint lanes)
{
  return (OndRegion){ channels, lanes, 0, G_MAXINT64, 0, OND_N_KEYS - 1 };
}

OndSelection *
ond_selection_new (void)
{
  return g_new0 (OndSelection, 1);
}

OndSelection *
ond_selection_new_for_region (const OndSong *song, const OndRegion *region)
{
  OndSelection *self = ond_selection_new ();

  ond_selection_add_region (self, song, region);

  return self;
}

OndSelection *
ond_selection_copy (const OndSelection *self)
{
  OndSelection *copy = ond_selection_new ();

  ond_selection_assign (copy, self);

  return copy;
}

void
ond_selection_free (OndSelection *self)
{
  ond_selection_clear (self);
  g_free (self);
}

void
ond_selection_clear (OndSelection *self)
{
  for (guint channel = 0; channel < OND_N_TRACKS; channel++) {
    for (OndLane lane = 0; lane < OND_N_LANES; lane++)
      g_clear_pointer (&self->lanes[channel][lane].pages, g_ptr_array_unref);
  }

  *self = (OndSelection){ 0 };
}

static gpointer
copy_page (gconstpointer page, gpointer data)
{
  return g_memdup2 (page, sizeof (Page));
}

void
ond_selection_assign (OndSelection *self, const OndSelection *other)
{
  g_return_if_fail (self != other);

  ond_selection_clear (self);
  *self = *other;

  for (guint channel = 0; channel < OND_N_TRACKS; channel++) {
    for (OndLane lane = 0; lane < OND_N_LANES; lane++) {
      Lane *ids = &self->lanes[channel][lane];

      if (ids->pages)
        ids->pages = g_ptr_array_copy (ids->pages, copy_page, NULL);
    }
  }
}

static Page *
ensure_page (GPtrArray **pages, guint index)
{
  if (!*pages)
    *pages = g_ptr_array_new_with_free_func (g_free);

  if ((*pages)->len <= index)
    g_ptr_array_set_size (*pages, (int) index + 1);

  if (!(*pages)->pdata[index])
    (*pages)->pdata[index] = g_new0 (Page, 1);

  return (*pages)->pdata[index];
}

void
ond_selection_set (OndSelection *self,
                   guint channel,
                   OndLane lane,
                   const OndEvent *event,
                   gboolean selected)
{
  Lane *ids = &self->lanes[channel][lane];
  Page *page = ensure_page (&ids->pages, event->id / PAGE_IDS);
  guint8 *byte = &page->bits[event->id % PAGE_IDS / 8];
  const guint bit = 1U << event->id % 8;

  if (!selected == !(*byte & bit))
    return;

  *byte ^= bit;
  ids->n_ids += selected ? 1 : -1;
  ids->hint = event->time;
}

gboolean
ond_selection_has (const OndSelection *self, guint channel, OndLane lane, const OndEvent *event)
{
  const GPtrArray *pages = self->lanes[channel][lane].pages;
  const guint index = event->id / PAGE_IDS;
  const Page *page = pages && index < pages->len ? pages->pdata[index] : NULL;

  return page && (page->bits[event->id % PAGE_IDS / 8] >> event->id % 8 & 1);
}

gboolean
ond_selection_may_have_lane (const OndSelection *self, guint channel, OndLane lane)
{
  return self->lanes[channel][lane].n_ids > 0;
}

/* Searches outwards from the hint, so that editing a few notes does not scan a long lane. */
OndIndexRange
ond_selection_find (const OndSelection *self, const OndSong *song, guint channel, OndLane lane)
{
  const Lane *ids = &self->lanes[channel][lane];
  const OndEventList *list = song->events[channel][lane];
  const guint length = ond_event_list_get_length (list);
  const guint middle = ond_event_list_search (list, ids->hint);

  if (ids->n_ids == 0)
    return (OndIndexRange){ 0, 0 };

  for (guint radius = FIRST_RADIUS + ids->n_ids; radius < length / RADIUS_FACTOR;
       radius *= RADIUS_FACTOR) {
    const OndIndexRange range = { middle - MIN (middle, radius), MIN (middle + radius, length) };
    guint n_found = 0;
    OndEventIter iter;

    ond_event_iter_init (&iter, list, range.first);

    for (guint i = range.first; i < range.end; i++)
      n_found += ond_selection_has (self, channel, lane, ond_event_iter_next (&iter));

    if (n_found == ids->n_ids)
      return range;
  }

  return (OndIndexRange){ 0, length };
}

static void
add_lane (OndSelection *self,
          const OndSong *song,
          guint channel,
          OndLane lane,
          const OndRegion *region)
{
  const OndEventList *list = song->events[channel][lane];
  const OndTime radius = region->includes_held ? ond_event_list_get_max_duration (list) : 0;
  const OndEvent *event;
  OndEventIter iter;

  ond_event_iter_init (&iter, list, ond_event_list_search (list, region->start - radius));

  while ((event = ond_event_iter_next (&iter)) && event->time < region->end) {
    if (event->time < region->start && ond_event_get_end (event) <= region->start)
      continue;

    if (lane == OND_LANE_WHEEL || (event->key >= region->low_key && event->key <= region->high_key))
      ond_selection_set (self, channel, lane, event, TRUE);
  }
}

void
ond_selection_add_region (OndSelection *self, const OndSong *song, const OndRegion *region)
{
  for (guint channel = 0; channel < OND_N_TRACKS; channel++) {
    for (OndLane lane = 0; lane < OND_N_LANES; lane++) {
      if ((region->channels >> channel & 1) && (region->lanes >> lane & 1))
        add_lane (self, song, channel, lane, region);
    }
  }
}

void
ond_selection_invert (OndSelection *self, const OndSong *song, guint channels)
{
  g_autoptr (OndSelection) old = ond_selection_copy (self);

  ond_selection_clear (self);

  for (guint channel = 0; channel < OND_N_TRACKS; channel++) {
    const OndEvent *note;
    OndEventIter iter;

    ond_event_iter_init (&iter, song->events[channel][OND_LANE_NOTES], 0);

    while ((channels >> channel & 1) && (note = ond_event_iter_next (&iter))) {
      if (!ond_selection_has (old, channel, OND_LANE_NOTES, note))
        ond_selection_set (self, channel, OND_LANE_NOTES, note, TRUE);
    }
  }
}

static void
measure_event (OndSelectionInfo *info, guint channel, OndLane lane, const OndEvent *event)
{
  info->start = info->n_events++ == 0 ? event->time : MIN (info->start, event->time);
  info->last_start = MAX (info->last_start, event->time);
  info->end = MAX (info->end, ond_event_get_end (event));
  info->channels |= 1U << channel;

  if (lane != OND_LANE_NOTES) {
    if (info->n_events - info->n_notes == 1)
      info->first_move = *event;

    return;
  }

  if (info->n_notes == 0 || event->time < info->first_note.time) {
    info->first_note = *event;
    info->first_note_channel = channel;
  }

  info->low_key = info->n_notes++ == 0 ? event->key : MIN (info->low_key, event->key);
  info->high_key = MAX (info->high_key, event->key);
  info->keys.has[event->key] = TRUE;
  info->moving_keys.has[event->key] |= !(info->fixed_channels >> channel & 1);
  info->last_note_start = MAX (info->last_note_start, event->time);
}

static void
measure_lane (OndSelectionInfo *info,
              const OndSelection *self,
              const OndSong *song,
              guint channel,
              OndLane lane)
{
  const OndIndexRange range = ond_selection_find (self, song, channel, lane);
  OndEventIter iter;

  ond_event_iter_init (&iter, song->events[channel][lane], range.first);

  for (guint i = range.first; i < range.end; i++) {
    const OndEvent *event = ond_event_iter_next (&iter);

    if (ond_selection_has (self, channel, lane, event))
      measure_event (info, channel, lane, event);
  }
}

OndSelectionInfo
ond_selection_measure (const OndSelection *self, const OndSong *song)
{
  OndSelectionInfo info = { .fixed_channels = ond_song_get_kit_channels (song) };

  for (guint channel = 0; channel < OND_N_TRACKS; channel++) {
    for (OndLane lane = 0; lane < OND_N_LANES; lane++)
      measure_lane (&info, self, song, channel, lane);
  }

  if (memchr (info.moving_keys.has, TRUE, sizeof info.moving_keys.has) == NULL) {
    info.moving_keys = info.keys;
    info.fixed_channels = 0;
  }

  return info;
}

guint
ond_song_get_kit_channels (const OndSong *song)
{
  guint channels = 0;

  for (guint i = 0; i < song->channels->len; i++) {
    const OndChannel *header = song->channels->pdata[i];

    if (header->id < OND_N_TRACKS && ond_channel_get_drums (header))
      channels |= 1U << header->id;
  }

  return channels;
}
