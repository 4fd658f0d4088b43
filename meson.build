project('partlens', 'c', 'cpp',
  version: '0.1.0',
  meson_version: '>= 1.0',
  default_options: ['c_std=c11', 'cpp_std=c++17', 'warning_level=2', 'werror=true', 'optimization=2', 'debug=false'],
)

app_id = 'org.partlens.Partlens'
cc = meson.get_compiler('c')
gnome = import('gnome')
i18n = import('i18n')

config = configuration_data()
config.set_quoted('PL_APP_ID', app_id)
config.set_quoted('PL_VERSION', meson.project_version())
config.set_quoted('GETTEXT_PACKAGE', meson.project_name())
config.set_quoted('PL_LOCALEDIR', get_option('prefix') / get_option('localedir'))
configure_file(output: 'config.h', configuration: config)

# A header of its own, so that changing the option compiles only the few files that ask for it.
configure_file(output: 'config-bevels.h', configuration: {'PL_HAVE_BEVELS': get_option('bevels').to_int()})

add_project_arguments(
  '-D_GNU_SOURCE',
  '-DG_LOG_DOMAIN="partlens"',
  '-DGLIB_VERSION_MIN_REQUIRED=GLIB_VERSION_2_74',
  '-DGLIB_VERSION_MAX_ALLOWED=GLIB_VERSION_2_74',
  '-Wno-unused-parameter',
  '-Wno-missing-field-initializers',
  '-fno-math-errno',
  language: ['c', 'cpp'],
)
add_project_arguments('-Wshadow', '-Wmissing-prototypes', '-Wvla', language: 'c')

if get_option('fuzzers')
  add_project_arguments('-fsanitize=fuzzer-no-link,address,undefined', '-fno-sanitize-recover=all', language: 'c')
endif

root_include = include_directories('.')

subdir('core')
subdir('render')
subdir('resources')
if get_option('window')
  subdir('ui')
endif
subdir('app')
subdir('po')
alias_target('programs', programs, translations)
subdir('tests')
