shapes_sources = []
