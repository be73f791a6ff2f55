# ./run figures takes these.
figures = [
  'arranger',
  'drum-kit',
  'envelopes',
  'exporting',
  'game-list',
  'game-preview',
  'importing-midi',
  'instrument',
  'matching',
  'mixer',
  'piano-roll',
  'post-stages',
  'sound-effects',
  'tracker',
]

foreach figure : figures
  help_files += fs.copyfile(figure + '.png', install: true, install_dir: help_dir / 'figures')
endforeach
