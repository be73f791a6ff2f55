# Each folder adds its files to these lists. A file is one program, named after it.
core_tests = []      # Need no display. These also run under the sanitizers.
ui_tests = []        # Link the window, and run on a private X display with a sound server.
audio_tests = []     # Run with a private sound server.
lv2_tests = []       # Load the plug-in through lilv. These run under the sanitizers too.
core_benchmarks = []
ui_benchmarks = []
fuzz_targets = []
core_support = []    # Sources that every program may use.
ui_support = []

test_folders = [
  'support',
  'model',
  'runtime',
  'synth',
  'codecs',
  'convert',
  'convert/midi',
  'match',
  'edit',
  'audio',
  'export',
  'game',
  'workspace',
  'cli',
  'lv2',
  'ui/views',
  'ui/dialogs',
  'ui/shell',
  'install',
  'bench',
  'fuzz',
]

foreach folder : test_folders
  subdir(folder)
endforeach

test_inc = include_directories(test_folders)
core_deps = [match_dep, export_dep, game_dep, workspace_dep, json_dep, zip_dep]

if get_option('b_sanitize') == 'thread'
  wrapped = [
    'g_async_queue_pop',
    'g_async_queue_push',
    'g_async_queue_timeout_pop',
    'g_async_queue_try_pop',
    'g_atomic_rc_box_release_full',
    'g_cond_wait',
    'g_mutex_lock',
    'g_mutex_unlock',
    'g_object_unref',
    'g_once_impl',
    'g_once_init_enter',
    'g_once_init_leave',
    'g_task_new',
    'g_task_return_boolean',
    'g_task_return_error',
    'g_task_return_pointer',
    'g_task_run_in_thread',
    'g_task_run_in_thread_sync',
  ]
  core_deps += declare_dependency(
    link_whole: static_library('tsan-support', 'support/ond-test-tsan.c', dependencies: gio_dep),
    link_args: '-Wl,--wrap=' + ',--wrap='.join(wrapped),
  )
endif

core_test_dep = declare_dependency(
  link_with: static_library('core-support', core_support,
    dependencies: core_deps,
    include_directories: test_inc,
    build_by_default: false,
  ),
  include_directories: test_inc,
  dependencies: core_deps,
)

with_desktop = find_program('support/with-desktop')
bench_env = {
  'G_TEST_SRCDIR': meson.project_source_root(),
  'G_TEST_BUILDDIR': meson.project_build_root(),
  'LC_ALL': 'C.UTF-8',
}
test_env = bench_env + {
  'DBUS_SYSTEM_BUS_ADDRESS': 'disabled:',
  'G_DEBUG': 'gc-friendly',
  'G_SLICE': 'always-malloc',
  'OND_TEST_PREFIX': get_option('prefix'),
}

# Each group: its suite, files, dependency, and whether it runs inside with-desktop.
groups = [
  ['core', core_tests, core_test_dep, false],
  ['audio', audio_tests, core_test_dep, true],
  ['bench', core_benchmarks, core_test_dep, false],
]

test_depends = [compiled_schemas, ondine_cli]

lilv_dep = dependency('lilv-0', required: false, include_type: 'system')

if lv2_api_dep.found() and lilv_dep.found()
  test_depends += lv2_bundle
  lv2_test_dep = declare_dependency(sources: lv2_support, dependencies: [core_test_dep, lilv_dep])
  groups += [['core', lv2_tests, lv2_test_dep, false]]
endif

if has_gui
  test_depends += [help_files, ondine]
  ui_test_dep = declare_dependency(
    link_with: static_library('ui-support', ui_support,
      c_pch: '../src/pch/ond-pch-adwaita.h',
      dependencies: [core_test_dep, ui_dep],
      build_by_default: false,
    ),
    dependencies: [core_test_dep, ui_dep, dependency('x11', required: false)],
  )
  groups += [['ui', ui_tests, ui_test_dep, true], ['bench', ui_benchmarks, ui_test_dep, true]]

  executable('test-desktops', 'desktops/test-desktops.c', 'desktops/ond-test-atspi.c',
    dependencies: core_test_dep,
    build_by_default: false,
  )

  figures = executable('figures', 'figures/figures.c',
    dependencies: ui_test_dep,
    build_by_default: false,
  )
  run_target('take-figures', command: [with_desktop, figures], env: test_env, depends: test_depends)
endif

foreach group : groups
  foreach source : group[1]
    name = fs.stem(source)
    program = executable(name, source, dependencies: group[2], build_by_default: false)
    command = group[3] ? with_desktop : program
    options = {'args': group[3] ? [program] : [], 'depends': test_depends}

    if group[0] == 'bench'
      benchmark(name, command, kwargs: options, env: bench_env, timeout: 900,
        suite: name == 'bench-soak' ? 'soak' : 'bench',
      )
    else
      test(name, command, kwargs: options, env: test_env, suite: group[0], protocol: 'tap',
        timeout: 300, priority: group[3].to_int(),
      )
    endif
  endforeach
endforeach

if get_option('fuzz')
  foreach source : fuzz_targets
    executable(fs.stem(source), source, dependencies: core_test_dep, link_args: '-fsanitize=fuzzer')
  endforeach

  if lv2_api_dep.found()
    executable('fuzz-lv2', 'fuzz/fuzz-lv2.c', lv2_sources,
      dependencies: lv2_deps,
      link_args: '-fsanitize=fuzzer',
    )
  endif
endif
