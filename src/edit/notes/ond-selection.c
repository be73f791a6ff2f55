#include "ond-selection.h"

/* Drawing asks about every note in view, so ids are kept as bits. The ids of
 * one lane lie close together, and pages keep the rest from taking memory. */
enum {
  PAGE_IDS = 1 << 16
};

typedef struct {
  guint8 bits[PAGE_IDS / 8];
} Page;

struct _OndSelection {
  GPtrArray *pages[OND_N_TRACKS][OND_N_LANES]; /* The lists and their pages may be %NULL. */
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
      g_clear_pointer (&self->pages[channel][lane], g_ptr_array_unref);
  }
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

  for (guint channel = 0; channel < OND_N_TRACKS; channel++) {
    for (OndLane lane = 0; lane < OND_N_LANES; lane++) {
      if (other->pages[channel][lane])
        self->pages[channel][lane] =
          g_ptr_array_copy (other->pages[channel][lane], copy_page, NULL);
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
  Page *page = ensure_page (&self->pages[channel][lane], event->id / PAGE_IDS);
  guint8 *byte = &page->bits[event->id % PAGE_IDS / 8];
  const guint bit = 1U << event->id % 8;

  *byte = (guint8) (selected ? *byte | bit : *byte & ~bit);
}

gboolean
ond_selection_has (const OndSelection *self, guint channel, OndLane lane, const OndEvent *event)
{
  const GPtrArray *pages = self->pages[channel][lane];
  const guint index = event->id / PAGE_IDS;
  const Page *page = pages && index < pages->len ? pages->pdata[index] : NULL;

  return page && (page->bits[event->id % PAGE_IDS / 8] >> event->id % 8 & 1);
}

gboolean
ond_selection_touches (const OndSelection *self, guint channel, OndLane lane)
{
  return self->pages[channel][lane] != NULL;
}

static void
add_lane (OndSelection *self,
          const OndSong *song,
          guint channel,
          OndLane lane,
          const OndRegion *region)
{
  const OndEventList *list = song->events[channel][lane];
  const OndTime reach = region->takes_held ? ond_event_list_get_longest (list) : 0;
  const OndEvent *event;
  OndEventIter iter;

  ond_event_iter_init (&iter, list, ond_event_list_search (list, region->start - reach));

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

  if (lane != OND_LANE_NOTES)
    return;

  if (info->n_notes == 0 || event->time < info->first_note.time) {
    info->first_note = *event;
    info->first_note_channel = channel;
  }

  info->low_key = info->n_notes++ == 0 ? event->key : MIN (info->low_key, event->key);
  info->high_key = MAX (info->high_key, event->key);
  info->keys.has[event->key] = TRUE;
  info->last_note_start = MAX (info->last_note_start, event->time);
}

OndSelectionInfo
ond_selection_measure (const OndSelection *self, const OndSong *song)
{
  OndSelectionInfo info = { 0 };

  for (guint channel = 0; channel < OND_N_TRACKS; channel++) {
    for (OndLane lane = 0; lane < OND_N_LANES; lane++) {
      const OndEvent *event;
      OndEventIter iter;

      if (!ond_selection_touches (self, channel, lane))
        continue;

      ond_event_iter_init (&iter, song->events[channel][lane], 0);

      while ((event = ond_event_iter_next (&iter))) {
        if (ond_selection_has (self, channel, lane, event))
          measure_event (&info, channel, lane, event);
      }
    }
  }

  return info;
}
