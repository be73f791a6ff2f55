/* ond-background.h: runs long work at a low priority, so that sound and the window come first. */

#pragma once

#include <gio/gio.h>

/* Like g_task_run_in_thread(). Any threads that @func starts have the low priority too. */
void ond_task_run_in_background (GTask *task, GTaskThreadFunc func);
