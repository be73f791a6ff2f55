#include "lv2/ond-lv2-player.h"

#include "audio/midi/ond-midi-keyboard.h"
#include "convert/bank/ond-bank.h"

#include <string.h>

enum {
  BUFFER_FRAMES = OND_MIN_RATE /* Enough for one of the host's frames, however low its rate. */
};

/* One MIDI channel. */
typedef struct {
  OndLv2Player *player;
  guint8 index;
  OndMidiKeyboard keyboard;
  guint8 n_held[OND_N_KEYS]; /* The note-ons that have had no note-off. */
  gint bank;                 /* Atomic. The first id of the bank for the next program change. */
  gint program;              /* Atomic. */
} Part;

struct _OndLv2Player {
  guint rate;
  guint synth_rate;
  OndLv2Loader *loader;
  OndEngine *engine;
  OndLv2Update *current;
  OndLv2Update *incoming; /* It waits for the engine. */
  OndLv2Update *outgoing; /* It waits for its crossfade, and then for the loader. */
  Part parts[OND_SMF_N_CHANNELS];

  gboolean is_rolling;
  gint64 frame;
  guint phase; /* The synth's time since its last frame, where @rate is one frame. */
  float buffer[1 + BUFFER_FRAMES][OND_STEREO]; /* The last frame, and then the new ones. */
};

static void
bend_cb (gpointer data, gint16 bend)
{
  const Part *part = data;

  ond_engine_part_bend (part->player->engine, part->index, bend);
}

static void
press_cb (gpointer data, guint8 key, guint8 velocity)
{
  Part *part = data;
  const guint channel = ond_lv2_instruments_find_channel (
    part->player->current->instruments, part->index, (guint8) g_atomic_int_get (&part->program));

  ond_engine_part_note_on (part->player->engine, part->index, channel, key, velocity);
  bend_cb (part, part->keyboard.bend);
}

static void
release_cb (gpointer data, guint8 key)
{
  const Part *part = data;

  ond_engine_part_note_off (part->player->engine, part->index, key);
}

guint
ond_lv2_get_synth_rate (guint rate)
{
  return CLAMP (rate, OND_MIN_RATE, OND_MAX_RATE);
}

OndLv2Player *
ond_lv2_player_new (guint rate, OndLv2Loader *loader)
{
  OndLv2Player *self = g_new0 (OndLv2Player, 1);

  self->rate = rate;
  self->synth_rate = ond_lv2_get_synth_rate (rate);
  self->loader = loader;

  return self;
}

static void
clear_engine (OndLv2Player *self)
{
  g_clear_pointer (&self->engine, ond_engine_free);
  g_clear_pointer (&self->current, ond_lv2_update_free);
  g_clear_pointer (&self->incoming, ond_lv2_update_free);
  g_clear_pointer (&self->outgoing, ond_lv2_update_free);
}

void
ond_lv2_player_free (OndLv2Player *self)
{
  clear_engine (self);
  g_free (self);
}

static void
follow_transport (OndLv2Player *self)
{
  if (!self->engine)
    return;

  ond_engine_pause (self->engine);

  /* An AAF song still has its notes. At its start, each column has the sound of its first. */
  if (self->current->instruments->kind == OND_LV2_KIND_AAF) {
    ond_engine_seek (self->engine, 0);
  } else if (self->is_rolling) {
    ond_engine_seek (self->engine, self->frame * self->synth_rate / self->rate);
    ond_engine_play (self->engine);
  }
}

void
ond_lv2_player_start (OndLv2Player *self)
{
  static const OndMidiKeyboardFuncs funcs = { press_cb, release_cb, bend_cb };

  clear_engine (self);
  self->current = ond_lv2_loader_start (self->loader);
  self->engine = self->current ? ond_engine_new (self->current->instruments->program) : NULL;
  self->phase = 0;
  memset (self->buffer, 0, sizeof self->buffer);

  for (guint i = 0; i < OND_SMF_N_CHANNELS; i++) {
    Part *part = &self->parts[i];

    part->player = self;
    part->index = (guint8) i;
    part->keyboard = (OndMidiKeyboard){ .funcs = &funcs, .data = part };
    memset (part->n_held, 0, sizeof part->n_held);
  }

  /* In a host without a transport, the song starts now. */
  ond_lv2_player_roll (self, 0);
}

/* Returns whether the outgoing update has gone. It takes the engine's old memory with it. */
static gboolean
return_outgoing (OndLv2Player *self)
{
  OndLv2Update *update = self->outgoing;

  if (update && !update->swap)
    update->swap = ond_engine_collect (self->engine);

  if (update && update->swap && ond_lv2_loader_return_update (self->loader, update))
    self->outgoing = NULL;

  return !self->outgoing;
}

gboolean
ond_lv2_player_update (OndLv2Player *self)
{
  gboolean has_swapped;

  if (!self->engine || !return_outgoing (self))
    return FALSE;

  if (!self->incoming)
    self->incoming = ond_lv2_loader_take_update (self->loader);

  if (!self->incoming)
    return FALSE;

  ond_engine_pause (self->engine);
  has_swapped = ond_engine_swap (self->engine, self->incoming->swap);

  if (has_swapped) {
    self->outgoing = self->current;
    self->current = g_steal_pointer (&self->incoming);
    self->current->swap = NULL;

    /* The wheel's range may have changed. */
    for (guint i = 0; i < OND_SMF_N_CHANNELS; i++)
      bend_cb (&self->parts[i], self->parts[i].keyboard.bend);
  }

  follow_transport (self);

  return has_swapped;
}

