#include "ond-conversion.h"

OndPiece *
ond_piece_convert_for_format (const OndPiece *piece,
                              const OndFormat *format,
                              OndRevision revision,
                              OndReport *report,
                              GError **error)
{
  return ond_piece_ref (piece);
}
