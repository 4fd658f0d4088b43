core_sources += files('error.c', 'job.c', 'output.c', 'parallel.c', 'program.c')
