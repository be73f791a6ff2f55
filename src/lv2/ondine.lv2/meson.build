# Bundles go in lib/lv2 even where libraries go in a folder such as lib/x86_64-linux-gnu.
lv2_libdir = get_option('libdir').startswith('lib/') ? 'lib' : get_option('libdir')
bundle_dir = lv2_libdir / 'lv2' / 'ondine.lv2'

# GLib keeps pointers into the module, such as the names of error domains, and cannot be unloaded
# itself. With nodelete both stay mapped after dlclose(), and the parsed banks are used again.
lv2_bundle = [
  shared_module('ondine', lv2_sources,
    name_prefix: '',
    dependencies: lv2_deps,
    link_args: ['-Wl,-z,nodelete', '-Wl,--version-script=' + lv2_symbols],
    link_depends: lv2_symbols,
    install: true,
    install_dir: bundle_dir,
  ),
]

foreach name : ['manifest.ttl', 'ondine.ttl', 'presets.ttl']
  lv2_bundle += fs.copyfile(name, install: true, install_dir: bundle_dir)
endforeach
