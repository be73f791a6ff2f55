/* ond-shrink-steps.h: the steps of shrinking, each of which changes one channel in place. */

#pragma once

#include "convert/shrink/ond-stored-song.h"
#include "synth/compile/ond-compiled-track.h"

/* A channel, and how its song uses it. */
typedef struct {
  OndStoredSong *song;
  guint id;
  OndStoredChannel *channel; /* Only the steps for events are given a channel with no header. */
  gboolean is_in_drum;       /* The song is then played once, in mono, and never live. */
  gboolean is_live;          /* A game may send it any key, velocity and wheel position. */
  gboolean has_fixed_events; /* The events are those of a MIDI file, and must stay. */
  guint n_notes;
  guint n_wheel_moves;
  guint8 min_velocity;
  guint8 max_velocity;
  gboolean plays_key[OND_N_KEYS];
  gboolean releases_key[OND_N_KEYS]; /* By a note-off, or by reaching OND_MAX_HELD_MS. */
} OndShrinkTarget;

typedef void (*OndShrinkFunc) (const OndShrinkTarget *target);

/* ond-shrink-timing.c */

/* Removes the events whose element of @unwanted is set, unless the events are fixed. */
void ond_shrink_remove_events (const OndShrinkTarget *target, const gboolean *unwanted);
/* The same, but an event stays wherever its very time can be heard. */
void ond_shrink_remove_idle_events (const OndShrinkTarget *target, gboolean *unwanted);
/* Whether @song has an EAU 2 SUB channel, whose noise depends on the times of all events. */
gboolean ond_shrink_has_shared_noise (const OndStoredSong *song);

/* ond-shrink-events.c */

/* How far the wheel bends the channel, in cents. */
guint ond_shrink_get_wheel_range (const OndShrinkTarget *target);

void ond_shrink_drop_idle_events (const OndShrinkTarget *target);
void ond_shrink_drop_note_lengths (const OndShrinkTarget *target);
void ond_shrink_drop_unplayed_drums (const OndShrinkTarget *target);
void ond_shrink_drop_silent_channel (const OndShrinkTarget *target);
void ond_shrink_drop_silent_drum_channel (const OndShrinkTarget *target);

/* ond-shrink-modules.c */

/* Changes a private copy of a mode, a stage or a wave command. */
typedef void (*OndShrinkRule) (OndModule *module, const OndShrinkTarget *target);

/* Applies @rule to a copy of *@module, which replaces it if that makes it smaller. */
void ond_shrink_try_rule (OndModule **module, OndShrinkRule rule, const OndShrinkTarget *target);
/* The same for the mode and for each stage. */
void ond_shrink_try_rule_on_channel (const OndShrinkTarget *target, OndShrinkRule rule);
/* The same for each command of each wave of @module. */
void ond_shrink_try_rule_on_waves (OndModule *module,
                                   OndShrinkRule rule,
                                   const OndShrinkTarget *target);
/* Calls @change on a copy of each stored envelope of @module, and sets it. */
void ond_shrink_change_envelopes (OndModule *module,
                                  void (*change) (OndEnvelope *envelope, const OndField *field));
/* Drops the last harmonics of @module, as long as they are at most @ratio of its strongest. */
void ond_shrink_trim_harmonics (OndModule *module, double ratio);

void ond_shrink_drop_idle_stages (const OndShrinkTarget *target);
void ond_shrink_drop_defaults (const OndShrinkTarget *target);
void ond_shrink_shorten_envelopes (const OndShrinkTarget *target);
void ond_shrink_drop_unused_settings (const OndShrinkTarget *target);
void ond_shrink_fit_to_notes (const OndShrinkTarget *target);

/* ond-shrink-lossy.c */

void ond_shrink_thin_wheel (const OndShrinkTarget *target);
void ond_shrink_drop_quiet_notes (const OndShrinkTarget *target);
void ond_shrink_drop_weak_harmonics (const OndShrinkTarget *target);
void ond_shrink_thin_envelopes (const OndShrinkTarget *target);
void ond_shrink_thin_curves (const OndShrinkTarget *target);
void ond_shrink_cut_drum_tails (const OndShrinkTarget *target);
