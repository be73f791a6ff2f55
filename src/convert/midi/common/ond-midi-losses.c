#include "convert/midi/common/ond-midi-losses.h"

#include <glib/gi18n.h>

enum {
  MAX_LISTED_RUNS = 4
};

/* clang-format off */
static const struct {
  OndReportKind kind;
  const char *message;
} descriptions[OND_N_LOSSES] = {
  [OND_SMF_FAULT_WRAPPER] = { OND_REPORT_DROPPED, N_("The wrapper around the MIDI data was dropped") },
  [OND_SMF_FAULT_CUT_FILE] = { OND_REPORT_DROPPED, N_("The file is cut off; the notes before the cut were kept") },
  [OND_SMF_FAULT_CUT_TRACK] = { OND_REPORT_DROPPED, N_("A track is damaged; its notes before the damage were kept") },
  [OND_SMF_FAULT_SECOND_FILE] = { OND_REPORT_DROPPED, N_("A second MIDI file, which follows the first, was dropped") },
  [OND_SMF_FAULT_CHUNK] = { OND_REPORT_DROPPED, N_("A chunk that is not a MIDI track was dropped") },
  [OND_SMF_FAULT_STRAY_BYTE] = { OND_REPORT_DROPPED, N_("A byte that belongs to no track was dropped") },
  [OND_SMF_FAULT_BAD_BYTE] = { OND_REPORT_DROPPED, N_("A byte that MIDI does not allow was skipped or brought into range") },
  [OND_SMF_FAULT_NO_END] = { OND_REPORT_NOTICE, N_("A track has no end marker") },
  [OND_SMF_FAULT_EARLY_END] = { OND_REPORT_NOTICE, N_("A track goes on after an end marker, and was read to its last") },
  [OND_SMF_FAULT_WRONG_LENGTH] = { OND_REPORT_NOTICE, N_("A track is not as long as it says, and was read to its end marker") },
  [OND_SMF_FAULT_MISSING_TRACK] = { OND_REPORT_NOTICE, N_("A track that the header counts is missing; the file may be cut off") },
  [OND_SMF_FAULT_EXTRA_TRACK] = { OND_REPORT_NOTICE, N_("A track that the header does not count was read all the same") },

  [OND_KEPT_LOOP] = { OND_REPORT_NOTICE, N_("The loop was kept") },
  [OND_KEPT_PLAY_ONCE] = { OND_REPORT_NOTICE, N_("The loop point is at the very end, so the song plays once") },
  [OND_KEPT_LOOP_BEND] = { OND_REPORT_NOTICE, N_("A pitch bend that would carry over into the next pass is reset at the loop point") },
  [OND_KEPT_SWELL] = { OND_REPORT_NOTICE, N_("A swell or a fade within a note was kept") },
  [OND_KEPT_PAN] = { OND_REPORT_NOTICE, N_("A note’s own pan was kept") },
  [OND_KEPT_VIBRATO] = { OND_REPORT_NOTICE, N_("A note’s vibrato was kept") },
  [OND_KEPT_PORTAMENTO] = { OND_REPORT_NOTICE, N_("A glide into a note was kept") },
  [OND_KEPT_CHOKE] = { OND_REPORT_NOTICE, N_("A drum is still stopped by another, as an open hi-hat is by a closed one") },
  [OND_KEPT_MUTED_PART] = { OND_REPORT_NOTICE, N_("A part whose volume is always 0 was kept, with a trim of 0") },
  [OND_KEPT_MPE] = { OND_REPORT_NOTICE, N_("The channels of an MPE zone were read as one instrument") },

  [OND_LOSS_BAD_TEMPO] = { OND_REPORT_DROPPED, N_("A tempo or time signature that makes no sense was dropped") },
  [OND_LOSS_TRAILING_SILENCE] = { OND_REPORT_DROPPED, N_("Hours of silence at the end were dropped") },
  [OND_LOSS_LOOP] = { OND_REPORT_DROPPED, N_("A loop point was dropped, as a song has only one") },
  [OND_LOSS_COUNTED_REPEAT] = { OND_REPORT_DROPPED, N_("A passage that repeats a set number of times plays once") },
  [OND_LOSS_AFTER_LOOP] = { OND_REPORT_DROPPED, N_("The song ends where its loop does, so a later note was dropped") },
  [OND_LOSS_SHORT_TICKS] = { OND_REPORT_NOTICE, N_("The file has ticks shorter than 0.1 ms, so Egg plays it more slowly than a sequencer does") },

  [OND_LOSS_PEDAL] = { OND_REPORT_APPROXIMATED, N_("A note was lengthened to where its pedal is lifted") },
  [OND_LOSS_UNRELEASED] = { OND_REPORT_APPROXIMATED, N_("A note that is never released ends at the next note of its key, or with the song") },
  [OND_LOSS_NO_LENGTH] = { OND_REPORT_NOTICE, N_("A note that is never released has no length in Egg") },
  [OND_LOSS_SPLIT] = { OND_REPORT_APPROXIMATED, N_("A note too long for EAU was split") },
  [OND_LOSS_SHORTENED] = { OND_REPORT_APPROXIMATED, N_("A note of more than half an hour was shortened") },
  [OND_LOSS_OCTAVE] = { OND_REPORT_APPROXIMATED, N_("A note tuned out of range was moved by octaves") },
  [OND_LOSS_NO_FREE_VOICE] = { OND_REPORT_APPROXIMATED, N_("A note is kept, but its channel has no voice free, so it or another is cut short") },
  [OND_LOSS_VOLUME] = { OND_REPORT_APPROXIMATED, N_("A note’s velocity was changed, to make it as loud as it is in General MIDI") },
  [OND_LOSS_MUTED] = { OND_REPORT_DROPPED, N_("A note that is silent, at volume 0, was dropped") },
  [OND_LOSS_SWELL] = { OND_REPORT_APPROXIMATED, N_("A note that swells or fades plays at about its average level") },
  [OND_LOSS_PAN] = { OND_REPORT_APPROXIMATED, N_("A note is panned with its neighbors, rather than where it was") },
  [OND_LOSS_PAN_SWEEP] = { OND_REPORT_APPROXIMATED, N_("A note that is panned while it is held stays in one place") },
  [OND_LOSS_CHOKE] = { OND_REPORT_APPROXIMATED, N_("A drum that another would stop rings for longer or shorter than it should") },
  [OND_LOSS_VIBRATO] = { OND_REPORT_DROPPED, N_("A note’s vibrato was dropped") },
  [OND_LOSS_PORTAMENTO] = { OND_REPORT_DROPPED, N_("A glide into a note was dropped") },
  [OND_LOSS_SHARED_WHEEL] = { OND_REPORT_APPROXIMATED, N_("A note shares one pitch bend with another that bends differently") },
  [OND_LOSS_UNSUPPORTED_BEND] = { OND_REPORT_DROPPED, N_("A pitch bend was dropped, as its instrument does not bend") },
  [OND_LOSS_BEND_WITHOUT_NOTES] = { OND_REPORT_DROPPED, N_("A pitch bend on a channel without notes was dropped") },

  [OND_LOSS_PROGRAM] = { OND_REPORT_APPROXIMATED, N_("A program that the bank lacks is played by a related instrument") },
  [OND_LOSS_KIT] = { OND_REPORT_APPROXIMATED, N_("A drum kit that the bank lacks is played by its standard kit") },
  [OND_LOSS_MOVED_PART] = { OND_REPORT_NOTICE, N_("A part was moved to a free channel") },
  [OND_LOSS_SHARED_CHANNEL] = { OND_REPORT_APPROXIMATED, N_("For lack of channels, a part shares one with another part") },
  [OND_LOSS_OTHER_INSTRUMENT] = { OND_REPORT_APPROXIMATED, N_("For lack of channels, a note is played by another part’s instrument") },
  [OND_LOSS_SUBSTITUTE_DRUM] = { OND_REPORT_APPROXIMATED, N_("A drum that the kit lacks is played by a related one") },
  [OND_LOSS_NO_DRUM] = { OND_REPORT_APPROXIMATED, N_("A note is kept but silent, as no kit has a drum on its key") },
  [OND_LOSS_LEFT_OUT] = { OND_REPORT_DROPPED, N_("A note was left out with its channel") },

  [OND_LOSS_APPLIED_MESSAGE] = { OND_REPORT_DROPPED, N_("A program change or controller is not kept as a MIDI message") },
  [OND_LOSS_LAYOUT] = { OND_REPORT_DROPPED, N_("The file’s own layout of tracks and messages is not kept") },
  [OND_LOSS_IGNORED_PROGRAM] = { OND_REPORT_DROPPED, N_("A program change was dropped, as the file has Egg’s own instruments") },
  [OND_LOSS_PRESSURE] = { OND_REPORT_DROPPED, N_("Aftertouch was dropped") },
  [OND_LOSS_RELEASE_VELOCITY] = { OND_REPORT_DROPPED, N_("A release velocity was dropped") },
  [OND_LOSS_MODULATION] = { OND_REPORT_DROPPED, N_("A move of the modulation wheel was dropped") },
  [OND_LOSS_PORTAMENTO_SETTING] = { OND_REPORT_DROPPED, N_("A portamento setting was dropped") },
  [OND_LOSS_EFFECT] = { OND_REPORT_DROPPED, N_("A reverb, chorus or other effect level was dropped") },
  [OND_LOSS_CONTROL] = { OND_REPORT_DROPPED, N_("A controller message was dropped") },
  [OND_LOSS_SCALE_TUNING] = { OND_REPORT_DROPPED, N_("A tuning of single keys was dropped") },
  [OND_LOSS_SYSEX] = { OND_REPORT_DROPPED, N_("A system-exclusive message was dropped") },
  [OND_LOSS_NAME] = { OND_REPORT_DROPPED, N_("A track or instrument name that names no channel was dropped") },
  [OND_LOSS_META] = { OND_REPORT_DROPPED, N_("A sequencer’s own setting was dropped") },

  [OND_LOSS_LYRIC] = { OND_REPORT_UNUSED, N_("A lyric was dropped") },
  [OND_LOSS_MARKER] = { OND_REPORT_UNUSED, N_("A marker or cue was dropped") },
  [OND_LOSS_COPYRIGHT] = { OND_REPORT_UNUSED, N_("A copyright notice was dropped") },
  [OND_LOSS_TITLE] = { OND_REPORT_UNUSED, N_("The song’s title was dropped") },
  [OND_LOSS_TEXT] = { OND_REPORT_UNUSED, N_("A text was dropped") },
  [OND_LOSS_KEY_SIGNATURE] = { OND_REPORT_UNUSED, N_("A key signature was dropped") },
};
/* clang-format on */

