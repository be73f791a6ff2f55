/* Tells ThreadSanitizer how GLib orders threads, which it cannot see in a library that was built
 * without it.
 *
 * The linker sends the project's calls here; see tests/meson.build.
 */

#include <gio/gio.h>
#include <sanitizer/tsan_interface.h>

/* Declares both names that the linker uses for @name, and starts the definition of the stand-in. */
#define WRAP(type, name, parameters)                                                               \
  type __real_##name parameters;                                                                   \
  type __wrap_##name parameters;                                                                   \
  type __wrap_##name parameters

#define TASK_FUNC_KEY "tsan-func"
#define TASK_CALLBACK_KEY "tsan-callback"

typedef struct {
  GOnce *once;
  GThreadFunc func;
  gpointer data;
} OnceCall;

static _Thread_local GDestroyNotify box_clear_func;

static gpointer
acquire (gpointer item)
{
  if (item)
    __tsan_acquire (item);

  return item;
}

static gpointer
run_once (gpointer data)
{
  const OnceCall *call = data;
  gpointer result = call->func (call->data);

  __tsan_release ((gpointer) &call->once->status);

  return result;
}

static void
clear_box (gpointer box)
{
  box_clear_func (acquire (box));
}

/* The thread that drops a task's last reference frees its data. These two functions tell TSan that
 * every other thread has finished with the task by then. */
static void
release_reference (gpointer object)
{
  __tsan_release (&((GObject *) object)->ref_count);
}

static void
acquire_references (gpointer data, GObject *object)
{
  __tsan_acquire (&object->ref_count);
}

static void
run_task (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  const GTaskThreadFunc func = g_object_get_data (acquire (task), TASK_FUNC_KEY);

  func (task, source, data, cancellable);
  release_reference (task);
}

static void
finish_task (GObject *source, GAsyncResult *task, gpointer data)
{
  const GAsyncReadyCallback callback = g_object_get_data (acquire (task), TASK_CALLBACK_KEY);

  callback (source, task, data);
  release_reference (task);
}

/* clang-format off */

WRAP (void, g_mutex_lock, (GMutex *mutex))
{
  __real_g_mutex_lock (mutex);
  __tsan_acquire (mutex);
}

WRAP (void, g_mutex_unlock, (GMutex *mutex))
{
  __tsan_release (mutex);
  __real_g_mutex_unlock (mutex);
}

WRAP (void, g_cond_wait, (GCond *cond, GMutex *mutex))
{
  __tsan_release (mutex);
  __real_g_cond_wait (cond, mutex);
  __tsan_acquire (mutex);
}

WRAP (gboolean, g_once_init_enter, (void *location))
{
  const gboolean is_first = __real_g_once_init_enter (location);

  __tsan_acquire (location);

  return is_first;
}

WRAP (void, g_once_init_leave, (void *location, gsize result))
{
  __tsan_release (location);
  __real_g_once_init_leave (location, result);
}

WRAP (gpointer, g_once_impl, (GOnce *once, GThreadFunc func, gpointer data))
{
  gpointer result = __real_g_once_impl (once, run_once, &(OnceCall){ once, func, data });

  acquire ((gpointer) &once->status);

  return result;
}

WRAP (void, g_async_queue_push, (GAsyncQueue *queue, gpointer item))
{
  __tsan_release (item);
  __real_g_async_queue_push (queue, item);
}

WRAP (gpointer, g_async_queue_pop, (GAsyncQueue *queue))
{
  return acquire (__real_g_async_queue_pop (queue));
}

WRAP (gpointer, g_async_queue_try_pop, (GAsyncQueue *queue))
{
  return acquire (__real_g_async_queue_try_pop (queue));
}

WRAP (gpointer, g_async_queue_timeout_pop, (GAsyncQueue *queue, guint64 timeout))
{
  return acquire (__real_g_async_queue_timeout_pop (queue, timeout));
}

WRAP (void, g_atomic_rc_box_release_full, (gpointer box, GDestroyNotify clear_func))
{
  __tsan_release (box);
  box_clear_func = clear_func;
  __real_g_atomic_rc_box_release_full (box, clear_func ? clear_box : NULL);
}

WRAP (void, g_object_unref, (gpointer object))
{
  release_reference (object);
  __real_g_object_unref (object);
}

WRAP (GTask *, g_task_new, (gpointer source, GCancellable *cancellable,
                            GAsyncReadyCallback callback, gpointer data))
{
  GTask *task = __real_g_task_new (source, cancellable, callback ? finish_task : NULL, data);

  g_object_set_data (G_OBJECT (task), TASK_CALLBACK_KEY, callback);
  g_object_weak_ref (G_OBJECT (task), acquire_references, NULL);

  return task;
}

WRAP (void, g_task_run_in_thread, (GTask *task, GTaskThreadFunc func))
{
  g_object_set_data (G_OBJECT (task), TASK_FUNC_KEY, func);
  __tsan_release (task);
  __real_g_task_run_in_thread (task, run_task);
}

WRAP (void, g_task_run_in_thread_sync, (GTask *task, GTaskThreadFunc func))
{
  g_object_set_data (G_OBJECT (task), TASK_FUNC_KEY, func);
  __tsan_release (task);
  __real_g_task_run_in_thread_sync (task, run_task);
  acquire (task);
}

WRAP (void, g_task_return_boolean, (GTask *task, gboolean result))
{
  __tsan_release (task);
  __real_g_task_return_boolean (task, result);
}

WRAP (void, g_task_return_pointer, (GTask *task, gpointer result, GDestroyNotify free_func))
{
  __tsan_release (task);
  __real_g_task_return_pointer (task, result, free_func);
}

WRAP (void, g_task_return_error, (GTask *task, GError *error))
{
  __tsan_release (task);
  __real_g_task_return_error (task, error);
}

/* GLib's own calls to the allocator and to memcpy() are made under locks that are invisible too. */
const char *__tsan_default_suppressions (void);

const char *
__tsan_default_suppressions (void)
{
  return "called_from_lib:libglib-2.0.so\n"
         "called_from_lib:libgobject-2.0.so\n"
         "called_from_lib:libgio-2.0.so\n";
}
