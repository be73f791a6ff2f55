/* ond-dialogs.h: the plain dialogs: an error, a report, and the choice of a file. */

#pragma once

#include "model/ond-report.h"

#include <adwaita.h>

/* Call once. GTK 4.8 leaves a dangling pointer in a destroy-with-parent dialog that is still
 * referenced when its parent goes, as by a task or a signal. This clears it in every dialog. */
void ond_dialogs_init (void);

/* @parent is any widget in the window. A cancellation error shows nothing. */
void ond_dialog_show_error (GtkWidget *parent, const char *heading, const GError *error);
void ond_dialog_show_report (GtkWidget *parent, const char *heading, const OndReport *report);

/* Returns the entries of @report as a boxed list. */
GtkWidget *ond_report_list_new (const OndReport *report);
/* Returns that list in a scrolled window, for a message dialog. */
GtkWidget *ond_report_view_new (const OndReport *report);

/* It is called only if a file was chosen and @parent is still in a window. */
typedef void (*OndFileChosenFunc) (GtkWidget *parent, GFile *file, gpointer data);

/* @filter is (transfer full) (nullable); all files are offered besides. */
void ond_dialog_choose_to_open (GtkWidget *parent,
                                const char *title,
                                GtkFileFilter *filter,
                                OndFileChosenFunc func,
                                gpointer data);
void ond_dialog_choose_folder (GtkWidget *parent,
                               const char *title,
                               OndFileChosenFunc func,
                               gpointer data);
/* The chooser starts with the folder and the name of @file. */
void ond_dialog_choose_to_save (GtkWidget *parent,
                                const char *title,
                                GFile *file,
                                OndFileChosenFunc func,
                                gpointer data);

/* The same in two steps, for a chooser with choices. It is freed after @func has returned. */
GtkFileChooserNative *ond_save_chooser_new (GtkWidget *parent, const char *title, GFile *file);
void ond_dialog_show_chooser (GtkFileChooserNative *chooser,
                              GtkWidget *parent,
                              OndFileChosenFunc func,
                              gpointer data);