static OndMidiLoss
classify_control (guint8 control)
{
  if (control == OND_CC_MODULATION)
    return OND_LOSS_MODULATION;

  if (control == OND_CC_PORTAMENTO || control == OND_CC_PORTAMENTO_TIME ||
      control == OND_CC_PORTAMENTO_KEY)
    return OND_LOSS_PORTAMENTO_SETTING;

  if (control >= OND_CC_FIRST_EFFECT && control <= OND_CC_LAST_EFFECT)
    return OND_LOSS_EFFECT;

  return OND_LOSS_CONTROL;
}

static OndMidiLoss
classify_meta (guint8 type)
{
  switch (type) {
  case OND_META_COPYRIGHT:
    return OND_LOSS_COPYRIGHT;
  case OND_META_LYRIC:
    return OND_LOSS_LYRIC;
  case OND_META_MARKER:
  case OND_META_CUE:
    return OND_LOSS_MARKER;
  case OND_META_KEY_SIGNATURE:
    return OND_LOSS_KEY_SIGNATURE;
  default:
    return type >= OND_META_TEXT && type <= OND_META_LAST_TEXT ? OND_LOSS_TEXT : OND_LOSS_META;
  }
}

static gint64
find_bar (OndMidiLosses *self, OndTime time)
{
  if (time < self->recent_times.start || time >= self->recent_times.end) {
    const OndBar bar = ond_grid_get_bar_of_event (self->grid, time);

    self->recent_bar = bar.index + 1;
    self->recent_times.start = ond_grid_get_boundary (self->grid, bar.first_beat);
    self->recent_times.end = ond_grid_get_boundary (self->grid, bar.first_beat + bar.n_beats);
  }

  return self->recent_bar;
}

