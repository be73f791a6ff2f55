/* ond-smf.h: finds the tracks of a Standard MIDI File, even if it is wrapped or damaged. */

#pragma once

#include "codecs/smf/ond-smf-message.h"

#define OND_SMF_HEADER_ID "MThd"
#define OND_SMF_TRACK_ID "MTrk"

enum {
  OND_SMF_ID_SIZE = 4,
  OND_SMF_LENGTH_SIZE = 4,
  OND_SMF_FORMAT_SEQUENTIAL = 2, /* Its tracks play one after another. */
  OND_SMF_SMPTE_BIT = 0x8000,    /* Set in a division that counts frames, not beats. */
};

/* Ondine's own limits, in addition to those in ond-limits.h. */
enum {
  OND_SMF_MAX_TRACKS = 0xffff,
  OND_SMF_MAX_MESSAGES = 12 * 1000 * 1000,
};

/* The irregularities that reading repairs or skips. */
typedef enum {
  OND_SMF_FAULT_WRAPPER,
  OND_SMF_FAULT_CUT_FILE,
  OND_SMF_FAULT_CUT_TRACK,
  OND_SMF_FAULT_SECOND_FILE,
  OND_SMF_FAULT_CHUNK,
  OND_SMF_FAULT_STRAY_BYTE,
  OND_SMF_FAULT_BAD_BYTE,
  OND_SMF_FAULT_NO_END,
  OND_SMF_FAULT_EARLY_END,
  OND_SMF_FAULT_WRONG_LENGTH,
  OND_SMF_FAULT_MISSING_TRACK,
  OND_SMF_FAULT_EXTRA_TRACK,
  OND_N_SMF_FAULTS,
} OndSmfFault;

typedef struct {
  const guint8 *start;
  const guint8 *end;
  gint64 first_tick;
  gint64 last_tick;
  gboolean is_cut;
} OndSmfTrack;

/* The header and track positions of a file. It borrows the file's bytes. */
typedef struct {
  const guint8 *file;
  const guint8 *header; /* Later than the start of the file if that has a wrapper. */
  guint16 format;
  guint16 division;
  gint64 last_tick;
  GArray *tracks;                 /* Of OndSmfTrack; never empty. */
  guint faults[OND_N_SMF_FAULTS]; /* How often each was found. */
} OndSmf;

gboolean ond_smf_recognize (GBytes *bytes);

OndSmf *ond_smf_new (GBytes *bytes, GError **error);
void ond_smf_free (OndSmf *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (OndSmf, ond_smf_free)

/* Returns a cursor that is positioned before the first message of a track. */
OndSmfCursor ond_smf_start_track (const OndSmf *self, guint index);

/* Sets %OND_ERROR_LIMIT at the offset of @cursor. @format has one %d, for @limit. */
gboolean ond_smf_fail_limit (const OndSmf *self,
                             const OndSmfCursor *cursor,
                             const char *format,
                             int limit,
                             GError **error);
