#include "codecs/smf/ond-smf-merge.h"

typedef struct {
  gint64 tick;
  guint rank;
  guint track;
} HeapEntry;

struct _OndSmfMerge {
  OndSmfOrder order;
  OndSmfCursor *cursors;
  HeapEntry *heap; /* A binary heap of the tracks that have messages left, the soonest first. */
  guint length;
  gboolean has_started;
};

static HeapEntry
get_entry (const OndSmfMerge *self, guint track)
{
  const OndSmfMessage *message = &self->cursors[track].message;
  const gboolean waits = self->order == OND_SMF_NOTES_LAST && message->kind == OND_SMF_NOTE_ON;

  return (HeapEntry){ message->tick, track + (waits ? OND_SMF_MAX_TRACKS : 0), track };
}

static gboolean
is_earlier (const HeapEntry *a, const HeapEntry *b)
{
  return a->tick != b->tick ? a->tick < b->tick : a->rank < b->rank;
}

/* Puts @entry at @index of the heap, and moves it down until the heap is in order. */
static void
sift_down (OndSmfMerge *self, guint index, HeapEntry entry)
{
  for (guint child = 2 * index + 1; child < self->length; child = 2 * index + 1) {
    if (child + 1 < self->length && is_earlier (&self->heap[child + 1], &self->heap[child]))
      child++;

    if (!is_earlier (&self->heap[child], &entry))
      break;

    self->heap[index] = self->heap[child];
    index = child;
  }

  self->heap[index] = entry;
}

OndSmfMerge *
ond_smf_merge_new (const OndSmf *smf, OndSmfOrder order)
{
  OndSmfMerge *self = g_new0 (OndSmfMerge, 1);

  self->order = order;
  self->length = smf->tracks->len;
  self->cursors = g_new (OndSmfCursor, self->length);
  self->heap = g_new (HeapEntry, self->length);

  for (guint track = self->length; track-- > 0;) {
    self->cursors[track] = ond_smf_start_track (smf, track);
    ond_smf_cursor_next (&self->cursors[track]);
    sift_down (self, track, get_entry (self, track));
  }

  return self;
}

void
ond_smf_merge_free (OndSmfMerge *self)
{
  g_free (self->cursors);
  g_free (self->heap);
  g_free (self);
}

const OndSmfMessage *
ond_smf_merge_next (OndSmfMerge *self)
{
  if (self->has_started && self->length > 0) {
    const guint track = self->heap[0].track;

    if (ond_smf_cursor_next (&self->cursors[track]))
      sift_down (self, 0, get_entry (self, track));
    else
      sift_down (self, 0, self->heap[--self->length]);
  }

  self->has_started = TRUE;

  return self->length > 0 ? &self->cursors[self->heap[0].track].message : NULL;
}
