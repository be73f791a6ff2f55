/* ond-module-path.h: addresses a module in a channel, and edits the chain that holds it.
 *
 * A chain is the post chain or the commands of one wave. Every edit returns a new channel. */

#pragma once

#include "model/ond-channel.h"
#include "model/ond-limits.h"

/* Plain data. All zeros is the mode. */
typedef struct {
  OndRole role;
  OndParam wave; /* For a wave command: the field of the mode that holds it. */
  guint index;   /* For a stage or a command: its place in the chain. */
} OndModulePath;

/* These return %NULL if @channel is %NULL or @path leads nowhere. */
const OndModule *ond_module_path_get (OndModulePath path, const OndChannel *channel);
const GPtrArray *ond_module_path_get_chain (OndModulePath path, const OndChannel *channel);

OndChannel *ond_module_path_set (OndModulePath path,
                                 const OndChannel *channel,
                                 const OndModule *module);
OndChannel *ond_module_path_set_chain (OndModulePath path,
                                       const OndChannel *channel,
                                       const GPtrArray *chain);

/* Whether the chain can take another module. */
gboolean ond_module_path_has_room (OndModulePath path, const OndChannel *channel);
/* Inserts @module before the one at @path, or at the end if there is none. In an empty wave, which
 * plays as a sine, a command that modifies a wave gets a sine command before it. */
OndChannel *ond_module_path_insert (OndModulePath path,
                                    const OndChannel *channel,
                                    const OndModule *module);
/* Appends @module, and sets @path to it. A command that generates a wave replaces the last such
 * command instead, since nothing before one is heard. */
OndChannel *ond_module_path_add (OndModulePath *path,
                                 const OndChannel *channel,
                                 const OndModule *module);
OndChannel *ond_module_path_remove (OndModulePath path, const OndChannel *channel);
OndChannel *ond_module_path_duplicate (OndModulePath path, const OndChannel *channel);
/* The module ends up at @index. */
OndChannel *ond_module_path_move (OndModulePath path, const OndChannel *channel, guint index);

/**
 * ond_chain_match:
 * @origins: (out): for each module of @after, its index in @before, or -1 if it is new
 *
 * Pairs the modules of an edited chain with their originals, as modules have no ids. Equal
 * pointers pair first, and the rest pair in order with those of their type.
 */
void ond_chain_match (const GPtrArray *before,
                      const GPtrArray *after,
                      gint origins[OND_MAX_CHAIN_LENGTH]);
