/* ond-user-bank-dialogs.h: the dialogs that save, rename and remove an instrument in My Bank.
 *
 * Toasts go to the window of @parent.
 */

#pragma once

#include "edit/library/ond-preset.h"

#include <adwaita.h>

/* Called after the bank has changed, if @parent is still there. It may be %NULL. */
typedef void (*OndBankChangedFunc) (GtkWidget *parent);

void ond_user_bank_ask_to_save (GtkWidget *parent,
                                const OndChannel *channel,
                                OndBankChangedFunc func);

/* @preset must have a user_bank_file. */
void ond_user_bank_ask_to_rename (GtkWidget *parent, OndPreset *preset, OndBankChangedFunc func);
void ond_user_bank_ask_to_remove (GtkWidget *parent, OndPreset *preset, OndBankChangedFunc func);
