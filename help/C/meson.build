help_dir = get_option('datadir') / 'help' / 'C' / meson.project_name()
help_files = []
pages = [
  'arranger',
  'banks',
  'channels',
  'composing',
  'devices',
  'drawing-notes',
  'drum-kits',
  'envelopes',
  'exporting',
  'files',
  'first-song',
  'game-instruments',
  'game-loudness',
  'game-preview',
  'games',
  'importing-midi',
  'index',
  'instrument',
  'into-a-game',
  'knobs',
  'library',
  'matching',
  'mixer',
  'pitch-bends',
  'playback',
  'plug-in',
  'post-stages',
  'problems',
  'recording',
  'repeats',
  'revisions',
  'scales-and-chords',
  'sections',
  'selecting',
  'shrinking',
  'song-structure',
  'sound-effects',
  'tempo',
  'timing',
  'tracker',
  'tracker-editing',
  'transposing',
  'velocity',
  'view',
  'waves',
]

# The copies are for an editor that runs from the build folder.
foreach page : pages
  help_files += fs.copyfile(page + '.page', install: true, install_dir: help_dir)
endforeach

subdir('figures')
