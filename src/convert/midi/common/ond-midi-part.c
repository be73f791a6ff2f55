#include "convert/midi/common/ond-midi-part.h"

static void
free_part (gpointer data)
{
  OndMidiPart *self = data;

  g_free (self->name);
  g_clear_pointer (&self->notes, g_array_unref);
  g_clear_pointer (&self->pitches, g_array_unref);
  g_free (self);
}

GPtrArray *
ond_midi_part_list_new (void)
{
  return g_ptr_array_new_with_free_func (free_part);
}

OndMidiPart *
ond_midi_part_list_add (GPtrArray *parts, guint source)
{
  OndMidiPart *self = g_new0 (OndMidiPart, 1);

  self->source = source;
  self->pan = OND_MIDI_NO_PAN;
  g_ptr_array_add (parts, self);

  return self;
}
