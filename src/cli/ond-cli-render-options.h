#pragma once

#include "export/ond-audio-export.h"

typedef struct {
  const char *output;
  OndAudioOptions options;
  gboolean quiet;
} OndRenderRequest;

extern const GOptionEntry ond_cli_render_entries[];

/* Fails only for bad usage. */
gboolean ond_cli_render_request_parse (OndRenderRequest *self, GError **error);
/* Checks and completes the options that depend on the length of @content. */
gboolean ond_cli_render_request_fit (OndRenderRequest *self,
                                     const OndContent *content,
                                     GError **error);
