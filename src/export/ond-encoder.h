/* ond-encoder.h: turns blocks of samples into an audio file. */

#pragma once

#include "export/ond-audio-format.h"
#include "model/ond-report.h"

/* In frames. */
typedef struct {
  gint64 length;     /* Without the tails. It decides between WAV and RF64. */
  gint64 loop_start; /* These two are equal if there is no loop. */
  gint64 loop_end;
} OndEncoderLayout;

typedef struct _OndEncoder OndEncoder;

/* @fd is borrowed. Errors give the cause and leave out the file's name. */
OndEncoder *ond_encoder_new (int fd,
                             const OndEncoding *encoding,
                             const OndEncoderLayout *layout,
                             OndReport *report,
                             GError **error);
void ond_encoder_free (OndEncoder *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (OndEncoder, ond_encoder_free)

/* @frames are interleaved. */
gboolean ond_encoder_write (OndEncoder *self, const float *frames, gsize n_frames, GError **error);
gboolean ond_encoder_finish (OndEncoder *self, GError **error);
