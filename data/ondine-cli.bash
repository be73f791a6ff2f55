#!/usr/bin/env bash
# Bash completion for ondine-cli.

_ondine_cli() {
  local word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD - 1]} choices=

  # Bash makes three words of --to=wav.
  if [[ $word == = ]]; then
    word=
  elif [[ $before == = ]]; then
    before=${COMP_WORDS[COMP_CWORD - 2]}
  fi

  if ((COMP_CWORD == 1)); then
    choices='render convert shrink info check play match --help --version'
  elif [[ $word == -* ]]; then
    case ${COMP_WORDS[1]} in
      render)
        choices='--output --to --rate --mono --bits --quality --start --end --loops --fade'
        choices+=' --seamless --stems --normalize --threads --quiet --force'
        ;;
      convert) choices='--output --to --strip --keep-revision --keep-channels --force --aaf-channels --aaf-level --aaf-drums --aaf-player' ;;
      shrink) choices='--output --keep --drop-silent-channels --fit-to-notes --lossy --force' ;;
      info) choices='--json' ;;
      check) choices='--sound --json' ;;
      play) choices='--loop' ;;
      match) choices='--output --to --as --pick --json --threads --force' ;;
    esac
    choices+=' --revision --bank --import --help'
  else
    case ${COMP_WORDS[1]}$before in
      render--to) choices='wav flac ogg opus mp3' ;;
      *--to) choices='eau eaut midi aaf' ;;
      *--revision) choices='1 2' ;;
      *--import) choices='faithful smallest' ;;
      *--bits) choices='16 24 float' ;;
      *--rate) choices='22050 44100 48000 96000' ;;
      *--aaf-level) choices='notes volume-wave full' ;;
      *--aaf-drums) choices='omit blips' ;;
      *--keep) choices='names drums lengths all' ;;
      *--lossy) choices='wheel notes harmonics points levels tails all' ;;
      *--as) choices='instrument sound' ;;
    esac
  fi

  mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}

# With no choices, any file will do, as Egg's sounds have no extension.
complete -o default -F _ondine_cli ondine-cli
