/* ond-lv2-uris.h: the names that the plug-in shares with hosts and with saved projects.
 *
 * Ours can never change. See help/reference/lv2.md. */

#pragma once

#include <lv2/urid/urid.h>

#define OND_LV2_URI "urn:ondine:instrument"

typedef enum {
  OND_LV2_PORT_CONTROL,
  OND_LV2_PORT_NOTIFY,
  OND_LV2_PORT_LEFT,
  OND_LV2_PORT_RIGHT,
  OND_LV2_N_PORTS,
} OndLv2Port;

typedef struct {
  LV2_URID file;
  LV2_URID instruments;
  LV2_URID programs;
  LV2_URID revision;
  LV2_URID version;

  LV2_URID atom_chunk;
  LV2_URID atom_int;
  LV2_URID atom_path;
  LV2_URID midi_event;
  LV2_URID patch_get;
  LV2_URID patch_property;
  LV2_URID patch_set;
  LV2_URID patch_value;
  LV2_URID state_changed;
  LV2_URID time_frame;
  LV2_URID time_position;
  LV2_URID time_speed;
} OndLv2Uris;

void ond_lv2_uris_init (OndLv2Uris *self, const LV2_URID_Map *map);
