# ./run figures takes these.
figures = [
  'drum-kit',
  'envelopes',
  'exporting',
  'importing-midi',
  'instrument',
  'matching',
  'piano-roll',
  'post-stages',
  'sound-effects',
  'tracker',
]

foreach figure : figures
  help_files += fs.copyfile(figure + '.png', install: true, install_dir: help_dir / 'figures')
endforeach
