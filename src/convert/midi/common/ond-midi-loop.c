#include "convert/midi/common/ond-midi-loop.h"

#include <string.h>

enum {
  MAX_TEXT_SIZE = 32
};

static gboolean
is_word (const char *text, const char *const *words)
{
  return g_strv_contains (words, text);
}

/* Case, digits, spaces and punctuation make no difference, except in the shortest marks, which
 * could otherwise be lyrics or the names of sections. */
static OndMidiLoopMark
get_text_mark (const OndSmfMessage *message)
{
  static const char *const starts[] = { "loopstart", "startloop", "loopbegin",
                                        "beginloop", "looppoint", NULL };
  static const char *const ends[] = { "loopend", "endloop", "loopstop", NULL };
  const gboolean is_marker = message->first == OND_META_MARKER || message->first == OND_META_CUE;
  char text[MAX_TEXT_SIZE + 1] = "";
  char letters[MAX_TEXT_SIZE + 1] = "";
  guint n_letters = 0;

  if ((!is_marker && message->first != OND_META_TEXT) || message->size == 0 ||
      message->size > MAX_TEXT_SIZE)
    return OND_LOOP_MARK_NONE;

  g_strstrip (memcpy (text, message->data, message->size));

  for (const char *c = text; *c; c++) {
    if (g_ascii_isalpha (*c) || (guchar) *c > G_MAXINT8)
      letters[n_letters++] = g_ascii_tolower (*c);
  }

  if (is_word (letters, ends) || (is_marker && g_str_equal (text, "]")))
    return OND_LOOP_MARK_TEXT_END;

  if (is_word (letters, starts) ||
      (is_marker && (g_str_equal (text, "[") || g_ascii_strcasecmp (text, "loop") == 0)))
    return OND_LOOP_MARK_TEXT_START;

  return OND_LOOP_MARK_NONE;
}

OndMidiLoopMark
ond_midi_get_loop_mark (const OndSmfMessage *message)
{
  if (message->kind != OND_SMF_CONTROL)
    return message->kind == OND_SMF_META ? get_text_mark (message) : OND_LOOP_MARK_NONE;

  switch (message->first) {
  case 110:
    return OND_LOOP_MARK_110;
  case 111:
    return OND_LOOP_MARK_111;
  case 116:
  case 118:
    return message->second == 0 || message->second == OND_SMF_MAX_DATA ? OND_LOOP_MARK_FOR
                                                                       : OND_LOOP_MARK_COUNTED_FOR;
  case 117:
  case 119:
    return OND_LOOP_MARK_NEXT;
  default:
    return OND_LOOP_MARK_NONE;
  }
}

static void
extend (OndMidiTickSpan *span, gint64 tick)
{
  span->first_tick = span->count++ > 0 ? MIN (span->first_tick, tick) : tick;
  span->last_tick = MAX (span->last_tick, tick);
}

void
ond_midi_loop_scan_add (OndMidiLoopScan *self, const OndSmfMessage *message)
{
  OndMidiLoopMark mark = ond_midi_get_loop_mark (message);

  if (message->kind == OND_SMF_NOTE_ON)
    extend (&self->notes, message->tick);

  if (ond_smf_message_is_meta (message, OND_META_END_OF_TRACK))
    self->n_open_repeats = 0;

  if (mark == OND_LOOP_MARK_NEXT && self->n_open_repeats > 0) {
    mark = OND_LOOP_MARK_COUNTED_NEXT;
    self->n_open_repeats--;
  }

  self->n_open_repeats += mark == OND_LOOP_MARK_COUNTED_FOR;

  if (mark != OND_LOOP_MARK_NONE)
    extend (&self->marks[mark], message->tick);
}

/* An end is believed only if it follows a start and a note. */
static gboolean
is_end (const OndMidiLoopScan *self, OndMidiLoopMark start, OndMidiLoopMark end)
{
  return self->marks[end].last_tick > MAX (self->marks[start].first_tick, self->notes.first_tick);
}

/* Returns the mark that starts the loop, and sets @end to the one that may end it. */
static OndMidiLoopMark
choose_convention (const OndMidiLoopScan *self, OndMidiLoopMark *end)
{
  const OndMidiTickSpan *marks = self->marks;
  OndMidiLoopMark start = OND_LOOP_MARK_NONE;

  /* Files with 116 use 110 and 111 to name sound cards. A counted repeat is the song's loop only if
   * no note follows it. */
  if (marks[OND_LOOP_MARK_TEXT_START].count > 0)
    start = OND_LOOP_MARK_TEXT_START;
  else if (marks[OND_LOOP_MARK_FOR].count > 0)
    start = OND_LOOP_MARK_FOR;
  else if (marks[OND_LOOP_MARK_COUNTED_NEXT].last_tick > self->notes.last_tick)
    start = OND_LOOP_MARK_COUNTED_FOR;
  else if (marks[OND_LOOP_MARK_110].count > 0 &&
           is_end (self, OND_LOOP_MARK_110, OND_LOOP_MARK_111))
    start = OND_LOOP_MARK_110;

  *end = start != OND_LOOP_MARK_NONE ? start + 1 : OND_LOOP_MARK_TEXT_END;

  return start == OND_LOOP_MARK_NONE && marks[OND_LOOP_MARK_111].count > 0 ? OND_LOOP_MARK_111
                                                                           : start;
}

OndTimeRange
ond_midi_loop_scan_finish (const OndMidiLoopScan *self,
                           const OndMidiTempoMap *tempo_map,
                           OndTime end,
                           OndMidiLosses *losses)
{
  OndMidiLoopMark end_mark;
  const OndMidiLoopMark start_mark = choose_convention (self, &end_mark);
  const OndMidiTickSpan *starts = &self->marks[start_mark];
  const OndMidiTickSpan *repeats = &self->marks[OND_LOOP_MARK_COUNTED_FOR];
  const OndTime first = ond_midi_tempo_map_get_time (tempo_map, starts->first_tick);
  const OndTime last = ond_midi_tempo_map_get_time (tempo_map, starts->last_tick);
  const gboolean has_end = is_end (self, start_mark, end_mark);
  OndTimeRange loop = { .end = end };

  if (has_end)
    loop.end = MIN (end, ond_midi_tempo_map_get_time (tempo_map, self->marks[end_mark].last_tick));

  loop.start = MIN (last < loop.end ? last : first, loop.end);

  if (first != last)
    ond_midi_losses_add_at (losses, OND_LOSS_LOOP, loop.start == last ? first : last);

  if (repeats->count > 0 && start_mark != OND_LOOP_MARK_COUNTED_FOR)
    ond_midi_losses_add_at (losses, OND_LOSS_COUNTED_REPEAT,
                            ond_midi_tempo_map_get_time (tempo_map, repeats->first_tick));

  if (starts->count > 0 && loop.start == loop.end)
    ond_midi_losses_add (losses, OND_KEPT_PLAY_ONCE, 1);
  else if (starts->count > 0 || has_end)
    ond_midi_losses_add_span (losses, OND_KEPT_LOOP, loop);

  return loop;
}
