/* The player on real sound servers that come and go, and its request to RealtimeKit.
 *
 * These wait for what must happen, and have no deadline that a busy machine could miss. */

#define _GNU_SOURCE /* For SCHED_RESET_ON_FORK. */

#include "audio/threads/ond-realtime.h"
#include "ond-test-audio-file.h"
#include "ond-test-recording.h"
#include "ond-test-servers.h"
#include "ond-test-sound.h"
#include "ond-test.h"

#include <linux/capability.h>
#include <sched.h>
#include <signal.h>
#include <sys/resource.h>
#include <sys/syscall.h>
#include <unistd.h>

#define KIT_NAME "org.freedesktop.RealtimeKit1"

enum {
  KIT_MAX_PRIORITY = 3,
  KIT_MAX_RUN_MICROSECONDS = 100000,
};

/* A busy machine can put gaps into a real stream. */
static void
remove_silence (OndSound *sound)
{
  gsize n_kept = 0;

  for (gsize i = 0; i < sound->n_frames; i++) {
    if (sound->samples[2 * i] != 0 || sound->samples[2 * i + 1] != 0)
      memmove (sound->samples + 2 * n_kept++, sound->samples + 2 * i, 2 * sizeof (float));
  }

  sound->n_frames = n_kept;
}

static void
test_command (void)
{
  g_autoptr (OndSong) song = ond_test_new_duet ();
  g_autoptr (OndSong) demanding = ond_test_new_unplayable_song ();
  g_autofree char *path = ond_test_save_song (song, "duet.eau");
  g_autofree char *demanding_path = ond_test_save_song (demanding, "demanding.eau");
  g_autoptr (OndTestRun) refused = ond_test_run_cli (NULL, "play", demanding_path, NULL);
  OndTestRecording *recording = ond_test_recording_start ();
  g_autoptr (OndTestRun) run = ond_test_run_cli (NULL, "play", path, NULL);
  g_autoptr (OndSound) sound = ond_test_recording_finish (recording);
  g_autoptr (OndSound) expected = ond_test_render_song (song);

  g_assert_cmpstr (run->err, ==, "");
  g_assert_cmpint (run->status, ==, 0);
  remove_silence (sound);
  remove_silence (expected);
  g_assert_cmpfloat (ond_test_get_difference (sound, 0, expected, 0, expected->n_frames), <, 1e-4);
  g_assert_cmpint (refused->status, ==, 1);
  ond_assert_contains (refused->err, "demanding.eau: ");
}

static void
test_pulse_comes_and_goes (void)
{
  g_autoptr (OndSong) song = ond_test_new_drone (600000);
  g_autoptr (OndPlayer) player = NULL;
  g_autoptr (OndTestRun) run = NULL;
  g_autoptr (OndSound) sound = NULL;
  GSubprocess *pulse;
  OndTestRecording *recording;

  if (ond_test_skips_for_sound_card () || !ond_test_enter_subprocess ())
    return;

  run = ond_test_run_cli (NULL, "play", "-", NULL);
  g_assert_cmpint (run->status, ==, 1);
  g_assert_true (g_str_has_prefix (run->err, "ondine-cli: no audio device"));

  player = ond_test_new_player (song);
  ond_test_wait_for_state (player, OND_DEVICE_MISSING);
  ond_player_play (player);

  pulse = ond_test_start_pulse ();
  ond_output_configure (ond_test_get_output (player), "", 4096);
  ond_test_wait_for_state (player, OND_DEVICE_READY);
  ond_test_wait_for_drone (player);

  g_subprocess_send_signal (pulse, SIGKILL);
  ond_test_stop_server (pulse);
  ond_test_wait_for_state (player, OND_DEVICE_LOST);
  g_assert_null (ond_output_get_device (ond_test_get_output (player)));
  ond_test_wait_for_drone (player);

  pulse = ond_test_start_pulse ();
  recording = ond_test_recording_start ();
  ond_test_recording_wait (recording, 0.2);
  sound = ond_test_recording_finish (recording);
  remove_silence (sound);
  g_assert_cmpfloat_with_epsilon (ond_test_get_pitch (sound, 0, 0.2), 440, 1);

  g_subprocess_send_signal (pulse, SIGSTOP);
  ond_test_wait_for_state (player, OND_DEVICE_FROZEN);

  /* Quitting must not wait for a server that no longer answers. */
  g_clear_object (&player);
  g_subprocess_send_signal (pulse, SIGCONT);
  ond_test_stop_server (pulse);
}