static void
add_bars (OndMidiBars *bars, gint64 first, gint64 last)
{
  bars->first = bars->first > 0 ? MIN (bars->first, first) : first;
  bars->last = MAX (bars->last, last);

  for (gint64 bar = first; bar <= MIN (last, OND_MIDI_LISTED_BARS - 1); bar++)
    bars->bits[bar / 64] |= G_GUINT64_CONSTANT (1) << bar % 64;
}

void
ond_midi_losses_add_at (OndMidiLosses *self, OndMidiLoss kind, OndTime time)
{
  self->counts[kind]++;

  if (self->grid) {
    const gint64 bar = find_bar (self, time);

    add_bars (&self->bars[kind], bar, bar);
  }
}

/* An end that is a little late, as it is after rounding, does not reach into the next bar. */
void
ond_midi_losses_add_span (OndMidiLosses *self, OndMidiLoss kind, OndTimeRange span)
{
  const OndTime last = MAX (span.start, span.end - 10 * OND_MILLISECOND);

  ond_midi_losses_add_at (self, kind, span.start);

  if (self->grid)
    add_bars (&self->bars[kind], find_bar (self, span.start), find_bar (self, last));
}

void
ond_midi_losses_add_dropped (OndMidiLosses *self, OndTime time, const OndSmfMessage *message)
{
  switch (message->kind) {
  case OND_SMF_NOTE_OFF:
    /* Keyboards that do not sense release velocity send 0 or 64. */
    ond_midi_losses_add (self, OND_LOSS_RELEASE_VELOCITY,
                         message->second != 0 && message->second != OND_SMF_CENTER);
    break;
  case OND_SMF_KEY_PRESSURE:
  case OND_SMF_PRESSURE:
    ond_midi_losses_add_at (self, OND_LOSS_PRESSURE, time);
    break;
  case OND_SMF_CONTROL:
    ond_midi_losses_add_at (self, classify_control (message->first), time);
    break;
  case OND_SMF_PROGRAM:
    ond_midi_losses_add (self, OND_LOSS_IGNORED_PROGRAM, 1);
    break;
  case OND_SMF_SYSEX:
  case OND_SMF_ESCAPE:
    ond_midi_losses_add_at (self, OND_LOSS_SYSEX, time);
    break;
  case OND_SMF_META:
    ond_midi_losses_add (self, classify_meta (message->first), message->size > 0);
    break;
  case OND_SMF_NOTE_ON:
  case OND_SMF_WHEEL:
  default:
    g_assert_not_reached ();
  }
}

