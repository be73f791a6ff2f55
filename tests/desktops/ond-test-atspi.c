#include "ond-test-atspi.h"

#define REGISTRY "org.a11y.atspi.Registry"
#define ACCESSIBLE "org.a11y.atspi.Accessible"

enum {
  STATE_FOCUSABLE = 11, /* A bit of AT-SPI's state set. */
  TIMEOUT_MS = 60000,
};

static GDBusConnection *bus;
static char *focus_path;
static char *speech;
static guint n_speeches;

void
ond_test_node_free (OndTestNode *self)
{
  g_free (self->bus_name);
  g_free (self->path);
  g_free (self->role);
  g_free (self->name);
  g_free (self->description);
  g_free (self->window);
  g_free (self);
}

GVariant *
ond_test_call (const char *bus_name,
               const char *path,
               const char *interface,
               const char *method,
               GVariant *parameters)
{
  return g_dbus_connection_call_sync (bus, bus_name, path, interface, method, parameters, NULL,
                                      G_DBUS_CALL_FLAGS_NONE, TIMEOUT_MS, NULL, NULL);
}

static char *
dup_property (const char *bus_name, const char *path, const char *name)
{
  g_autoptr (GVariant) reply = ond_test_call (bus_name, path, "org.freedesktop.DBus.Properties",
                                              "Get", g_variant_new ("(ss)", ACCESSIBLE, name));
  g_autoptr (GVariant) value = NULL;

  if (!reply)
    return g_strdup ("");

  g_variant_get (reply, "(v)", &value);

  return g_variant_dup_string (value, NULL);
}

static OndTestNode *
read_node (const char *bus_name, const char *path)
{
  g_autoptr (GVariant) role = ond_test_call (bus_name, path, ACCESSIBLE, "GetRoleName", NULL);
  g_autoptr (GVariant) state = ond_test_call (bus_name, path, ACCESSIBLE, "GetState", NULL);
  g_autoptr (GVariant) words = state ? g_variant_get_child_value (state, 0) : NULL;
  OndTestNode *self;
  guint32 bits;

  if (!role || !words)
    return NULL;

  self = g_new0 (OndTestNode, 1);
  self->bus_name = g_strdup (bus_name);
  self->path = g_strdup (path);
  self->name = dup_property (bus_name, path, "Name");
  self->description = dup_property (bus_name, path, "Description");
  g_variant_get (role, "(s)", &self->role);
  g_variant_get_child (words, 0, "u", &bits);
  self->is_focusable = bits >> STATE_FOCUSABLE & 1;

  return self;
}

typedef struct {
  GPtrArray *nodes;
  const char *window; /* A pattern. */
  const char *role;   /* With @name, the patterns at which to stop, or %NULL. */
  const char *name;
  gboolean has_found;
} Walk;

/* At a @depth of 0 the children are programs, and at 1 they are windows. */
static void
add_children (Walk *walk, const char *bus_name, const char *path, guint depth, const char *window)
{
  g_autoptr (GVariant) reply = ond_test_call (bus_name, path, ACCESSIBLE, "GetChildren", NULL);
  g_autoptr (GVariantIter) children = NULL;

  if (!reply)
    return;

  g_variant_get (reply, "(a(so))", &children);

  while (!walk->has_found && g_variant_iter_next (children, "(&s&o)", &bus_name, &path)) {
    OndTestNode *node = read_node (bus_name, path);

    if (!node)
      continue;

    node->window = g_strdup (depth <= 1 ? node->name : window);
    g_ptr_array_add (walk->nodes, node);

    if (depth > 0 && !g_pattern_match_simple (walk->window, node->window))
      continue;

    walk->has_found = depth > 0 && walk->role && g_pattern_match_simple (walk->role, node->role) &&
                      g_pattern_match_simple (walk->name, node->name);

    if (!walk->has_found)
      add_children (walk, bus_name, path, depth + 1, node->window);
  }
}

static GPtrArray *
run_walk (Walk *walk)
{
  walk->nodes = g_ptr_array_new_with_free_func ((GDestroyNotify) ond_test_node_free);
  add_children (walk, REGISTRY, "/org/a11y/atspi/accessible/root", 0, NULL);

  return walk->nodes;
}

GPtrArray *
ond_test_atspi_walk (void)
{
  return run_walk (&(Walk){ .window = "*" });
}

OndTestNode *
ond_test_atspi_find (const char *window, const char *role, const char *name)
{
  Walk walk = { .window = window, .role = role, .name = name };
  g_autoptr (GPtrArray) nodes = run_walk (&walk);

  return walk.has_found ? g_ptr_array_steal_index (nodes, nodes->len - 1) : NULL;
}

void
ond_test_node_activate (const OndTestNode *self)
{
  g_autoptr (GVariant) reply = ond_test_call (self->bus_name, self->path, "org.a11y.atspi.Action",
                                              "DoAction", g_variant_new ("(i)", 0));

  g_assert_nonnull (reply);
}

void
ond_test_node_set_text (const OndTestNode *self, const char *text)
{
  g_autoptr (GVariant) reply =
    ond_test_call (self->bus_name, self->path, "org.a11y.atspi.EditableText", "SetTextContents",
                   g_variant_new ("(s)", text));

  g_assert_nonnull (reply);
}

static void
speak (char *text)
{
  g_free (speech);
  speech = text;
  n_speeches++;
  g_test_message ("Spoken: %s", text);
}

static void
event_cb (GDBusConnection *connection,
          const char *sender,
          const char *path,
          const char *interface,
          const char *member,
          GVariant *parameters,
          gpointer data)
{
  g_autoptr (GVariant) value = NULL;
  const char *detail;
  gint is_set;

  g_variant_get_child (parameters, 0, "&s", &detail);
  g_variant_get_child (parameters, 1, "i", &is_set);
  g_variant_get_child (parameters, 3, "v", &value);

  if (g_str_equal (detail, "focused") && is_set) {
    g_autoptr (OndTestNode) node = read_node (sender, path);

    g_free (focus_path);
    focus_path = g_strdup (path);

    if (node)
      speak (g_strdup_printf ("%s, %s: %s", node->name, node->role, node->description));
  } else if (g_str_equal (detail, "accessible-description") && g_strcmp0 (path, focus_path) == 0) {
    speak (g_variant_dup_string (value, NULL));
  }
}

void
ond_test_atspi_init (void)
{
  g_autoptr (GVariant) reply = NULL;

  bus = g_bus_get_sync (G_BUS_TYPE_SESSION, NULL, NULL);
  g_assert_nonnull (bus);
  g_dbus_connection_signal_subscribe (bus, NULL, "org.a11y.atspi.Event.Object", NULL, NULL, NULL,
                                      G_DBUS_SIGNAL_FLAGS_NONE, event_cb, NULL, NULL);

  /* New versions of GTK send no events until the registry knows of a listener. */
  reply = ond_test_call (REGISTRY, "/org/a11y/atspi/registry", REGISTRY, "RegisterEvent",
                         g_variant_new ("(sass)", "object:", NULL, ""));
  g_assert_nonnull (reply);
}

const char *
ond_test_atspi_get_speech (void)
{
  return speech ? speech : "";
}

guint
ond_test_atspi_count_speech (void)
{
  return n_speeches;
}
