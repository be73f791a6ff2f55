synth_sources = files(
  'ond-compiler.c',
  'ond-engine.c',
  'ond-plot.c',
  'ond-renderer.c',
  'ond-sound.c',
  'ond-thread.c',
  'compile/ond-compile-context.c',
  'compile/ond-compiled-channel.c',
  'compile/ond-compiled-envelope.c',
  'compile/ond-compiled-stage.c',
  'compile/ond-compiled-track.c',
  'compile/ond-patch.c',
  'compile/ond-program.c',
  'kernels/ond-kernels.c',
  'play/ond-bus.c',
  'play/ond-delay-line.c',
  'play/ond-envelope-generator.c',
  'play/ond-fader.c',
  'play/ond-post-chain.c',
  'play/ond-sequencer.c',
  'play/ond-track-player.c',
  'play/ond-voice-pool.c',
  'play/ond-voice.c',
  'play/ond-wave-cache.c',
  'waves/ond-wave.c',
)
synth_deps = [model_dep, threads_dep]

# Fusing a multiply with an add changes the rounding, which must not be left to the compiler: it
# tunes SUB's filters, and it would make the output depend on the block size.
synth_args = ['-ffp-contract=off']

# The kernels are built once for each of these: its name, its lanes and its flags.
kernel_sets = [['scalar', 1, ['-fno-tree-vectorize']], ['baseline', 4, []]]

if host_machine.cpu_family() == 'x86_64'
  kernel_sets += [
    ['avx2', 8, ['-mavx2', '-mfma']],
    ['avx512', 16, ['-mavx512bw', '-mavx512dq', '-mfma']],
  ]
endif

# Unoptimized vector code is too slow to play a song, let alone under ThreadSanitizer.
kernel_options = get_option('optimization') == '0' ? ['optimization=1'] : []
kernel_libs = []

foreach set : kernel_sets
  kernel_libs += static_library('ondine-kernels-' + set[0],
    files(
      'kernels/ond-noise-kernels.c',
      'kernels/ond-oscillator-kernels.c',
      'kernels/ond-signal-kernels.c',
      'kernels/ond-source-kernels.c',
    ),
    c_args: [synth_args, set[2], '-DOND_KERNEL_SET=' + set[0], '-DOND_LANES=@0@'.format(set[1])],
    dependencies: synth_deps,
    override_options: kernel_options,
  )
endforeach

synth_dep = declare_dependency(
  link_with: static_library('ondine-synth', synth_sources,
    c_args: synth_args,
    link_with: kernel_libs,
    dependencies: synth_deps,
  ),
  dependencies: synth_deps,
)