static OndReportKind
get_kind (const OndMidiLosses *self, guint loss)
{
  const gboolean is_unplayed = loss >= OND_LOSS_APPLIED_MESSAGE || loss == OND_LOSS_LOOP ||
                               loss == OND_SMF_FAULT_WRAPPER || loss == OND_SMF_FAULT_CHUNK;

  return self->is_for_egg && is_unplayed ? OND_REPORT_UNUSED : descriptions[loss].kind;
}

gboolean
ond_midi_losses_has (const OndMidiLosses *self, OndReportKind kind)
{
  for (guint i = 0; i < OND_N_LOSSES; i++) {
    if (self->counts[i] > 0 && get_kind (self, i) == kind)
      return TRUE;
  }

  return FALSE;
}

static gboolean
has_bar (const OndMidiBars *bars, gint64 bar)
{
  return bar < OND_MIDI_LISTED_BARS && (bars->bits[bar / 64] >> bar % 64 & 1);
}

/* Returns a list such as "3–4, 9", or %NULL if that would be long. */
static char *
dup_bar_list (const OndMidiBars *bars)
{
  g_autoptr (GString) list = g_string_new (NULL);
  guint n_runs = 0;

  if (bars->last >= OND_MIDI_LISTED_BARS)
    return NULL;

  for (gint bar = 1; bar <= bars->last; bar++) {
    if (has_bar (bars, bar) && !has_bar (bars, bar - 1))
      g_string_append_printf (list, "%s%d", n_runs++ > 0 ? ", " : "", bar);
    else if (has_bar (bars, bar) && !has_bar (bars, bar + 1))
      g_string_append_printf (list, "–%d", bar);
  }

  return n_runs <= MAX_LISTED_RUNS ? g_strdup (list->str) : NULL;
}

static char *
dup_message (const char *text, const OndMidiBars *bars)
{
  g_autofree char *list = dup_bar_list (bars);

  if (bars->last == 0)
    return g_strdup (text);

  if (bars->first == bars->last)
    /* Translators: a line of a report, and the number of a bar. */
    return g_strdup_printf (_ ("%s: bar %lld"), text, (long long) bars->first);

  if (list)
    /* Translators: a line of a report, and a list of bar numbers such as “3–4, 9”. */
    return g_strdup_printf (_ ("%s: bars %s"), text, list);

  /* Translators: a line of a report, and the first and the last bar that it applies to. */
  return g_strdup_printf (_ ("%s: between bars %lld and %lld"), text, (long long) bars->first,
                          (long long) bars->last);
}

void
ond_midi_losses_report (const OndMidiLosses *self, OndReport *report)
{
  for (guint i = 0; report && i < OND_N_LOSSES; i++) {
    g_autofree char *message =
      self->counts[i] > 0 ? dup_message (_ (descriptions[i].message), &self->bars[i]) : NULL;

    if (message)
      ond_report_add (report, get_kind (self, i), self->counts[i], "%s", message);
  }
}
