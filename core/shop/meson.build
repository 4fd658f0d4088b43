core_sources += files('bom.c', 'material.c', 'rules.c', 'shop.c', 'standards.c')