/* @data names PortAudio's own JACK device, or ALSA's plug-in; they die in different ways. */
static void
test_jack_dies (gconstpointer data)
{
  g_autoptr (OndSong) song = ond_test_new_drone (600000);
  g_autoptr (OndPlayer) player = NULL;
  GSubprocess *jack;
  float sample;

  if (ond_test_skips_for_sound_card () || !ond_test_enter_subprocess ())
    return;

  jack = ond_test_start_jack (44100);
  player = ond_test_new_player (song);
  ond_output_configure (ond_test_get_output (player), data, 1024);
  ond_player_play (player);
  ond_test_wait_for_state (player, OND_DEVICE_READY);
  g_assert_cmpstr (ond_output_get_device (ond_test_get_output (player)), ==, data);
  g_assert_cmpuint (ond_player_get_scope (player, &sample, 1), ==, 44100);
  ond_test_wait_for_drone (player);

  ond_test_stop_server (jack);
  ond_test_wait_for_state (player, OND_DEVICE_LOST);
  ond_test_wait_for_drone (player);

  jack = ond_test_start_jack (48000);
  ond_test_wait_for_state (player, OND_DEVICE_READY);
  g_assert_cmpuint (ond_player_get_scope (player, &sample, 1), ==, 48000);
  ond_test_wait_for_drone (player);

  ond_test_stop_server (jack);
}

/* A stand-in for RealtimeKit, which grants the request if this process is allowed to. */
typedef struct {
  gboolean was_asked;
  gboolean has_granted;
  guint64 asked_for;
  gint callback_thread;
  gint is_overloaded;
} Kit;

static void
kit_method_cb (GDBusConnection *bus,
               const char *sender,
               const char *path,
               const char *interface,
               const char *method,
               GVariant *arguments,
               GDBusMethodInvocation *invocation,
               gpointer data)
{
  Kit *kit = data;
  struct rlimit limit;
  guint32 priority;

  g_variant_get (arguments, "(tu)", &kit->asked_for, &priority);
  g_assert_cmpuint (priority, ==, KIT_MAX_PRIORITY);
  g_assert_no_errno (getrlimit (RLIMIT_RTTIME, &limit));
  g_assert_cmpuint (limit.rlim_max, ==, KIT_MAX_RUN_MICROSECONDS);
  g_assert_cmpuint (limit.rlim_cur, <, limit.rlim_max);

  kit->was_asked = TRUE;
  kit->has_granted = sched_setscheduler ((pid_t) kit->asked_for, SCHED_RR | SCHED_RESET_ON_FORK,
                                         &(struct sched_param){ (int) priority }) == 0;
  g_dbus_method_invocation_return_value (invocation, NULL);
}

static GVariant *
kit_property_cb (GDBusConnection *bus,
                 const char *sender,
                 const char *path,
                 const char *interface,
                 const char *name,
                 GError **error,
                 gpointer data)
{
  return g_str_equal (name, "RTTimeUSecMax") ? g_variant_new_int64 (KIT_MAX_RUN_MICROSECONDS)
                                             : g_variant_new_int32 (KIT_MAX_PRIORITY);
}

static GDBusConnection *
start_kit (Kit *kit, const char *address)
{
  static const GDBusInterfaceVTable vtable = { kit_method_cb, kit_property_cb };
  g_autoptr (GDBusNodeInfo) node = g_dbus_node_info_new_for_xml (
    "<node><interface name='" KIT_NAME "'>"
    "<method name='MakeThreadRealtime'><arg type='t'/><arg type='u'/></method>"
    "<property name='RTTimeUSecMax' type='x' access='read'/>"
    "<property name='MaxRealtimePriority' type='i' access='read'/>"
    "</interface></node>",
    NULL);
  GDBusConnection *bus;

  ond_test_wait_until (
    (bus = g_dbus_connection_new_for_address_sync (address,
                                                   G_DBUS_CONNECTION_FLAGS_AUTHENTICATION_CLIENT |
                                                     G_DBUS_CONNECTION_FLAGS_MESSAGE_BUS_CONNECTION,
                                                   NULL, NULL, NULL)));
  g_dbus_connection_register_object (bus, "/org/freedesktop/RealtimeKit1", node->interfaces[0],
                                     &vtable, kit, NULL, NULL);
  g_variant_unref (g_dbus_connection_call_sync (
    bus, "org.freedesktop.DBus", "/org/freedesktop/DBus", "org.freedesktop.DBus", "RequestName",
    g_variant_new ("(su)", KIT_NAME, 0), NULL, G_DBUS_CALL_FLAGS_NONE, -1, NULL, NULL));

  return bus;
}

