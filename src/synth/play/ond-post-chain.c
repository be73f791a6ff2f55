#include "synth/play/ond-post-chain.h"

#include <string.h>

static guint
count_sides (const OndPart *part, guint stage)
{
  return stage < part->n_mono_stages ? 1 : 2;
}

void
ond_rack_init (OndRack *self, const OndPart *part)
{
  *self = (OndRack){ part, g_new0 (OndRackSlot, part->n_stages) };

  for (guint i = 0; i < part->n_stages; i++) {
    const OndStage *stage = &part->stages[i];

    for (guint side = 0; side < count_sides (part, i) && stage->lengths[side] > 0; side++) {
      const guint reach = (guint) stage->lengths[side];

      /* A detune stores a whole block before it reads, and finds its place with a mask. */
      ond_delay_line_init (&self->slots[i].lines[side], stage->kind == OND_KIND_DETUNE
                                                          ? 1U << g_bit_storage (reach + OND_BLOCK)
                                                          : reach);
    }
  }
}

void
ond_rack_clear (OndRack *self)
{
  for (guint i = 0; i < self->part->n_stages; i++) {
    for (guint side = 0; side < OND_STEREO; side++)
      ond_delay_line_clear (&self->slots[i].lines[side]);
  }

  g_clear_pointer (&self->slots, g_free);
}

void
ond_rack_empty (OndRack *self)
{
  for (guint i = 0; i < self->part->n_stages; i++) {
    for (guint side = 0; side < OND_STEREO; side++)
      ond_delay_line_empty (&self->slots[i].lines[side]);
  }
}

static void
run_stage (const OndStage *stage,
           OndDelayLine *line,
           const OndSweep *sweep,
           OndDesk *desk,
           float *signal,
           guint n_frames)
{
  const guint head = line->head;

  switch (stage->kind) {
  case OND_KIND_DELAY:
    ond_delay_line_echo (line, desk, stage->echo, signal, n_frames);
    break;
  case OND_KIND_TREMOLO:
    desk->source_kernels.sweep (sweep, desk->spare, n_frames);
    desk->kernels.multiply (signal, desk->spare, n_frames);
    break;
  case OND_KIND_DETUNE:
    ond_delay_line_write (line, signal, n_frames);
    memcpy (line->samples + line->length, line->samples, OND_KERNEL_PADDING * sizeof *signal);
    desk->source_kernels.read_lagged (sweep, line->samples, head, line->length - 1, stage->mix,
                                      signal, n_frames);
    break;
  case OND_KIND_GAIN:
    desk->kernels.drive (signal, stage->gain, stage->clip, stage->gate, n_frames);
    break;
  case OND_KIND_WAVESHAPER:
    desk->kernels.shape (signal, &stage->transfer, n_frames);
    break;
  default:
    g_assert_not_reached ();
  }
}

void
ond_rack_process (OndRack *self,
                  OndDesk *desk,
                  const OndLfoClock *clock,
                  guint offset,
                  guint n_frames)
{
  const OndPart *part = self->part;
  float *left = desk->signal[0] + offset;
  float *right = desk->signal[1] + offset;

  for (guint i = 0; i < part->n_stages; i++) {
    const OndStage *stage = &part->stages[i];

    if (i == part->n_mono_stages && part->n_voice_sides == 1) {
      desk->kernels.scale (right, left, part->pan[1], n_frames);

      if (part->pan[0] != 1)
        desk->kernels.scale (left, left, part->pan[0], n_frames);
    }

    for (guint side = 0; side < count_sides (part, i); side++) {
      const OndSweep sweep = ond_lfo_clock_place (clock, &stage->sweeps[side], offset);

      run_stage (stage, &self->slots[i].lines[side], &sweep, desk, side ? right : left, n_frames);
    }
  }
}

gint64
ond_rack_get_ring_time (const OndRack *self, const OndDesk *desk, gint64 idle)
{
  const OndPart *part = self->part;

  for (guint i = 0; i < part->n_stages; i++) {
    const OndStage *stage = &part->stages[i];

    for (guint side = 0; side < OND_STEREO && self->slots[i].lines[side].samples; side++) {
      /* What a note left in the line cannot be told from the wobble, so go by the feedback. */
      const gint64 time = stage->wobbles
                            ? part->longest_tail - idle
                            : ond_delay_line_get_ring_time (&self->slots[i].lines[side], desk,
                                                            (guint) stage->lengths[side],
                                                            stage->threshold, stage->has_dc);

      if (time > 0)
        return time;
    }
  }

  return 0;
}

static gboolean
is_forebear (const OndRack *self, const OndRackSlot *slot)
{
  for (guint i = 0; i < self->part->n_stages; i++) {
    if (self->slots[i].forebear == slot)
      return TRUE;
  }

  return FALSE;
}

static void
find_forebears (OndRack *self, const OndRack *other, gboolean must_be_same)
{
  for (guint i = 0; i < self->part->n_stages; i++) {
    const OndStage *stage = &self->part->stages[i];
    OndRackSlot *slot = &self->slots[i];

    for (guint k = 0; slot->lines[0].samples && !slot->forebear && k < other->part->n_stages; k++) {
      const OndStage *old = &other->part->stages[k];

      if ((must_be_same ? old->module == stage->module : old->kind == stage->kind) &&
          !is_forebear (self, &other->slots[k]))
        slot->forebear = &other->slots[k];
    }
  }
}

/* A line that was mono stands for both sides. */
static const OndDelayLine *
get_old_line (const OndRackSlot *slot, guint side)
{
  if (!slot->forebear)
    return NULL;

  return &slot->forebear->lines[slot->forebear->lines[side].samples ? side : 0];
}

void
ond_rack_take_over (OndRack *self, const OndRack *other, guint fade_frames)
{
  find_forebears (self, other, TRUE);
  find_forebears (self, other, FALSE);

  for (guint i = 0; i < self->part->n_stages; i++) {
    OndRackSlot *slot = &self->slots[i];

    for (guint side = 0; side < OND_STEREO && slot->forebear && slot->lines[side].samples; side++)
      ond_delay_line_copy_past (&slot->lines[side], get_old_line (slot, side), fade_frames);
  }
}

void
ond_rack_blend_newest (OndRack *self, guint n_frames, float share, float growth)
{
  for (guint i = 0; i < self->part->n_stages; i++) {
    OndRackSlot *slot = &self->slots[i];

    for (guint side = 0; side < OND_STEREO && slot->lines[side].samples; side++)
      ond_delay_line_blend_newest (&slot->lines[side], get_old_line (slot, side), n_frames, share,
                                   growth);
  }
}
