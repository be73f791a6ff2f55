/* How soon a key sounds and a failure is noticed, in real time on a real sound server. */

#include "ond-bench.h"
#include "ond-test-patch.h"
#include "ond-test-recording.h"
#include "ond-test-servers.h"
#include "ond-test.h"
#include "runtime/ond-clock.h"
#include "workspace/ond-workspace.h"

#include <math.h>
#include <signal.h>

enum {
  N_KEYS = 40,
  STALL_MS = 200,
};

static void
send_midi (OndLiveInput *input, guint8 status, OndTime time)
{
  ond_live_input_receive (&(OndMidiMessage){ { status, 69, 127 } }, time, input);
}

/* The main loop does not run in here. Returns the ms until the callback had rendered the key. */
static double
play_while_stalled (OndOpenDocument *open, OndTime time)
{
  OndPlayerVoice voice;
  double delay;

  send_midi (open->input, 0x90, time);

  while (ond_player_get_voices (open->player, &voice, 1) == 0)
    g_usleep (100);

  delay = (double) (ond_clock_get_time () - time) / OND_MILLISECOND;
  send_midi (open->input, 0x80, ond_clock_get_time ());
  g_usleep (STALL_MS * OND_MILLISECOND);

  return delay;
}

static void
measure_keys (void)
{
  g_autoptr (OndWorkspace) workspace = ond_workspace_new (OND_WORKSPACE_HISTORY_BUDGET);
  g_autoptr (OndSong) song = ond_test_patch_sine (OND_REVISION_2, 0);
  g_autoptr (OndContent) content = ond_content_new_for_song (song);
  g_autoptr (OndDocument) document = ond_document_new (content, NULL);
  OndOpenDocument *open = ond_workspace_open (workspace, document);
  double delays[N_KEYS];
  double errors[N_KEYS];

  ond_test_wait_for_state (open->player, OND_DEVICE_READY);
  ond_test_run_for (STALL_MS);
  ond_bench_report ("Devices", play_while_stalled (open, ond_clock_get_time ()), "ms", OND_NO_GOAL,
                    "From a MIDI key to the callback, if the stream was stopped");
  ond_test_run_for (STALL_MS);
  ond_recorder_set_recording (open->recorder, TRUE);
  ond_test_run_for (STALL_MS);

  for (guint i = 0; i < N_KEYS; i++) {
    const OndTime time = ond_clock_get_time ();
    const OndTime heard = ond_player_get_position_at (open->player, time);
    const OndEvent *note;

    delays[i] = play_while_stalled (open, time);
    ond_test_run_for (10 + i % 7);
    note = ond_event_list_get (ond_editor_get_song (open->editor)->events[0][OND_LANE_NOTES], i);
    errors[i] = fabs ((double) (note->time - heard) / OND_MILLISECOND);
  }

  ond_bench_report (
    "Devices", ond_bench_get_percentile (delays, N_KEYS, 95), "ms", OND_AT_MOST (6),
    "From a MIDI key to the callback with the main thread stalled, 95th percentile");
  ond_bench_report ("Devices", ond_bench_get_percentile (errors, N_KEYS, 95), "ms", OND_AT_MOST (2),
                    "Error in its recorded time, 95th percentile");
  ond_workspace_close (workspace, open);
}

static void
time_state (OndPlayer *player, OndDeviceState state, const char *label)
{
  const double start = ond_bench_get_wall_ms ();

  ond_test_wait_for_state (player, state);
  ond_bench_report ("Devices", ond_bench_get_wall_ms () - start, "ms", OND_AT_MOST (3000), "%s",
                    label);
}

static void
measure_failures (GSubprocess **pulse)
{
  g_autoptr (OndSong) song = ond_test_new_drone (600000);
  g_autoptr (OndPlayer) player = ond_test_new_player (song);

  ond_test_wait_for_state (player, OND_DEVICE_READY);

  for (guint i = 0; i < 3; i++) {
    g_subprocess_send_signal (*pulse, SIGSTOP);
    ond_player_play (player);
    time_state (player, OND_DEVICE_FROZEN,
                i == 0 ? "Reporting a server that froze while idle"
                       : "Reporting a server that froze while playing");
    ond_test_run_for (i < 2 ? 1000 : 20000);
    g_subprocess_send_signal (*pulse, SIGCONT);
    time_state (player, OND_DEVICE_READY,
                i < 2 ? "Sound after a short freeze" : "Sound after a freeze of 22 s");
    ond_test_wait_for_drone (player);
  }

  ond_test_stop_server (*pulse);
  ond_test_wait_for_state (player, OND_DEVICE_LOST);
  *pulse = ond_test_start_pulse ();
  time_state (player, OND_DEVICE_READY, "Sound after a new server has started");
}

int
main (void)
{
  GSubprocess *pulse;

  ond_test_isolate_user_folders ();
  ond_test_servers_init ();
  pulse = ond_test_start_pulse ();
  measure_keys ();
  measure_failures (&pulse);
  ond_test_stop_server (pulse);

  return 0;
}
