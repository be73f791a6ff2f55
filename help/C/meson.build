help_dir = get_option('datadir') / 'help' / 'C' / meson.project_name()
help_files = []
pages = [
  'drum-kits',
  'envelopes',
  'exporting',
  'first-song',
  'importing-midi',
  'index',
  'instrument',
  'into-a-game',
  'matching',
  'post-stages',
  'sound-effects',
  'tracker',
]

# The copies are for an editor that runs from the build folder.
foreach page : pages
  help_files += fs.copyfile(page + '.page', install: true, install_dir: help_dir)
endforeach

subdir('figures')
