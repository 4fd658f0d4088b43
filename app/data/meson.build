install_man('partlens-cli.1')
if get_option('window')
  install_man('partlens.1')
endif
install_data('partlens-cli.bash',
  rename: 'partlens-cli',
  install_dir: get_option('datadir') / 'bash-completion' / 'completions',
)