/* The output's threads are like an ordinary user's, who cannot take the priority directly. */
static OndOutput *
create_unprivileged_output (void)
{
  struct __user_cap_header_struct header = { _LINUX_CAPABILITY_VERSION_3 };
  struct __user_cap_data_struct before[2];
  OndOutput *output;

  g_assert_no_errno (setrlimit (RLIMIT_RTPRIO, &(struct rlimit){ 0, 0 }));
  g_assert_no_errno ((int) syscall (SYS_capget, &header, before));
  g_assert_no_errno ((int) syscall (
    SYS_capset, &header,
    (struct __user_cap_data_struct[]){
      { before[0].effective & ~(1U << CAP_SYS_NICE), before[0].permitted, before[0].inheritable },
      before[1] }));
  output = ond_output_dup_default ();
  g_assert_no_errno ((int) syscall (SYS_capset, &header, before));

  return output;
}

/* [audio thread] */
static void
overload_cb (gpointer data, float *frames, guint n_frames, OndTime heard_at)
{
  Kit *kit = data;
  const gint thread_id = ond_realtime_get_thread_id ();

  memset (frames, 0, 2 * sizeof *frames * n_frames);
  g_atomic_int_set (&kit->callback_thread, thread_id);

  while (g_atomic_int_get (&kit->is_overloaded) && ond_realtime_is_granted (thread_id))
    continue;
}

static void
test_realtime_kit (void)
{
  g_autofree char *socket = ond_test_dup_scratch_path ("bus");
  g_autofree char *address = g_strconcat ("unix:path=", socket, NULL);
  g_autoptr (GDBusConnection) bus = NULL;
  g_autoptr (OndOutput) output = NULL;
  Kit kit = { FALSE };
  OndSoundSource source = { overload_cb, &kit, OND_TEST_RATE };
  GSubprocess *daemon;
  GSubprocess *pulse;

  if (ond_test_skips_for_sound_card () || !ond_test_enter_subprocess ())
    return;

  g_setenv ("DBUS_SYSTEM_BUS_ADDRESS", address, TRUE);
  daemon = ond_test_start_bus (address);
  pulse = ond_test_start_pulse ();
  bus = start_kit (&kit, address);
  output = create_unprivileged_output ();
  g_assert_true (ond_output_attach (output, &source));
  ond_test_wait_until (kit.was_asked);
  g_assert_cmpuint (kit.asked_for, ==, g_atomic_int_get (&kit.callback_thread));
  g_assert_cmpint (ond_realtime_is_granted ((gint) kit.asked_for), ==, kit.has_granted);

  /* A callback that never pauses loses the priority, where the kernel would kill the process. */
  g_atomic_int_set (&kit.is_overloaded, TRUE);
  ond_test_wait_until (!ond_realtime_is_granted ((gint) kit.asked_for));

  ond_output_detach (output, &source);
  g_clear_object (&output);
  ond_test_stop_server (pulse);
  ond_test_stop_server (daemon);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);

  g_test_add_func ("/servers/command", test_command);
  g_test_add_func ("/servers/pulse-comes-and-goes", test_pulse_comes_and_goes);
  g_test_add_data_func ("/servers/jack-dies/own-client", "JACK: system", test_jack_dies);
  g_test_add_data_func ("/servers/jack-dies/through-alsa", "jack", test_jack_dies);
  g_test_add_func ("/servers/realtime-kit", test_realtime_kit);

  return g_test_run ();
}
