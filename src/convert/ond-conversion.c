#include "convert/ond-conversion.h"

#include "convert/revision/ond-revision-convert.h"

OndContent *
ond_content_convert_for_format (const OndContent *content,
                                const OndFormat *format,
                                OndRevision revision,
                                const OndAafOptions *aaf_options,
                                OndReport *report,
                                GError **error)
{
  g_autoptr (OndAafSong) aaf_song = NULL;
  g_autoptr (OndSong) song = NULL;

  if (format->holds_aaf && content->song)
    aaf_song = ond_song_to_aaf_song (content->song, aaf_options, report, error);
  else if (!format->holds_aaf && content->aaf_song)
    song =
      ond_aaf_song_to_song (content->aaf_song, revision ? revision : OND_REVISION_1, report, error);
  else if (content->song && revision)
    song = ond_song_convert_revision (content->song, revision, report);
  else
    return ond_content_ref (content);

  if (aaf_song)
    return ond_content_new_for_aaf_song (aaf_song);

  return song ? ond_content_new_for_song (song) : NULL;
}
