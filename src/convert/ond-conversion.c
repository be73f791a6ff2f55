#include "convert/ond-conversion.h"

#include "convert/revision/ond-revision-convert.h"

OndPiece *
ond_piece_convert_for_format (const OndPiece *piece,
                              const OndFormat *format,
                              OndRevision revision,
                              const OndAafOptions *aaf_options,
                              OndReport *report,
                              GError **error)
{
  g_autoptr (OndScore) score = NULL;
  g_autoptr (OndSong) song = NULL;

  if (format->holds_scores && piece->song)
    score = ond_song_to_score (piece->song, aaf_options, report, error);
  else if (!format->holds_scores && piece->score)
    song = ond_score_to_song (piece->score, revision ? revision : OND_REVISION_1, report, error);
  else if (piece->song && revision)
    song = ond_song_convert_revision (piece->song, revision, report);
  else
    return ond_piece_ref (piece);

  if (score)
    return ond_piece_new_for_score (score);

  return song ? ond_piece_new_for_song (song) : NULL;
}
