#include "match/ond-mp3.h"

enum {
  HEADER_SIZE = 4,
  MIN_FRAMES = 4, /* Other data, such as a picture in a tag, can look like one frame or two. */
  VERSION_RESERVED = 1,
  VERSION_1 = 3,
};

/* Returns the size of the Layer III frame that starts with @header, or 0 if it is none. */
static gsize
get_frame_size (const guint8 *header)
{
  static const guint16 kilobits[2][16] = {
    { 0, 8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160 },
    { 0, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320 },
  };
  static const guint rates[4] = { 44100, 48000, 32000 };
  const guint version = header[1] >> 3 & 3;
  const guint bit_rate = 1000U * kilobits[version == VERSION_1][header[2] >> 4];
  const guint rate = rates[header[2] >> 2 & 3];

  if (header[0] != 0xff || (header[1] & 0xe6) != 0xe2 || version == VERSION_RESERVED ||
      bit_rate == 0 || rate == 0)
    return 0;

  /* MPEG 2 halves both the rate and the samples in a frame. MPEG 2.5 halves the rate again. */
  return (version == 0 ? 288 : 144) * bit_rate / rate + (header[2] >> 1 & 1);
}

static gboolean
starts_run (const guint8 *data, gsize size)
{
  gsize at = 0;

  for (guint i = 0; i < MIN_FRAMES && (i < 2 || at != size); i++) {
    if (at + HEADER_SIZE > size || get_frame_size (data + at) == 0)
      return FALSE;

    at += get_frame_size (data + at);
  }

  return TRUE;
}

GBytes *
ond_mp3_dup_frames (GBytes *bytes)
{
  gsize size;
  const guint8 *data = g_bytes_get_data (bytes, &size);

  for (gsize at = 0; at < size; at++) {
    if (data[at] == 0xff && starts_run (data + at, size - at))
      return g_bytes_new_from_bytes (bytes, at, size - at);
  }

  return NULL;
}
