/* ond-module-path.h: the place of a module in a channel, and the edits that are made there.
 *
 * A chain is the post chain or the commands of one wave. Every edit gives a new channel.
 */

#pragma once

#include "model/ond-channel.h"
#include "model/ond-limits.h"

/* Plain data. All zeros is the mode. */
typedef struct {
  OndRole role;
  OndParam wave; /* For a wave command: the field of the mode that holds it. */
  guint index;   /* For a stage or a command: its place in the chain. */
} OndModulePath;

/* Each is %NULL if @channel, which may itself be %NULL, has no such thing. */
const OndModule *ond_module_path_get (OndModulePath path, const OndChannel *channel);
const GPtrArray *ond_module_path_get_chain (OndModulePath path, const OndChannel *channel);

OndChannel *ond_module_path_set (OndModulePath path,
                                 const OndChannel *channel,
                                 const OndModule *module);
OndChannel *ond_module_path_set_chain (OndModulePath path,
                                       const OndChannel *channel,
                                       const GPtrArray *chain);

/* Whether the chain can take one more. */
gboolean ond_module_path_has_room (OndModulePath path, const OndChannel *channel);
/* Puts @module before the one in @path, or at the end if there is none. A command that
 * reshapes a wave gets a sine before it in an empty chain, as that is what was heard. */
OndChannel *ond_module_path_insert (OndModulePath path,
                                    const OndChannel *channel,
                                    const OndModule *module);
/* Puts @module where it does some good, and says where in @path. That is the end, but a
 * command that starts a wave replaces the one that did, since nothing before it is heard. */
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
 * Works out which modules of an edited chain are which, as modules have no ids. The
 * same value is the same module, and the rest pair up in order with those of their type.
 */
void ond_chain_match (const GPtrArray *before,
                      const GPtrArray *after,
                      gint origins[OND_MAX_CHAIN_LENGTH]);
