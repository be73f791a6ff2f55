project('ondine', 'c',
  version: '0.1.0',
  license: 'MIT',
  meson_version: '>= 1.0.0',
  default_options: ['c_std=gnu11', 'buildtype=debugoptimized', 'warning_level=2'],
)

application_id = 'org.ondine.Ondine'

cc = meson.get_compiler('c')
fs = import('fs')
gnome = import('gnome')
i18n = import('i18n')

m_dep = cc.find_library('m', required: false)
dl_dep = dependency('dl')
threads_dep = dependency('threads')
glib_dep = dependency('glib-2.0', version: '>= 2.74')
gio_dep = dependency('gio-2.0', version: '>= 2.74')
gio_unix_dep = dependency('gio-unix-2.0')
json_dep = dependency('json-glib-1.0')
kissfft_dep = dependency('kissfft-float', include_type: 'system')
sndfile_dep = dependency('sndfile', version: '>= 1.1.0')
ebur128_dep = dependency('libebur128', include_type: 'system')
zip_dep = dependency('libzip')
ogg_dep = dependency('ogg')
portaudio_dep = dependency('portaudio-2.0')
rtmidi_dep = dependency('rtmidi', version: '>= 5.0.0', required: get_option('midi'),
  include_type: 'system',
)
lv2_api_dep = dependency('lv2', version: '>= 1.18', required: get_option('lv2'),
  include_type: 'system',
)
gtk_dep = dependency('gtk4', version: '>= 4.8', required: get_option('gui'))
adwaita_dep = dependency('libadwaita-1', version: '>= 1.2', required: get_option('gui'))
has_gui = gtk_dep.found() and adwaita_dep.found()

# The version macros are pinned, so that newer libraries build this without warnings.
add_project_arguments(
  '-DG_LOG_DOMAIN="Ondine"',
  '-DGLIB_VERSION_MIN_REQUIRED=GLIB_VERSION_2_74',
  '-DGLIB_VERSION_MAX_ALLOWED=GLIB_VERSION_2_74',
  '-DGDK_VERSION_MIN_REQUIRED=GDK_VERSION_4_8',
  '-DGDK_VERSION_MAX_ALLOWED=GDK_VERSION_4_8',
  '-DADW_VERSION_MIN_REQUIRED=ADW_VERSION_1_2',
  '-DADW_VERSION_MAX_ALLOWED=ADW_VERSION_1_2',
  cc.get_supported_arguments(
    '-Wno-unused-parameter',
    '-Wno-missing-field-initializers',
    '-Wfloat-conversion',
    '-Wformat=2',
    '-Wno-format-nonliteral',
    '-Wimplicit-fallthrough',
    '-Wlogical-op',
    '-Wmissing-declarations',
    '-Wmissing-prototypes',
    '-Wold-style-definition',
    '-Wpointer-arith',
    '-Wshadow',
    '-Wstrict-prototypes',
    '-Wundef',
    '-Wvla',
    '-Wwrite-strings',
  ),
  language: 'c',
)

subdir('data')
subdir('src')
subdir('po')

if has_gui
  subdir('help')
endif

if get_option('tests')
  subdir('tests')
endif