const OndLv2Update *
ond_lv2_player_get_current (const OndLv2Player *self)
{
  return self->current;
}

/* Where two notes of one key overlap, the first one's note-off must not end the second. Returns
 * whether @message is such a note-off. */
static gboolean
count_held_notes (Part *part, const OndMidiMessage *message)
{
  const OndSmfKind kind = message->bytes[0] & 0xf0;
  const guint8 first = message->bytes[1];
  guint8 *n_held = &part->n_held[first];

  if (kind == OND_SMF_NOTE_ON && message->bytes[2] > 0)
    *n_held += *n_held < G_MAXUINT8;
  else if (kind == OND_SMF_NOTE_ON || kind == OND_SMF_NOTE_OFF)
    return *n_held > 0 && --*n_held > 0;

  return FALSE;
}

static void
feed_part (Part *part, const OndMidiMessage *message)
{
  const OndSmfKind kind = message->bytes[0] & 0xf0;
  const guint8 first = message->bytes[1];

  /* After a message such as All Notes Off, the keyboard has released keys by itself. */
  if (part->keyboard.keys[first] != OND_KEY_DOWN)
    part->n_held[first] = 0;

  if (kind == OND_SMF_PROGRAM)
    g_atomic_int_set (&part->program, g_atomic_int_get (&part->bank) + first);
  else if (kind == OND_SMF_CONTROL && first == OND_CC_BANK_FINE)
    g_atomic_int_set (&part->bank, message->bytes[2] % 2 * OND_BANK_N_PROGRAMS);
  else if (!count_held_notes (part, message))
    ond_midi_keyboard_feed (&part->keyboard, message);
}

void
ond_lv2_player_feed (OndLv2Player *self, const guint8 *message, gsize size)
{
  const guint8 status = size > 0 ? message[0] : 0;
  const gsize length = 1 + ond_smf_count_data_bytes (status & 0xf0);
  OndMidiMessage copy = { 0 };

  if (!self->engine)
    return;

  if (status == OND_MIDI_RESET) {
    for (guint i = 0; i < OND_SMF_N_CHANNELS; i++)
      ond_midi_keyboard_reset (&self->parts[i].keyboard);

    ond_engine_panic (self->engine);
  } else if (status >= OND_SMF_NOTE_OFF && status < OND_SMF_SYSEX && size >= length) {
    memcpy (copy.bytes, message, length);

    if ((copy.bytes[1] | copy.bytes[2]) <= OND_SMF_MAX_DATA)
      feed_part (&self->parts[status % OND_SMF_N_CHANNELS], &copy);
  }
}

void
ond_lv2_player_roll (OndLv2Player *self, gint64 frame)
{
  self->is_rolling = TRUE;
  self->frame = CLAMP (frame, 0, G_MAXINT64 / OND_MAX_RATE / 2);
  follow_transport (self);
}

void
ond_lv2_player_stop (OndLv2Player *self)
{
  self->is_rolling = FALSE;
  follow_transport (self);
}

gint64
ond_lv2_player_get_frame (const OndLv2Player *self)
{
  return self->frame;
}

/* Beyond the synth's limits, frames are repeated or skipped. The images of a repeat are far above
 * hearing, and at a rate below the lowest the synth aliases anyway. */
static void
render_buffer (OndLv2Player *self, float *left, float *right, guint n_frames)
{
  const guint n_new = (guint) ((self->phase + (guint64) n_frames * self->synth_rate) / self->rate);

  if (self->engine)
    ond_engine_render (self->engine, self->buffer[1], n_new);

  for (guint i = 0, source = 0; i < n_frames; i++) {
    for (self->phase += self->synth_rate; self->phase >= self->rate; self->phase -= self->rate)
      source++;

    left[i] = self->buffer[source][0];
    right[i] = self->buffer[source][1];
  }

  memmove (self->buffer[0], self->buffer[n_new], sizeof self->buffer[0]);
}

void
ond_lv2_player_render (OndLv2Player *self, float *left, float *right, guint n_frames)
{
  const guint max_frames = (guint) ((guint64) BUFFER_FRAMES * self->rate / self->synth_rate);

  for (guint done = 0, n; done < n_frames; done += n) {
    n = MIN (n_frames - done, max_frames);
    render_buffer (self, left + done, right + done, n);
  }

  if (self->is_rolling)
    self->frame += n_frames;
}

void
ond_lv2_player_get_programs (const OndLv2Player *self, guint8 programs[OND_SMF_N_CHANNELS])
{
  for (guint i = 0; i < OND_SMF_N_CHANNELS; i++)
    programs[i] = (guint8) g_atomic_int_get (&self->parts[i].program);
}

void
ond_lv2_player_set_programs (OndLv2Player *self, const guint8 programs[OND_SMF_N_CHANNELS])
{
  for (guint i = 0; i < OND_SMF_N_CHANNELS; i++) {
    g_atomic_int_set (&self->parts[i].program, programs[i]);
    g_atomic_int_set (&self->parts[i].bank, programs[i] & OND_BANK_N_PROGRAMS);
  }
}
