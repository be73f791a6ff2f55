#include "lv2/ond-lv2-uris.h"

#include <lv2/atom/atom.h>
#include <lv2/midi/midi.h>
#include <lv2/patch/patch.h>
#include <lv2/state/state.h>
#include <lv2/time/time.h>

void
ond_lv2_uris_init (OndLv2Uris *self, const LV2_URID_Map *map)
{
  *self = (OndLv2Uris){
    .file = map->map (map->handle, OND_LV2_URI "#file"),
    .instruments = map->map (map->handle, OND_LV2_URI "#instruments"),
    .programs = map->map (map->handle, OND_LV2_URI "#programs"),
    .revision = map->map (map->handle, OND_LV2_URI "#revision"),
    .version = map->map (map->handle, OND_LV2_URI "#version"),
    .atom_chunk = map->map (map->handle, LV2_ATOM__Chunk),
    .atom_int = map->map (map->handle, LV2_ATOM__Int),
    .atom_path = map->map (map->handle, LV2_ATOM__Path),
    .midi_event = map->map (map->handle, LV2_MIDI__MidiEvent),
    .patch_get = map->map (map->handle, LV2_PATCH__Get),
    .patch_property = map->map (map->handle, LV2_PATCH__property),
    .patch_set = map->map (map->handle, LV2_PATCH__Set),
    .patch_value = map->map (map->handle, LV2_PATCH__value),
    .state_changed = map->map (map->handle, LV2_STATE__StateChanged),
    .time_frame = map->map (map->handle, LV2_TIME__frame),
    .time_position = map->map (map->handle, LV2_TIME__Position),
    .time_speed = map->map (map->handle, LV2_TIME__speed),
  };
}
