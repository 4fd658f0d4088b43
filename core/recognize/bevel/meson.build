core_sources += files('bevel.c', 'describe.c', 'plate.c', 'profiles.c', 'section.c', 'survey.c', 'vertex.c')
