#include "ond-test-servers.h"

#include "ond-test.h"

#include <glib/gstdio.h>
#include <signal.h>
#include <sys/prctl.h>

static const GSubprocessFlags silenced =
  G_SUBPROCESS_FLAGS_STDOUT_SILENCE | G_SUBPROCESS_FLAGS_STDERR_SILENCE;

void
ond_test_servers_init (void)
{
  g_autofree char *socket = ond_test_dup_scratch_path ("pulse.socket");
  g_autofree char *address = g_strconcat ("unix:", socket, NULL);
  g_autofree char *program = g_file_read_link ("/proc/self/exe", NULL);
  /* Programs that run side by side must not find each other's JACK. It has room for eight names,
   * and one that is left behind is only freed by using it again, so the name is not random. */
  g_autofree char *name = g_strdup_printf ("ondine-%x", g_str_hash (program ? program : ""));

  g_setenv ("DBUS_SYSTEM_BUS_ADDRESS", "disabled:", TRUE);
  g_setenv ("PULSE_SERVER", address, TRUE);
  g_setenv ("JACK_DEFAULT_SERVER", name, TRUE);
  g_setenv ("JACK_NO_START_SERVER", "1", TRUE);
  g_setenv ("JACK_NO_AUDIO_RESERVATION", "1", TRUE);
}

gboolean
ond_test_skips_for_sound_card (void)
{
  const gboolean has_card = g_file_test ("/dev/snd", G_FILE_TEST_EXISTS);

  if (has_card)
    g_test_skip ("This machine has sound devices of its own");

  return has_card;
}

static void
end_with_parent (gpointer data)
{
  prctl (PR_SET_PDEATHSIG, SIGTERM);
}

static gboolean
succeeds (const char *const *argv)
{
  g_autoptr (GSubprocess) process = g_subprocess_newv (argv, silenced, NULL);

  return process && g_subprocess_wait_check (process, NULL, NULL);
}

static GSubprocess *
start (const char *const *argv, const char *const *probe)
{
  g_autoptr (GSubprocessLauncher) launcher = g_subprocess_launcher_new (silenced);
  g_autoptr (GError) error = NULL;
  GSubprocess *server;

  g_subprocess_launcher_set_child_setup (launcher, end_with_parent, NULL, NULL);
  server = g_subprocess_launcher_spawnv (launcher, argv, &error);
  g_assert_no_error (error);
  ond_test_wait_until (succeeds (probe));

  return server;
}

GSubprocess *
ond_test_start_pulse (void)
{
  g_autofree char *protocol =
    g_strdup_printf ("--load=module-native-protocol-unix auth-anonymous=1 socket=%s",
                     g_getenv ("PULSE_SERVER") + strlen ("unix:"));
  const char *const argv[] = {
    "pulseaudio",
    "-n",
    "--daemonize=no",
    "--exit-idle-time=-1",
    "--use-pid-file=no",
    "--disable-shm=yes",
    "--load=module-null-sink sink_name=out rate=48000 format=float32le norewinds=1",
    protocol,
    NULL,
  };

  return start (argv, (const char *[]){ "pactl", "info", NULL });
}

GSubprocess *
ond_test_start_jack (guint rate)
{
  g_autofree char *rate_text = g_strdup_printf ("%u", rate);
  const char *const argv[] = {
    "jackd", "-n",   g_getenv ("JACK_DEFAULT_SERVER"),
    "-r",    "-S",   "-d",
    "dummy", "-r",   rate_text,
    "-p",    "1024", NULL,
  };

  return start (argv, (const char *[]){ "jack_lsp", NULL });
}

GSubprocess *
ond_test_start_bus (const char *address)
{
  g_autofree char *listen = g_strconcat ("--address=", address, NULL);
  const char *const argv[] = { "dbus-daemon", "--session", "--nofork", listen, NULL };

  return start (argv, (const char *[]){ "test", "-S", strchr (address, '=') + 1, NULL });
}

/* Each client that outlives a JACK server leaves a file. */
static void
remove_semaphores (void)
{
  g_autofree char *pattern = g_strdup_printf ("jack_sem.*_%s_*", g_getenv ("JACK_DEFAULT_SERVER"));
  g_autoptr (GPtrArray) paths = ond_test_list_files ("/dev/shm", pattern);

  for (guint i = 0; i < paths->len; i++)
    g_unlink (paths->pdata[i]);
}

void
ond_test_stop_server (GSubprocess *server)
{
  g_subprocess_send_signal (server, SIGTERM);
  g_subprocess_wait (server, NULL, NULL);
  g_object_unref (server);
  remove_semaphores ();
}

gboolean
ond_test_enter_subprocess (void)
{
  const char *argv[] = { "/proc/self/exe", "-p", g_test_get_path (), NULL };
  g_auto (GStrv) environment = g_environ_setenv (g_get_environ (), "OND_TEST_CHILD", "1", TRUE);
  g_autoptr (GRegex) portaudio_line = g_regex_new ("^Expression '.*\n", G_REGEX_MULTILINE, 0, NULL);
  g_autofree char *printed = NULL;
  g_autofree char *unexpected = NULL;
  int status;

  if (g_getenv ("OND_TEST_CHILD")) {
    ond_test_servers_init ();
    return TRUE;
  }

  g_assert_true (g_spawn_sync (NULL, (char **) argv, environment, G_SPAWN_STDOUT_TO_DEV_NULL, NULL,
                               NULL, NULL, &printed, &status, NULL));
  unexpected = g_regex_replace_literal (portaudio_line, printed, -1, 0, "", 0, NULL);
  g_assert_cmpstr (unexpected, ==, "");
  g_assert_cmpint (status, ==, 0);

  return FALSE;
}
